using System.Globalization;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Generation;

public enum NetworkShape
{
    /// <summary>One to five branches at each junction, as in the paper.</summary>
    Bushy,

    /// <summary>Two mains that hold about seven nodes in ten, with short spurs.</summary>
    Deep,

    /// <summary>Up to 40 bushy branches from one junction next to the source.</summary>
    Hub,
}

/// <summary>
/// Seeded schemes with tanks and pumps, for benchmarks. Every shape draws on the paper's ranges: elevations of 100 to
/// 300 m, links of 500 to 5,000 m, and demands of 0.01 to 5 L/s. The catalogue grows until it can carry the whole
/// demand.
/// </summary>
public static class SchemeGenerator
{
    private const int HubBranches = 40;
    private const double SupplyHours = 24;

    /// <param name="nodes">The source included; at least 2.</param>
    public static Scheme Generate(NetworkShape shape, int nodes, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(nodes, 2);

        // A seeded Random keeps its sequence from one version of .NET to the next.
        var random = new Random(seed);
        var parents =
            shape == NetworkShape.Deep
                ? DeepParents(nodes, random)
                : BushyParents(nodes, shape == NetworkShape.Hub ? HubBranches : 0, random);
        string[] ids = [.. Enumerable.Range(1, nodes).Select(id => id.ToString(CultureInfo.InvariantCulture))];
        Node[] villages =
        [
            .. ids.Skip(1)
                .Select(id => new Node
                {
                    Id = id,
                    ElevationM = random.Next(100, 301),
                    DemandLps = random.Next(1, 501) / 100.0,
                }),
        ];
        return new Scheme
        {
            Name = string.Create(CultureInfo.InvariantCulture, $"{shape} network of {nodes} nodes, seed {seed}"),
            SupplyHours = SupplyHours,
            Limits = new Limits { MinPressureM = 7, MaxHeadlossMPerKm = 50 },
            Source = new Source
            {
                Id = ids[0],
                ElevationM = 315,
                HeadM = 320,
            },
            Nodes = villages,
            Links =
            [
                .. Enumerable
                    .Range(1, nodes - 1)
                    .Select(node => new Link
                    {
                        Id = ids[node - 1],
                        From = ids[parents[node]],
                        To = ids[node],
                        LengthM = random.Next(500, 5001),
                    }),
            ],
            Catalogue = Catalogue(villages.Sum(village => village.DemandLps ?? 0)),
            Tanks = new TankSettings
            {
                SecondarySupplyHours = 12,
                CapacityFactor = 0.5,
                AllowAtZeroDemandNodes = true,
                Costs = ConcaveTankCosts(),
            },
            Pumps = new PumpSettings
            {
                MinPowerKw = 1,
                MaxPowerKw = Math.Max(10_000, 10 * nodes),
                EfficiencyPercent = 70,
                CapitalCostRsPerKw = 28_000,
                TariffRsPerKwh = 7,
                LifetimeYears = 15,
                DiscountRatePercent = 8,
                InflationRatePercent = 5,
            },
        };
    }

    /// <summary>Breadth first below a single trunk main.</summary>
    private static int[] BushyParents(int nodes, int firstBranches, Random random)
    {
        var parents = new int[nodes];
        for (var (parent, next) = (1, 2); next < nodes; parent++)
        {
            var branches = parent == 1 && firstBranches > 0 ? firstBranches : random.Next(1, 6);
            for (; branches > 0 && next < nodes; branches--)
            {
                parents[next++] = parent;
            }
        }

        return parents;
    }

    private static int[] DeepParents(int nodes, Random random)
    {
        var parents = new int[nodes];
        int[] mainEnds = [1, 1];
        for (var node = 2; node < nodes; node++)
        {
            var main = random.Next(mainEnds.Length);
            var extendsMain = random.NextDouble() < 0.7;
            parents[node] = extendsMain || random.NextDouble() < 0.5 ? mainEnds[main] : node - 1;
            mainEnds[main] = extendsMain ? node : mainEnds[main];
        }

        return parents;
    }

    /// <summary>
    /// Twenty sizes in equal ratios, from 63 mm to one that carries the whole demand at about 1.2 m/s.
    /// </summary>
    private static PipeSize[] Catalogue(double totalDemandLps)
    {
        const int Sizes = 20;
        var largestMm = Math.Max(710, 33 * Math.Sqrt(totalDemandLps));
        return
        [
            .. Enumerable
                .Range(0, Sizes)
                .Select(size => Math.Round(63 * Math.Pow(largestMm / 63, size / (Sizes - 1.0))))
                .Select(diameterMm => new PipeSize
                {
                    DiameterMm = diameterMm,
                    CostRsPerM = Math.Round(20 + (0.029 * diameterMm * diameterMm)),
                }),
        ];
    }

    private static TankCostRow[] ConcaveTankCosts()
    {
        (double UpToL, double UnitRsPerL)[] steps =
        [
            (20e3, 26),
            (50e3, 14),
            (100e3, 9.5),
            (200e3, 7),
            (350e3, 5.5),
            (600e3, 4.8),
            (1.2e6, 4.2),
            (250e6, 3.8),
        ];
        var rows = new List<TankCostRow>();
        foreach (var (upToL, unitRsPerL) in steps)
        {
            var fromL = rows.Count == 0 ? 0 : rows[^1].MaxCapacityL;
            rows.Add(
                new TankCostRow
                {
                    MinCapacityL = fromL,
                    MaxCapacityL = upToL,
                    BaseCostRs = rows.Count == 0 ? 0 : rows[^1].CostRs(fromL),
                    UnitCostRsPerL = unitRsPerL,
                }
            );
        }

        return [.. rows];
    }
}
