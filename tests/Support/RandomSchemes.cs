using CsCheck;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Support;

/// <summary>
/// Valid schemes that between them use every feature, awkward tank tables included. Some have no design.
/// </summary>
public static class RandomSchemes
{
    private static readonly double[] DiametersMm = [40, 50, 63, 75, 90, 110, 140, 180, 225, 280];

    /// <summary>Up to 8 nodes besides the source. A scheme's name holds the seed that rebuilds it.</summary>
    public static Gen<Scheme> Small { get; } = Gen.Int[0, int.MaxValue].Select(seed => FromSeed(seed));

    /// <param name="hubShare">
    /// The chance that a node hangs from the first one, to make a junction with many branches.
    /// </param>
    public static Scheme FromSeed(int seed, int maxNodes = 8, double hubShare = 0)
    {
        var random = new Random(seed);
        var count = random.Next(1 + (maxNodes / 3), maxNodes + 1);
        var parents = Enumerable.Range(0, count + 1).Select(node => RandomParent(random, node, hubShare)).ToArray();
        var nodes = Enumerable.Range(1, count).Select(node => RandomNode(random, $"n{node}")).ToArray();
        var links = Enumerable
            .Range(1, count)
            .Select(node => RandomLink(random, $"p{node}", $"n{parents[node]}", $"n{node}"))
            .ToArray();
        var scheme = new Scheme
        {
            Name = $"Random {seed}",
            SupplyHours = random.Pick(24, 20, 16, 12),
            DemandFactor = random.Pick(1, 1, 1.25),
            DefaultRoughness = random.Pick(140, 130),
            Limits = new Limits
            {
                MinPressureM = random.Pick(7, 7, 3, 0),
                MinHeadlossMPerKm = random.Pick(0, 0, 0, 0.05, 1),
                MaxHeadlossMPerKm = random.Chance(0.6) ? random.Pick(10, 30, 60) : null,
                MaxSpeedMPerS = random.Chance(0.4) ? random.Pick(1.5, 2.5) : null,
                MaxPipePressureM = random.Chance(0.2) ? 60 : null,
            },
            Source = new Source
            {
                Id = "n0",
                ElevationM = 130,
                HeadM = random.Between(135, 200),
            },
            Nodes = [.. nodes.OrderBy(_ => random.Next())],
            Links = [.. links.OrderBy(_ => random.Next())],
            Catalogue = RandomCatalogue(random),
            Valves =
            [
                .. links
                    .Where(_ => random.Chance(0.08))
                    .Select(link => new Valve { Link = link.Id, HeadDropM = random.Between(1, 15) }),
            ],
        };

        var network = Network.From(scheme);
        return scheme with
        {
            Tanks = random.Chance(0.85) ? RandomTanks(random, network) : null,
            Pumps = random.Chance(0.6) ? RandomPumps(random, network) : null,
        };
    }

    private static int RandomParent(Random random, int node, double hubShare)
    {
        if (node < 2)
        {
            return 0;
        }

        if (random.Chance(hubShare))
        {
            return 1;
        }

        return random.Chance(0.4) ? node - 1 : random.Next(node);
    }

    private static Node RandomNode(Random random, string id)
    {
        var node = new Node
        {
            Id = id,
            ElevationM = random.Between(80, 135),
            MinPressureM = random.Chance(0.15) ? random.Between(1, 14) : null,
        };
        return random.NextDouble() switch
        {
            < 0.25 => node,
            < 0.35 => node with { Population = random.Next(100, 4000) },
            < 0.45 => node with { DemandLps = random.Pick(0.01, 0.5, 1) },
            _ => node with { DemandLps = random.Between(0.1, 3) },
        };
    }

    private static Link RandomLink(Random random, string id, string upstream, string downstream)
    {
        var reversed = random.Chance(0.1);
        var link = new Link
        {
            Id = id,
            From = reversed ? downstream : upstream,
            To = reversed ? upstream : downstream,
            LengthM = random.Between(100, 3000),
        };
        return random.Chance(0.82)
            ? link
            : link with
            {
                ExistingDiameterMm = random.Pick(80, 100, 110, 150),
                ExistingRoughness = random.Chance(0.5) ? random.Pick(100, 120) : null,
                ParallelAllowed = random.Chance(0.7),
            };
    }

    // Noisy prices leave some sizes off the convex hull, and make a few cheaper than a smaller one.
    private static PipeSize[] RandomCatalogue(Random random) =>
        [
            .. DiametersMm
                .Where(diameterMm => diameterMm == 225 || random.Chance(0.65))
                .Select(diameterMm => new PipeSize
                {
                    DiameterMm = diameterMm,
                    CostRsPerM = Math.Round(0.12 * Math.Pow(diameterMm, 1.7) * random.Between(0.75, 1.3)),
                    Roughness = random.Chance(0.3) ? random.Pick(110, 150) : null,
                })
                .OrderBy(_ => random.Next()),
        ];

