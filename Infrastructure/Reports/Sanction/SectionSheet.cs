using WaterOpt.Core.Sanction;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>As much of a main as one drawing shows.</summary>
/// <param name="Number">From 1, among the <paramref name="Count"/> sheets of its main.</param>
/// <param name="Levels">With one at each edge of the sheet.</param>
internal sealed record SectionSheet(WaterMain Main, int Number, int Count, List<MainLevel> Levels)
{
    // Across a sheet of A4 this is about 1:20,000, at which a short run of one class still shows.
    private const double LongestM = 5000;
    private const double RoundM = 100;

    public double FromM => Levels[0].ChainageM;

    public double ToM => Levels[^1].ChainageM;

    public static int CountFor(WaterMain main) => (int)Math.Ceiling(main.LengthM / LongestM);

    /// <summary>Sheets of nearly equal length, which meet at round chainages.</summary>
    public static IEnumerable<SectionSheet> Of(SolvedNetwork design, WaterMain main)
    {
        var count = CountFor(main);
        var number = 1;
        List<MainLevel> levels = [];
        foreach (var level in MainLevel.Along(design, main))
        {
            while (number < count && level.ChainageM > EdgeM(number))
            {
                var (last, edgeM) = (levels[^1], EdgeM(number));
                var edge = last.ChainageM < edgeM ? last.Towards(level, edgeM) : last;
                yield return new(main, number++, count, edge == last ? levels : [.. levels, edge]);
                levels = [edge];
            }

            levels.Add(level);
        }

        yield return new(main, number, count, levels);

        double EdgeM(int sheets) => RoundM * Math.Round(main.LengthM * sheets / count / RoundM);
    }

    /// <summary>A point on the edge between two sheets is on the later.</summary>
    public bool Shows(double chainageM) => chainageM >= FromM && (chainageM < ToM || Number == Count);

    /// <summary>Where the head steps, the point after the step.</summary>
    public MainLevel At(double chainageM)
    {
        var before = Math.Max(0, Levels.FindLastIndex(level => level.ChainageM <= chainageM + 1e-6));
        return before == Levels.Count - 1 ? Levels[before] : Levels[before].Towards(Levels[before + 1], chainageM);
    }

    /// <summary>The lengths of one size and class.</summary>
    public IEnumerable<(string Pipe, double FromM, double ToM)> Runs()
    {
        var start = Levels[0];
        foreach (var level in Levels)
        {
            if (level.Pipe != start.Pipe && level.ChainageM < ToM)
            {
                if (level.ChainageM > start.ChainageM)
                {
                    yield return (start.Pipe, start.ChainageM, level.ChainageM);
                }

                start = level;
            }
        }

        yield return (start.Pipe, start.ChainageM, ToM);
    }
}
