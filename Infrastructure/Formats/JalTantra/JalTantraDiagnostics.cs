using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

internal static class JalTantraDiagnostics
{
    public static readonly DiagnosticKind TankHeightAssumed = new(
        "tank-height-assumed",
        Severity.Warning,
        "The maximum tank height is 0 or blank, and was taken as 25 m."
    );
    public static readonly DiagnosticKind ValueAssumed = new(
        "value-assumed",
        Severity.Warning,
        "A value is blank or 0, and its usual meaning was assumed."
    );
    public static readonly DiagnosticKind HeadlossLimitZero = new(
        "headloss-limit-zero",
        Severity.Error,
        "The maximum headloss is 0, which rules out every pipe size."
    );
    public static readonly DiagnosticKind ListedIdDropped = new(
        "listed-id-dropped",
        Severity.Warning,
        "A must or must-not list of a JalTantra file names a node or pipe that is not there."
    );
    public static readonly DiagnosticKind NotAnId = new(
        "listed-id-unclear",
        Severity.Error,
        "Words beside a must or must-not list name a node or pipe, but not by its id alone."
    );
    public static readonly DiagnosticKind UnknownOwner = new(
        "rows-for-unknown-id",
        Severity.Error,
        "A workbook has levels or census counts for a pipe or node that is not there."
    );
    public static readonly DiagnosticKind NotForNewPipe = new(
        "not-for-new-pipe",
        Severity.Warning,
        "A pipe with no diameter has its own roughness or allows a parallel pipe; both apply only to existing pipes."
    );
    public static readonly DiagnosticKind MapIgnored = new(
        "map-ignored",
        Severity.Warning,
        "Part of the map cannot be used. The design is not affected."
    );
}