    private static TankSettings RandomTanks(Random random, Network network)
    {
        var placement = TankPlacement.Anywhere;
        if (!random.Chance(0.88))
        {
            placement = random.Chance(0.5) ? TankPlacement.NextToSource : TankPlacement.EveryVillage;
        }

        var allowAtZero = random.Chance(0.7);
        var minHeightM = random.Pick(0, 0, 4, 8);
        List<string> required = [],
            forbidden = [];
        var belowForbidden = new bool[network.NodeCount];
        for (var node = 1; node < network.NodeCount; node++)
        {
            var site = network[node];
            belowForbidden[node] = belowForbidden[site.Parent];
            if (
                placement == TankPlacement.Anywhere
                && !belowForbidden[node]
                && !site.IsDry
                && (site.DemandLps > 0 || allowAtZero)
                && random.Chance(0.1)
            )
            {
                required.Add(network.NodeId(node));
            }
            else if (
                placement == TankPlacement.Anywhere
                && (site.Parent != 0 || site.DemandLps == 0)
                && random.Chance(0.12)
            )
            {
                forbidden.Add(network.NodeId(node));
                belowForbidden[node] |= site.DemandLps > 0;
            }
        }

        return new TankSettings
        {
            SecondarySupplyHours = random.Pick(4, 6, 8, 12, 24),
            CapacityFactor = random.Pick(0.33, 0.5, 0.5),
            MinHeightM = minHeightM,
            MaxHeightM = minHeightM + random.Pick(0, 10, 17, 25, 25),
            HeightCostRsPerM = random.Pick(0, 0, 500, 20_000),
            AllowAtZeroDemandNodes = allowAtZero,
            Placement = placement,
            RequiredAt = required,
            ForbiddenAt = forbidden,
            Costs = RandomTankCosts(random),
        };
    }

    private static TankCostRow[] RandomTankCosts(Random random)
    {
        var concave = random.Chance(0.3);
        var rows = new TankCostRow[random.Next(1, 6)];
        var (fromL, baseRs, unitRs) = (
            concave || random.Chance(0.9) ? 0 : 10_000.0,
            random.Pick(0, 0, 150_000),
            random.Between(10, 25)
        );
        for (var row = 0; row < rows.Length; row++)
        {
            // Multiples of 21,600 litres put the round demands exactly on the rows' edges.
            var toL = row == rows.Length - 1 && random.Chance(0.7) ? 5_000_000 : fromL + (21_600 * random.Next(1, 8));
            rows[row] = new TankCostRow
            {
                MinCapacityL = fromL,
                MaxCapacityL = toL,
                BaseCostRs = baseRs,
                UnitCostRsPerL = unitRs,
            };
            baseRs = rows[row].CostRs(toL) * (concave ? 1 : random.Pick(1, 0.7, 1.3));
            unitRs = concave ? Math.Round(unitRs * 0.7, 2) : random.Between(0, 25);
            fromL = toL + (concave ? 0 : random.Pick(0, 0, 0, 0, 8_000, -8_000));
        }

        return rows;
    }

    private static PumpSettings RandomPumps(Random random, Network network)
    {
        var (minKw, maxKw) = (random.Pick(0, 0.2, 1), random.Pick(10_000, 10_000, 1.5, 4));
        List<string> forbidden = [];
        List<FixedPump> fixedPumps = [];
        for (var link = 1; link < network.NodeCount; link++)
        {
            if (random.Chance(0.15))
            {
                forbidden.Add(network.LinkInto(link).Id);
            }
            else if (network[link].SubtreeDemandLps >= 0.1 && random.Chance(0.07))
            {
                fixedPumps.Add(
                    new FixedPump { Link = network.LinkInto(link).Id, PowerKw = random.Between(minKw + 0.1, 1.5) }
                );
            }
        }

        return new PumpSettings
        {
            MinPowerKw = minKw,
            MaxPowerKw = maxKw,
            EfficiencyPercent = random.Pick(60, 75),
            CapitalCostRsPerKw = random.Pick(5_000, 30_000),
            TariffRsPerKwh = random.Pick(0, 0.5, 2, 7),
            LifetimeYears = random.Next(1, 21),
            DiscountRatePercent = random.Pick(0, 8),
            InflationRatePercent = random.Pick(0, 5),
            ForbiddenOn = forbidden,
            Fixed = fixedPumps,
        };
    }
}
