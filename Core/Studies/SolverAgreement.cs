using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;

namespace WaterOpt.Core.Studies;

/// <summary>What one solver proves of a scheme, no other may contradict. A search proves only its bound.</summary>
internal static class SolverAgreement
{
    private const double RelativeTolerance = 1e-6;
    private const double LeastToleranceRs = 0.01;

    private static readonly DiagnosticKind Disagree = new(
        "solvers-disagree",
        Severity.Error,
        "Two solvers contradict each other on the least cost of one variant, or on whether it has a design."
    );

    public static IEnumerable<Diagnostic> Check(IReadOnlyList<ComparisonRow> rows) =>
        rows.GroupBy(row => (row.Iteration, SweepKey(row))).Where(Contradict).Select(Disagreement);

    private static string SweepKey(ComparisonRow row)
    {
        var settings = row.Sweep.OrderBy(setting => setting.Key, StringComparer.Ordinal);
        return string.Join(' ', settings.Select(setting => InvariantText.Of($"{setting.Key}={setting.Value}")));
    }

    private static bool Contradict(IEnumerable<ComparisonRow> same)
    {
        if (same.Min(row => row.Cost?.TotalRs) is not { } cheapestRs)
        {
            return false;
        }

        var toleranceRs = Math.Max(LeastToleranceRs, RelativeTolerance * cheapestRs);
        return same.Any(row => ProvenLeastRs(row) > cheapestRs + toleranceRs);
    }

    private static Diagnostic Disagreement(IEnumerable<ComparisonRow> same)
    {
        var name = same.First().Name;
        var claims = string.Join("; ", same.Select(Claim).OfType<string>());
        return Disagree.At(
            $"variant \"{name}\"",
            $"THE SOLVERS DISAGREE on \"{name}\": {claims}. Every design shown has been verified, "
                + $"so use the cheapest, and report this as a fault in WaterOpt."
        );
    }

    /// <summary>The cost below which the row's solver claims that there is no design.</summary>
    private static double? ProvenLeastRs(ComparisonRow row) =>
        row.Status switch
        {
            ResultStatus.Optimal or ResultStatus.Feasible => row.Cost?.TotalRs * (1 - row.Gap),
            ResultStatus.Infeasible => double.PositiveInfinity,
            _ => null,
        };

    private static string? Claim(ComparisonRow row) =>
        row.Status switch
        {
            ResultStatus.Optimal => InvariantText.Of(
                $"{row.Solver} gives Rs {row.Cost?.TotalRs:0.00} as the least cost"
            ),
            ResultStatus.Feasible => InvariantText.Of(
                $"{row.Solver} found a design at Rs {row.Cost?.TotalRs:0.00} "
                    + $"and rules out any below Rs {ProvenLeastRs(row):0.00}"
            ),
            ResultStatus.Infeasible => $"{row.Solver} says that there is no design",
            _ => null,
        };
}
