using WaterOpt.Core.Studies;

namespace WaterOpt.Infrastructure.Reports.Drawings;

internal sealed record SweepLine(string Name, string Colour);

/// <summary>
/// Total cost against one swept setting: a line for each iteration and each value of the other swept settings.
/// </summary>
/// <param name="Note">What the chart leaves out, if anything.</param>
internal sealed record SweepChart(string Title, Picture Picture, IReadOnlyList<SweepLine> Lines, string Note)
{
    public static IReadOnlyList<SweepChart> AllOf(Comparison comparison) =>
        [
            .. comparison
                .Rows.SelectMany(row => row.Sweep.Keys)
                .Distinct()
                .Select(key => Of(comparison, key))
                .OfType<SweepChart>(),
        ];

    private static SweepChart? Of(Comparison comparison, string key)
    {
        var swept = comparison.Rows.Where(row => row.Sweep.ContainsKey(key)).ToList();
        var manyIterations = swept.DistinctBy(row => row.Iteration).Count() > 1;
        var all = swept.GroupBy(Name).ToList();

        // Solvers share a line, through the cheapest design that any of them found.
        var lines = all.Take(NetworkStyle.ColourCount)
            .Select(line =>
                line.GroupBy(
                        row => row.Sweep[key],
                        (value, rows) => new Outcome(value, rows.Min(row => row.Cost?.TotalRs))
                    )
                    .OrderBy(point => point.Value)
                    .ToList()
            )
            .ToList();
        var points = lines.SelectMany(line => line).ToList();
        if (points.Max(point => point.CostRs) is not { } greatestRs)
        {
            return null;
        }

        var (unitRs, unit) = Figures.UnitFor(greatestRs);
        var (leastRs, title) = (points.Min(point => point.CostRs)!.Value, Sweeps.Label(key));
        var up = Axis.Over(
                $"Total cost ({unit})",
                Math.Max(0, leastRs - (0.15 * (greatestRs - leastRs))) / unitRs,
                greatestRs / unitRs,
                5
            )
            .Rounded();
        var across = Axis.Over(title, points.Min(point => point.Value), points.Max(point => point.Value), 7);
        var crosses = points.Any(point => point.CostRs is null) ? "A cross marks a value with no design. " : "";
        var leftOut =
            all.Count > lines.Count
                ? $"These are the first {lines.Count} of {Figures.Fixed(all.Count)} lines; the table has them all."
                : "";
        var legend = all.Take(lines.Count).Select((line, index) => new SweepLine(line.Key, NetworkStyle.Colour(index)));
        var picture = new Picture(Draw(new(640, 340, across, up)), Draw(new(Picture.NarrowWidth, 280, across, up)));
        return new(title, picture, lines.Count == 1 ? [] : [.. legend], crosses + leftOut);

        Drawing Draw(Plot plot) =>
            plot.Draw(
                $"Total cost against {title}",
                lines.SelectMany(
                    (line, index) =>
                        Traced(line, lines.Count == 1 ? "main" : NetworkStyle.Colour(index), point =>
                            plot.At(point.Value, (point.CostRs / unitRs) ?? up.Least)
                        )
                )
            );
        string Name(ComparisonRow row) =>
            string.Join(
                ", ",
                ReportTerms
                    .Settings(row.Sweep.Where(other => other.Key != key))
                    .Prepend(ReportTerms.Iteration(row.Iteration))
                    .Skip(manyIterations ? 0 : 1)
            );
    }

    /// <summary>The line breaks at a value with no design.</summary>
    private static IEnumerable<Shape> Traced(List<Outcome> line, string colour, Func<Outcome, Point> at) =>
        line.Zip(line.Skip(1))
            .Where(pair => pair is { First.CostRs: not null, Second.CostRs: not null })
            .Select(pair => Shape.Line("grade " + colour, at(pair.First), at(pair.Second)))
            .Concat(
                line.Select(point =>
                    point.CostRs is { } rupees
                        ? Shape.Mark(
                            "village",
                            at(point),
                            colour,
                            $"{Figures.Plain(point.Value)}: {Figures.Rupees(rupees)}"
                        )
                        : Shape.Mark("cross", at(point), colour, $"{Figures.Plain(point.Value)}: no design")
                )
            );

    private sealed record Outcome(double Value, double? CostRs);
}
