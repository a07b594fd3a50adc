using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Tests.Schemes;

/// <summary>
/// A sound scheme for tests to spoil or vary. The source s feeds village a, then junction j, then villages b and c; the
/// stub d, below c, draws nothing. Each link is named for the node that it feeds: pa, pj, pb, pc, pd.
/// </summary>
internal static class SampleScheme
{
    public static Scheme Sound { get; } =
        new()
        {
            SupplyHours = 16,
            Limits = new() { MinPressureM = 7 },
            Source = new()
            {
                Id = "s",
                ElevationM = 200,
                HeadM = 205,
            },
            Nodes = [Node("a", 170, 2), Node("j", 150), Node("b", 155, 1.5), Node("c", 140, 0.8), Node("d", 135, 0)],
            Links = [Link("s", "a"), Link("a", "j"), Link("j", "b"), Link("j", "c"), Link("c", "d")],
            Catalogue = [Size(50, 150), Size(63, 200), Size(90, 400), Size(125, 750)],
            Tanks = new()
            {
                SecondarySupplyHours = 8,
                CapacityFactor = 0.5,
                Costs =
                [
                    new()
                    {
                        MinCapacityL = 0,
                        MaxCapacityL = 1_000_000,
                        BaseCostRs = 300_000,
                        UnitCostRsPerL = 10,
                    },
                ],
            },
            Pumps = new()
            {
                EfficiencyPercent = 70,
                CapitalCostRsPerKw = 40_000,
                TariffRsPerKwh = 7,
                LifetimeYears = 15,
            },
        };

    public static Node Node(string id, double elevationM = 150, double? demandLps = null) =>
        new()
        {
            Id = id,
            ElevationM = elevationM,
            DemandLps = demandLps,
        };

    public static Link Link(string from, string to, string? id = null) =>
        new()
        {
            Id = id ?? $"p{to}",
            From = from,
            To = to,
            LengthM = 1000,
        };

    public static PipeSize Size(double diameterMm, double costRsPerM, double? roughness = null) =>
        new()
        {
            DiameterMm = diameterMm,
            CostRsPerM = costRsPerM,
            Roughness = roughness,
        };

    public static Scheme WithTanks(this Scheme scheme, Func<TankSettings, TankSettings> change) =>
        scheme with
        {
            Tanks = change(scheme.Tanks),
        };

    public static Scheme WithPumps(this Scheme scheme, Func<PumpSettings, PumpSettings> change) =>
        scheme with
        {
            Pumps = change(scheme.Pumps),
        };

    public static Scheme WithNode(this Scheme scheme, string id, Func<Node, Node> change) =>
        scheme with
        {
            Nodes = [.. scheme.Nodes.Select(node => node.Id == id ? change(node) : node)],
        };

    public static Scheme WithLink(this Scheme scheme, string id, Func<Link, Link> change) =>
        scheme with
        {
            Links = [.. scheme.Links.Select(link => link.Id == id ? change(link) : link)],
        };

    public static Scheme Plus(this Scheme scheme, params Link[] links) =>
        scheme with
        {
            Links = [.. scheme.Links, .. links],
        };

    public static Scheme Plus(this Scheme scheme, params Node[] nodes) =>
        scheme with
        {
            Nodes = [.. scheme.Nodes, .. nodes],
        };

    /// <summary>One main of this many villages, n1 to nN.</summary>
    public static Scheme Chain(int nodes) =>
        Sound with
        {
            Nodes = [.. Enumerable.Range(1, nodes).Select(node => Node($"n{node}", demandLps: 0.1))],
            Links = [.. Enumerable.Range(1, nodes).Select(node => Link(node == 1 ? "s" : $"n{node - 1}", $"n{node}"))],
        };
}
