using System.Globalization;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Generation;

/// <summary>
/// Seeded schemes whose routes are to be chosen, for benchmarks and tests: a grid of roads over rolling ground, with a
/// village at about half of the junctions, standard tanks, and pumps that draw from sumps.
/// </summary>
internal static class RoadGenerator
{
    private const double SpacingM = 1200;

    // The grid has about this many roads for each junction, once some are left out.
    private const double RoadsPerJunction = 1.55;

    private static readonly double[] TankCapacitiesL = [50e3, 100e3, 200e3, 400e3, 800e3];
    private static readonly double[] TankHeightsM = [9, 15];

    /// <param name="roads">At least 4.</param>
    public static Scheme Generate(int roads, int seed)
    {
        var random = new Random(seed);
        var junctions = Math.Max(4, (int)Math.Ceiling(roads / RoadsPerJunction) + 1);
        var columns = (int)Math.Ceiling(Math.Sqrt(junctions));
        var (eastPhase, northPhase) = (7 * random.NextDouble(), 7 * random.NextDouble());
        Node[] nodes =
        [
            .. Enumerable
                .Range(1, junctions - 1)
                .Select(junction => new Node
                {
                    Id = IdOf(junction),
                    ElevationM = Math.Round(GroundM(junction) + (8 * random.NextDouble()), 1),
                    DemandLps = random.Next(2) == 0 || junction == junctions - 1 ? random.Next(30, 201) / 100.0 : 0,
                }),
        ];

        // The prices and the sizes, which grow with the demand, are those of the branched schemes.
        var prices = SchemeGenerator.Generate(NetworkShape.Bushy, 2 + (junctions / 2), seed);
        var sourceM = Math.Round(GroundM(0), 1);
        return prices with
        {
            Name = string.Create(CultureInfo.InvariantCulture, $"Grid of {roads} roads, seed {seed}"),
            SupplyHours = 16,
            Limits = new Limits { MinPressureM = 7, MaxSpeedMPerS = 2.5 },
            Source = new Source
            {
                Id = IdOf(0),
                ElevationM = sourceM,
                HeadM = sourceM + 45,
            },
            Nodes = nodes,
            Links = Roads(roads, junctions, columns, random),
            Tanks = prices.Tanks! with { SecondarySupplyHours = 8, Costs = [], Models = StandardTanks(prices.Tanks!) },
            Pumps = prices.Pumps! with { StationCostRs = 300_000, DrawFromSump = true },
        };

        double GroundM(int junction) =>
            300
            + (22 * Math.Sin(eastPhase + (0.8 * (junction % columns))))
            + (16 * Math.Sin(northPhase + (0.6 * (junction / columns))));
    }

    private static string IdOf(int number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Each junction has a road to the west or the south, and some have both.</summary>
    private static Link[] Roads(int roads, int junctions, int columns, Random random)
    {
        List<(int From, int To)> needed = [];
        List<(int From, int To)> spare = [];
        for (var junction = 1; junction < junctions; junction++)
        {
            int[] neighbours = [junction % columns > 0 ? junction - 1 : -1, junction - columns];
            neighbours = [.. neighbours.Where(neighbour => neighbour >= 0)];
            random.Shuffle(neighbours);
            needed.Add((neighbours[0], junction));
            spare.AddRange(neighbours.Skip(1).Select(neighbour => (neighbour, junction)));
        }

        return
        [
            .. needed
                .Concat(spare.OrderBy(_ => random.Next()))
                .Take(roads)
                .Select(
                    (road, index) =>
                        new Link
                        {
                            Id = IdOf(index + 1),
                            From = IdOf(road.From),
                            To = IdOf(road.To),
                            LengthM = Math.Round(SpacingM * (0.7 + random.NextDouble())),
                            Optional = true,
                        }
                ),
        ];
    }

    private static TankModel[] StandardTanks(TankSettings table) =>
        [
            .. from capacityL in TankCapacitiesL
            from heightM in TankHeightsM
            select new TankModel
            {
                CapacityL = capacityL,
                HeightM = heightM,
                CostRs = Math.Round(table.CostRs(capacityL)!.Value * (0.8 + (0.02 * heightM))),
            },
        ];
}
