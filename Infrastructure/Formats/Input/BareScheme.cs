using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>What a map or an EPANET file starts from: it gives a network, and no limits or prices.</summary>
internal static class BareScheme
{
    private static readonly DiagnosticKind NoNorms = new(
        "norms-needed",
        Severity.Error,
        "A map or an EPANET file has no limits, and no norms give them."
    );
    private static readonly DiagnosticKind NoRates = new(
        "rates-needed",
        Severity.Error,
        "A map or an EPANET file has no prices, and no rates give them."
    );

    /// <summary>A number that is yet to be given is NaN.</summary>
    public static Scheme Empty { get; } =
        new()
        {
            Limits = new() { MinPressureM = double.NaN },
            Source = new()
            {
                Id = "",
                ElevationM = double.NaN,
                HeadM = double.NaN,
            },
            Nodes = [],
            Links = [],
            Catalogue = [],
        };

    /// <param name="settings"><see cref="Empty"/>, with whatever the norms and the rates give.</param>
    /// <param name="what">"An EPANET file".</param>
    public static void ReportGaps(Scheme settings, string what, ReadContext context)
    {
        if (double.IsNaN(settings.Limits.MinPressureM))
        {
            context.Report(
                NoNorms,
                default,
                $"{what} does not say what pressure the villages need. Put a file named norms.json in its folder, "
                    + """with at least: { "limits": { "minPressureM": 7 } }"""
            );
        }

        if (settings.Catalogue.Count == 0)
        {
            context.Report(
                NoRates,
                default,
                $"{what} has no prices. Put a file named rates.json (or rates.xlsx or rates.csv) in its folder, with "
                    + "the pipes that can be bought, such as: "
                    + """{ "catalogue": [{ "diameterMm": 80, "costRsPerM": 300 }, """
                    + """{ "diameterMm": 150, "costRsPerM": 900 }] }"""
            );
        }
    }
}
