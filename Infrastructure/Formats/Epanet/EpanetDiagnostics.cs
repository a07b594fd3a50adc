using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Formats.Epanet;

internal static class EpanetDiagnostics
{
    public static readonly DiagnosticKind Unsupported = new(
        "epanet-unsupported",
        Severity.Error,
        "An EPANET file has an inflow, or a pump that cannot be designed."
    );
    public static readonly DiagnosticKind Simplified = new(
        "epanet-simplified",
        Severity.Warning,
        "An EPANET valve, pump or tank is designed as something plainer."
    );
    public static readonly DiagnosticKind NotUsed = new(
        "epanet-not-used",
        Severity.Warning,
        "An EPANET control, rule, emitter or leak, or a part that no pipe reaches, is left out."
    );
    public static readonly DiagnosticKind NoPipe = new(
        "epanet-no-diameter",
        Severity.Warning,
        "An EPANET pipe has no real diameter, so it counts as not yet laid."
    );
    public static readonly DiagnosticKind Roughness = new(
        "epanet-roughness",
        Severity.Warning,
        "Another headloss formula, or a minor loss, was turned into a Hazen-Williams C."
    );
    public static readonly DiagnosticKind UnitsAssumed = new(
        "epanet-units-assumed",
        Severity.Warning,
        "An EPANET file names no units, so it is in gallons and feet."
    );
    public static readonly DiagnosticKind Closed = new("epanet-closed", Severity.Note, "A closed link is left out.");
    public static readonly DiagnosticKind Reading = new(
        "epanet-reading",
        Severity.Note,
        "How an EPANET file's patterns, tanks or pipes were taken."
    );
}
