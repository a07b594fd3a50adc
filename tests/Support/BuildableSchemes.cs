using CsCheck;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Support;

/// <summary>
/// Valid schemes with the rules of buildable design in any combination, on top of all that
/// <see cref="RandomSchemes"/> varies. Some have no design.
/// </summary>
public static class BuildableSchemes
{
    /// <summary>Up to 6 nodes besides the source. A scheme's name holds the seed that rebuilds it.</summary>
    public static Gen<Scheme> Small { get; } = Gen.Int[0, int.MaxValue].Select(seed => FromSeed(seed));

    public static Scheme FromSeed(int seed, int maxNodes = 6)
    {
        var random = new Random(seed ^ 0x2B2B);
        var isRated = random.Chance(0.75);
        var scheme = OnHills(random, RandomSchemes.FromSeed(seed, maxNodes));
        return scheme with
        {
            Name = $"Buildable {seed}",
            MinorLossPercent = random.Pick(0, 0, 10, 25),
            Limits = scheme.Limits with { MinPipePressureM = random.Pick(0, 2, 5) },
            Pipework = new Pipework
            {
                ClassStepM = random.Pick(15, 25, 40),
                SurgeAllowancePercent = random.Pick(0, 10, 50),
                OneSizePerLink = random.Chance(0.15),
            },
            Catalogue = isRated ? InClasses(random, scheme.Catalogue) : scheme.Catalogue,
            Links = [.. scheme.Links.Select(link => isRated ? Rated(random, link) : link)],
            PressureBreaks = random.Chance(isRated ? 0.7 : 0.2) ? Breaks(random) : [],
            Tanks = scheme.Tanks is { } tanks ? Tanks(random, tanks) : null,
            Pumps = scheme.Pumps is { } pumps ? Pumps(random, pumps, isRated) : null,
        };
    }

    /// <summary>
    /// Deepens the valleys, and gives links profiles. Whole metres put some pipes exactly at a rating.
    /// </summary>
    private static Scheme OnHills(Random random, Scheme scheme)
    {
        var relief = random.Pick(1, 2, 3);
        var decimals = random.Chance(0.5) ? 0 : 2;
        var topM = Math.Round(scheme.Source.HeadM - random.Pick(3, 5, 20), decimals);
        var source = scheme.Source with { ElevationM = topM, HeadM = Math.Round(scheme.Source.HeadM, decimals) };
        Node[] nodes =
        [
            .. scheme.Nodes.Select(node =>
                node with
                {
                    ElevationM = Math.Round(130 + (relief * (node.ElevationM - 130)), decimals),
                }
            ),
        ];
        var groundM = nodes.ToDictionary(node => node.Id, node => node.ElevationM);
        groundM[source.Id] = source.ElevationM;
        return scheme with { Source = source, Nodes = nodes, Links = [.. scheme.Links.Select(Surveyed)] };

        Link Surveyed(Link link)
        {
            var count = random.Chance(0.5) ? 0 : random.Next(1, 4);
            var profile = new ProfilePoint[count];
            for (var index = 0; index < count; index++)
            {
                var share = (index + random.Between(0.2, 0.9)) / count;
                var straightM = double.Lerp(groundM[link.From], groundM[link.To], share);
                profile[index] = new ProfilePoint
                {
                    ChainageM = Math.Round(share * link.LengthM),
                    ElevationM = Math.Round(straightM + random.Between(-25, 15), decimals),
                };
            }

            return link with
            {
                Profile = count == 0 ? null : profile,
            };
        }
    }

    /// <summary>
    /// A stronger class has a thicker wall, so a smaller bore. Some sizes lack a class, or any rating.
    /// </summary>
    private static PipeSize[] InClasses(Random random, IReadOnlyList<PipeSize> catalogue)
    {
        (double RatingM, double Bore, double Price, double WaveSpeedMPerS)[] classes =
        [
            (random.Pick(40, 60), 1, 1, 190),
            (random.Pick(80, 100), 0.95, 1.35, 240),
            (random.Pick(160, 250), 0.88, 1.9, random.Pick(300, 1200)),
        ];
        var hasSurge = random.Chance(0.8);
        List<PipeSize> sizes = [];
        foreach (var size in catalogue)
        {
            foreach (var grade in classes.Where(_ => size.DiameterMm == 225 || random.Chance(0.8)))
            {
                sizes.Add(
                    size with
                    {
                        Name = $"Pipe {size.DiameterMm} for {grade.RatingM}",
                        DiameterMm = Math.Round(size.DiameterMm * grade.Bore, 1),
                        CostRsPerM = Math.Round(size.CostRsPerM * grade.Price),
                        RatingM = grade.RatingM,
                        WaveSpeedMPerS = hasSurge ? grade.WaveSpeedMPerS : 0,
                    }
                );
            }
        }

        if (random.Chance(0.15))
        {
            sizes.Add(
                new PipeSize
                {
                    Name = "Steel 150",
                    DiameterMm = 150,
                    CostRsPerM = 2500,
                    Roughness = 120,
                }
            );
        }

        return [.. sizes];
    }

    private static Link Rated(Random random, Link link) =>
        link.ExistingDiameterMm is not null && random.Chance(0.7)
            ? link with
            {
                ExistingRatingM = random.Pick(80, 120, 200),
            }
            : link;

    private static PressureBreak[] Breaks(Random random)
    {
        var tank = new PressureBreak { Name = "Tank", CostRs = random.Pick(5_000, 40_000, 150_000) };
        var valve = new PressureBreak
        {
            Name = "Valve",
            CostRs = random.Pick(0, 20_000, 90_000),
            OutletPressureM = random.Pick(4, 15, 30),
        };
        PressureBreak[][] offers =
        [
            [tank],
            [valve],
            [tank, valve],
        ];
        return offers[random.Next(offers.Length)];
    }

    private static TankSettings Tanks(Random random, TankSettings tanks) =>
        tanks with
        {
            Models = random.Chance(0.5) ? Models(random) : [],
            WaterDepthM = random.Pick(0, 0, 3, 5),
            InletPressureM = random.Chance(0.5) ? random.Pick(0, 2, 10) : null,
            ServeOwnVillage = random.Chance(0.4),
        };

    // Noisy prices make some tanks cheaper than a smaller or lower one. Round demands fill some exactly.
    private static TankModel[] Models(Random random)
    {
        double[] capacitiesL = [21_600, 43_200, 100_000, 250_000, random.Pick(300_000, 1_000_000)];
        double[] heightsM = [random.Pick(0, 6), 12, random.Pick(15, 21)];
        return
        [
            .. from capacityL in capacitiesL
            from heightM in heightsM
            where random.Chance(0.75) || (capacityL, heightM) is (250_000, 12)
            let priceRs = 200 * Math.Pow(capacityL, 0.75) * (1 + (0.02 * heightM))
            select new TankModel
            {
                CapacityL = capacityL,
                HeightM = heightM,
                CostRs = Math.Round(priceRs * random.Between(0.8, 1.2)),
            },
        ];
    }

    private static PumpSettings Pumps(Random random, PumpSettings pumps, bool isRated) =>
        pumps with
        {
            DrawFromSump = isRated ? null : random.Chance(0.5),
            StationCostRs = random.Pick(0, 20_000, 250_000),
            StandbyPercent = random.Pick(0, 50, 100),
            AllowOnSecondary = random.Chance(0.7),
        };
}
