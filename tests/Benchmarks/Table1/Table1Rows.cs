using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Benchmarks.Table1;

/// <summary>
/// Lays the table out as the paper does: a column for each solver, and a line for each measure of each network.
/// </summary>
internal static class Table1Rows
{
    public static string Header(string[] solvers) =>
        Line(["Network", "Measure", .. solvers])
        + Environment.NewLine
        + Line(["---", "---", .. solvers.Select(_ => "--:")]);

    public static string Of(string name, Network network, DesignResult[] results, double?[] relaxationsRs)
    {
        var heightCost = network.Scheme.TanksInUse() is { } tanks
            ? InvariantText.Of($"height at Rs {tanks.HeightCostRsPerM:F4}/m")
            : "no tanks";
        return string.Join(
            Environment.NewLine,
            Line([
                $"**{name.Replace("|", "\\|", StringComparison.Ordinal)}**",
                "Objective (Rs)",
                .. results.Select(Objective),
            ]),
            Line([
                InvariantText.Of($"{network.NodeCount} nodes"),
                "Time (s)",
                .. results.Select(result => Seconds(result.Solver!.Seconds)),
            ]),
            Line([heightCost, "B&B tree size", .. results.Select(result => Whole(result.Solver!.Ilp?.Nodes))]),
            Line(["", "LP bound (Rs)", .. relaxationsRs.Select(Whole)]),
            Line([
                "",
                "Binaries / constraints",
                .. results.Select(result =>
                    result.Solver!.Ilp is { } ilp ? $"{Whole(ilp.BinaryVariables)} / {Whole(ilp.Constraints)}" : ""
                ),
            ])
        );
    }

    private static string Objective(DesignResult result) =>
        result.Status switch
        {
            ResultStatus.Optimal => Whole(result.Cost!.TotalRs),
            ResultStatus.Feasible => InvariantText.Of(
                $"{Whole(result.Cost!.TotalRs)} (gap {100 * result.Solver!.Gap:0.###}%)"
            ),
            ResultStatus.Infeasible => "infeasible",
            _ => result.Diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error).Code,
        };

    private static string Seconds(double seconds) =>
        seconds < 0.1 ? InvariantText.Of($"{seconds:F4}") : InvariantText.Of($"{seconds:F2}");

    private static string Whole(double? number) => InvariantText.Of($"{number:N0}");

    private static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |";
}
