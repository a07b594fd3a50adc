using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Studies;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Portfolios;

/// <summary>What a portfolio asks an engineer to look at. Lesser warnings stay in the scheme's own report, or every row would have one.</summary>
internal static class AttentionReasons
{
    private const int MaxFindings = 4;
    private const double NotableRise = 0.10;

    private static readonly string[] GraveWarnings =
    [
        RunFaults.StepFailed.Code,
        "over-cost-ceiling",
        "pipe-over-pressure",
    ];

    public static IEnumerable<string> Of(SchemeStatus status, bool isNetwork)
    {
        var findings = status
            .Diagnostics.Where(found =>
                found.Severity == Severity.Error || (found.Severity == Severity.Warning && IsGrave(found))
            )
            .DistinctBy(found => found.Code)
            .Take(MaxFindings)
            .Select(found =>
                Messages.Brief(
                    found.Location.Length == 0
                    || found.Message.Contains(found.Location, StringComparison.OrdinalIgnoreCase)
                        ? found.Message
                        : $"{found.Location}: {found.Message}"
                )
            )
            .ToList();
        return status.State switch
        {
            RunState.Cancelled => [Cancellation.Reason],
            RunState.Feasible => ["Time ran out, so the design is sound but not proven cheapest.", .. findings],
            _ when findings.Count == 0 && status.Reason is { } reason => [Messages.Brief(reason)],
            _ => findings,
        };

        // A study shares its network's warnings, which that network's own row shows.
        bool IsGrave(Diagnostic warning) =>
            !isNetwork
                ? warning.Code == RunFaults.StepFailed.Code
                : GraveWarnings.Contains(warning.Code)
                    || (
                        status.Rates is not null && warning.Location.StartsWith(status.Rates, StringComparison.Ordinal)
                    );
    }

    /// <summary>For a scheme that had a design before.</summary>
    public static IEnumerable<string> Of(PortfolioRow row)
    {
        if (row.PreviousDesignAtTodaysRatesRs is null)
        {
            yield return "The previous design does not suit today's scheme and rates.";
        }

        if ((row.CostRs / row.PreviousCostRs) - 1 is > NotableRise and < double.PositiveInfinity and var rise)
        {
            yield return InvariantText.Of($"The cost has risen by {100 * rise:0.#}%.");
        }
    }
}
