using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Studies;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Portfolios;

/// <summary>
/// What a portfolio asks an engineer to look at. Lesser warnings stay in the scheme's own report, or every row would
/// have one.
/// </summary>
internal static class AttentionReasons
{
    private const int MaxFindings = 4;
    private const double NotableRise = 0.10;

    private static readonly string[] GraveWarnings =
    [
        RunFaults.StepFailed.Code,
        InputProblems.LookAlike.Code,
        InputProblems.ReportsShared.Code,
        "over-cost-ceiling",
        "pipe-over-pressure",
    ];

    public static IEnumerable<string> Of(SchemeStatus status, bool isNetwork)
    {
        var findings = status
            .Diagnostics.Where(found => IsGrave(found, status, isNetwork))
            .DistinctBy(found => found.Code)
            .Take(MaxFindings)
            .Select(InOneLine)
            .ToList();
        return status.State switch
        {
            RunState.Cancelled => [Cancellation.Reason],
            RunState.Feasible when status.RanOutOfTime =>
            [
                "Time ran out, so the design is sound but not proven cheapest.",
                .. findings,
            ],
            _ when findings.Count == 0 && status.Reason is { } reason => [Messages.Brief(reason)],
            _ => findings,
        };
    }

    /// <summary>For a scheme that had a design before.</summary>
    public static IEnumerable<string> Of(PortfolioRow row)
    {
        if (row.PreviousDesignAtTodaysRatesRs is null)
        {
            yield return "The previous design does not suit today's scheme and rates.";
        }

        var rise = (row.CostRs / row.PreviousCostRs) - 1;
        if (rise is > NotableRise and < double.PositiveInfinity)
        {
            yield return InvariantText.Of($"The cost has risen by {100 * rise.Value:0.#}%.");
        }
    }

    private static bool IsGrave(Diagnostic found, SchemeStatus status, bool isNetwork)
    {
        if (found.Severity != Severity.Warning)
        {
            return found.Severity == Severity.Error;
        }

        if (!isNetwork)
        {
            // A study shares its network's warnings, which that network's own row shows.
            return found.Code == RunFaults.StepFailed.Code;
        }

        var isAboutRates = status.Rates is { } rates && found.Location.StartsWith(rates, StringComparison.Ordinal);
        return isAboutRates || GraveWarnings.Contains(found.Code);
    }

    private static string InOneLine(Diagnostic found)
    {
        var namesItsPlace = found.Message.Contains(found.Location, StringComparison.OrdinalIgnoreCase);
        return Messages.Brief(namesItsPlace ? found.Message : $"{found.Location}: {found.Message}");
    }
}
