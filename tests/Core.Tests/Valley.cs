using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Tests;

/// <summary>A scheme small enough to work by hand: source S feeds A, which feeds B and C.</summary>
internal static class Valley
{
    public static Scheme Pipes { get; } =
        new()
        {
            SupplyHours = 12,
            Limits = new Limits { MinPressureM = 7 },
            Source = new Source
            {
                Id = "S",
                ElevationM = 145,
                HeadM = 150,
            },
            Nodes =
            [
                new Node
                {
                    Id = "A",
                    ElevationM = 110,
                    DemandLps = 1,
                },
                new Node
                {
                    Id = "B",
                    ElevationM = 100,
                    DemandLps = 2,
                },
                new Node
                {
                    Id = "C",
                    ElevationM = 95,
                    DemandLps = 0.5,
                },
            ],
            Links =
            [
                new Link
                {
                    Id = "1",
                    From = "S",
                    To = "A",
                    LengthM = 1000,
                },
                new Link
                {
                    Id = "2",
                    From = "A",
                    To = "B",
                    LengthM = 800,
                },
                new Link
                {
                    Id = "3",
                    From = "A",
                    To = "C",
                    LengthM = 600,
                },
            ],
            Catalogue =
            [
                new PipeSize { DiameterMm = 63, CostRsPerM = 100 },
                new PipeSize { DiameterMm = 90, CostRsPerM = 200 },
                new PipeSize { DiameterMm = 140, CostRsPerM = 500 },
            ],
        };

    public static Scheme Tanks { get; } =
        Pipes with
        {
            Tanks = new TankSettings
            {
                SecondarySupplyHours = 6,
                CapacityFactor = 0.5,
                Costs =
                [
                    new TankCostRow
                    {
                        MinCapacityL = 0,
                        MaxCapacityL = 50_000,
                        BaseCostRs = 100_000,
                        UnitCostRsPerL = 10,
                    },
                    new TankCostRow
                    {
                        MinCapacityL = 50_000,
                        MaxCapacityL = 500_000,
                        BaseCostRs = 600_000,
                        UnitCostRsPerL = 5,
                    },
                ],
            },
        };

    public static PumpSettings Pumps { get; } =
        new()
        {
            MinPowerKw = 1,
            MaxPowerKw = 20,
            EfficiencyPercent = 70,
            CapitalCostRsPerKw = 30_000,
            TariffRsPerKwh = 6,
            LifetimeYears = 3,
            DiscountRatePercent = 10,
            InflationRatePercent = 4.5,
        };

    public static Scheme ChangeNode(this Scheme scheme, string id, Func<Node, Node> change) =>
        scheme with
        {
            Nodes = [.. scheme.Nodes.Select(node => node.Id == id ? change(node) : node)],
        };

    public static Scheme ChangeLink(this Scheme scheme, string id, Func<Link, Link> change) =>
        scheme with
        {
            Links = [.. scheme.Links.Select(link => link.Id == id ? change(link) : link)],
        };

    public static Scheme ChangeTanks(this Scheme scheme, Func<TankSettings, TankSettings> change) =>
        scheme with
        {
            Tanks = change(scheme.Tanks!),
        };

    public static Scheme WithSourceHead(this Scheme scheme, double headM) =>
        scheme with
        {
            Source = scheme.Source with { HeadM = headM },
        };

    /// <summary>Hazen-Williams as the textbook writes it, apart from the product's own arrangement of it.</summary>
    public static double HeadlossM(double lengthM, double flowLps, double diameterMm, double roughness = 140) =>
        10.68 * lengthM * Math.Pow(flowLps / 1000 / roughness, 1.852) / Math.Pow(diameterMm / 1000, 4.87);
}
