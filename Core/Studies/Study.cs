using System.ComponentModel;
using System.Text.Json.Nodes;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

[Description(
    "Variants of one scheme to design side by side: each solver, on the scheme and each iteration of it, at "
        + "each point of the sweep."
)]
public sealed record Study
{
    /// <summary>The standard iteration that lays a choice of routes along the shortest paths from the source.</summary>
    public const string ShortestRoutes = "shortest-routes";

    /// <summary>The standard iteration that serves a looped scheme's nodes with no loop.</summary>
    public const string BestTree = "best-tree";

    [Description("The version of this file format.")]
    public int FormatVersion { get; init; } = 1;

    [Description("The scheme's file, relative to this one. A folder's study.json leaves it out.")]
    public string? Network { get; init; }

    [Description("Each designs every variant, and the first designs the base. Leave out for the default solver.")]
    public IReadOnlyList<string> Solvers { get; init; } = [];

    [Description("Changes to try. The unchanged scheme is always designed too, as 'base'.")]
    public IReadOnlyList<Iteration> Iterations { get; init; } = [];

    [Description(
        "Values to try for demandFactor, sourceHead, primarySupplyHours, secondarySupplyHours, minPressure, "
            + "maxTankHeight, tariff, or any number by its path, such as limits.maxSpeedMPerS or nodes.7.demandLps. "
            + "Several settings give every combination."
    )]
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Sweep { get; init; } =
        new Dictionary<string, IReadOnlyList<double>>();

    /// <summary>
    /// The base and, to show what optimising saves, the simpler designs that the scheme's own rules allow. On a tree
    /// each only narrows the choice, so none can be cheaper than the base.
    /// </summary>
    /// <param name="scheme">A valid one.</param>
    public static Study Standard(Scheme scheme, bool compare) =>
        new() { Iterations = compare ? [.. StandardIterations(scheme)] : [] };

    private static IEnumerable<Iteration> StandardIterations(Scheme scheme)
    {
        if (RouteIterations.Of(scheme) is { } onOtherRoutes)
        {
            yield return onOtherRoutes;
        }

        if (scheme.PumpsInUse() is { Fixed.Count: 0 })
        {
            yield return new()
            {
                Name = "no-pumps",
                Set = new() { ["pumps"] = new JsonObject { ["enabled"] = false } },
            };
        }

        if (scheme.PressureBreaks.Count > 0)
        {
            yield return new()
            {
                Name = "no-pressure-breaks",
                Set = new() { ["pressureBreaks"] = new JsonArray() },
            };
        }

        if (scheme.TanksInUse() is not { Placement: TankPlacement.Anywhere } tanks)
        {
            yield break;
        }

        if (scheme.GetTopology() == Topology.Tree && AllowsTanksAtTheHead(Schemes.Network.From(scheme)))
        {
            yield return Placing("tanks-at-the-head", "nextToSource");
        }

        var villages = scheme.Nodes.Where(node => scheme.DemandLps(node) > 0).Select(node => node.Id).ToHashSet();
        if (!villages.Overlaps(tanks.ForbiddenAt) && villages.IsSupersetOf(tanks.RequiredAt))
        {
            yield return Placing("tank-at-every-village", "everyVillage");
        }
    }

    private static bool AllowsTanksAtTheHead(Network network) =>
        Enumerable
            .Range(1, network.NodeCount - 1)
            .Select(node => network[node])
            .All(node => node.Parent == 0 ? node.MayHaveTank || node.IsDry : !node.MustHaveTank);

    private static Iteration Placing(string name, string placement) =>
        new()
        {
            Name = name,
            Set = new() { ["tanks"] = new JsonObject { ["placement"] = placement } },
        };
}

public sealed record Iteration
{
    [Description("What the comparison calls it.")]
    public required string Name { get; init; }

    [Description(
        "A JSON merge patch on the scheme. An object given for nodes, links, valves, pumps.fixed or catalogue "
            + "changes, adds or (with null) removes single items by their id, pipe or diameter."
    )]
    public JsonObject? Set { get; init; }
}
