using WaterOpt.Core.Schemes;

namespace WaterOpt.Benchmarks.Loops;

/// <summary>
/// Street grids on rolling ground, with a reservoir for each 2,000 pipes and about a loop for each 6.
/// </summary>
internal static class Towns
{
    private static readonly double[] DiametersMm = [50, 63, 80, 100, 125, 150, 200, 250, 300, 400, 500, 600];

    public static Scheme Generate(int pipes)
    {
        var random = new Random(pipes);
        var side = (int)Math.Round(Math.Sqrt(pipes / 1.2));
        var cells = Enumerable.Range(0, side * side).ToList();
        var sources = Enumerable.Range(0, 1 + (pipes / 2000)).Select(Reservoir).ToList();
        List<Link> links = [.. sources.Select(source => Pipe(source.Id, Id(random.Next(cells.Count))))];

        // Each crossing is joined to one before it, so all are reached. The streets left over close loops.
        List<Link> spare = [];
        foreach (var cell in cells.Skip(1))
        {
            int[] before = [.. new[] { cell % side > 0 ? cell - 1 : -1, cell - side }.Where(other => other >= 0)];
            random.Shuffle(before);
            links.Add(Pipe(Id(before[0]), Id(cell)));
            spare.AddRange(before.Skip(1).Select(other => Pipe(Id(other), Id(cell))));
        }

        links.AddRange([.. spare.OrderBy(_ => random.Next()).Take(pipes - links.Count)]);
        return new Scheme
        {
            Limits = new Limits { MinPressureM = 12 },
            Source = sources[0],
            OtherSources = sources[1..],
            Nodes = [.. cells.Select(Crossing)],
            Links = links,
            Catalogue = [.. DiametersMm.Select(Size)],
        };

        Node Crossing(int cell)
        {
            var (row, column) = Math.DivRem(cell, side);
            var hillsM = (6 * Math.Sin(row / 5.0)) + (6 * Math.Cos(column / 7.0));
            return new Node
            {
                Id = Id(cell),
                ElevationM = 100 + hillsM + random.NextDouble(),
                DemandLps = 0.1 + (0.8 * random.NextDouble()),
            };
        }

        Link Pipe(string from, string to) =>
            new()
            {
                Id = $"{from}-{to}",
                From = from,
                To = to,
                LengthM = random.Next(80, 300),
            };
    }

    private static string Id(int cell) => $"n{cell}";

    private static Source Reservoir(int number) =>
        new()
        {
            Id = $"r{number}",
            ElevationM = 135,
            HeadM = 150,
        };

    private static PipeSize Size(double diameterMm) =>
        new() { DiameterMm = diameterMm, CostRsPerM = Math.Round(0.3 * Math.Pow(diameterMm, 1.55)) };
}
