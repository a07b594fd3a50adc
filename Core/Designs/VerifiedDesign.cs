using System.Text.Json.Serialization;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs;

/// <summary>
/// A design with its heads and costs as the verifier recomputed them. Lists are in the scheme's own order.
/// </summary>
/// <param name="Nodes">Every node but the source.</param>
public sealed record VerifiedDesign(
    CostBreakdown Cost,
    IReadOnlyList<NodeState> Nodes,
    IReadOnlyList<LinkState> Links,
    IReadOnlyList<TankState> Tanks
)
{
    /// <summary>Null for a tree.</summary>
    public LoopState? Loops { get; init; }
}

/// <param name="PumpEnergyRs">Over the pumps' lifetime, discounted to today.</param>
public sealed record CostBreakdown(
    [property: JsonPropertyName("pipes")] double PipesRs,
    [property: JsonPropertyName("tanks")] double TanksRs,
    [property: JsonPropertyName("pumpCapital")] double PumpCapitalRs,
    [property: JsonPropertyName("pumpEnergy")] double PumpEnergyRs
)
{
    [JsonPropertyName("pressureBreaks")]
    public double PressureBreaksRs { get; init; }

    [JsonPropertyName("total")]
    [JsonPropertyOrder(-1)]
    public double TotalRs => CapitalRs + PumpEnergyRs;

    [JsonIgnore]
    public double CapitalRs => PipesRs + TanksRs + PumpCapitalRs + PressureBreaksRs;

    internal static CostBreakdown Of(IReadOnlyList<LinkState> links, IReadOnlyList<TankState> tanks)
    {
        // One pass, since a large design does not stay in the processor's cache.
        var (pipesRs, capitalRs, energyRs, breaksRs) = (0.0, 0.0, 0.0, 0.0);
        foreach (var link in links)
        {
            pipesRs += link.Segments.Sum(segment => segment.CostRs);
            capitalRs += link.Pump?.CapitalRs ?? 0;
            energyRs += link.Pump?.EnergyRs ?? 0;
            breaksRs += link.Breaks.Sum(built => built.CostRs);
        }

        return new(pipesRs, tanks.Sum(tank => tank.CostRs), capitalRs, energyRs) { PressureBreaksRs = breaksRs };
    }
}

/// <param name="PressureM">Head above the ground, at a tank's node too.</param>
/// <param name="ServedBy">The node whose tank supplies this one; null on a primary main away from any tank.</param>
/// <param name="DemandLps">The 24-hour average.</param>
public sealed record NodeState(
    string Id,
    [property: JsonPropertyName("head")] double HeadM,
    [property: JsonPropertyName("pressure")] double PressureM,
    string? ServedBy,
    [property: JsonPropertyName("demand")] double DemandLps
);

/// <summary>In the order of flow, a link is its pump, then its pipes with any breaks, then its valve.</summary>
/// <param name="From">The upstream node, whichever way the link was drawn.</param>
/// <param name="StartHeadM">
/// Before the pump: the upstream node's head, or its tank's level where a secondary network begins.
/// </param>
/// <param name="HeadlossM">In the pipes alone, minor losses included.</param>
/// <param name="WorkingPressureM">The greatest at design flow, of those at the pipe's ends and over its ground.</param>
/// <param name="StaticPressureM">
/// The greatest with no flow: no friction, no drop at valves, and pumps holding their design head.
/// </param>
public sealed record LinkState(
    string Id,
    string From,
    string To,
    LinkRole Role,
    [property: JsonPropertyName("flow")] double FlowLps,
    PumpState? Pump,
    IReadOnlyList<SegmentState> Segments,
    [property: JsonPropertyName("startHead")] double StartHeadM,
    [property: JsonPropertyName("headloss")] double HeadlossM,
    [property: JsonPropertyName("valveDrop")] double ValveDropM,
    [property: JsonPropertyName("workingPressure")] double WorkingPressureM,
    [property: JsonPropertyName("staticPressure")] double StaticPressureM
)
{
    /// <summary>In the order of flow.</summary>
    public IReadOnlyList<BreakState> Breaks { get; init; } = [];

    /// <summary>The head with no flow, after any pump and up to the first break. Null in results of 1.0.</summary>
    [JsonPropertyName("staticLevel")]
    public double? StaticLevelM { get; init; }

    /// <summary>Whether the surge of a pump, on this link or above it, reaches it up to the first break.</summary>
    [JsonPropertyName("pumped")]
    public bool IsPumped { get; init; }
}

/// <param name="ChainageM">Along the flow.</param>
public sealed record BreakState(
    [property: JsonPropertyName("chainage")] double ChainageM,
    string Name,
    [property: JsonPropertyName("cost")] double CostRs
)
{
    [JsonPropertyName("ground")]
    public double GroundM { get; init; }

    [JsonPropertyName("inletHead")]
    public double InletHeadM { get; init; }

    /// <summary>It is also the static level below the break.</summary>
    [JsonPropertyName("outletHead")]
    public double OutletHeadM { get; init; }
}

public sealed record SegmentState(
    SegmentKind Kind,
    [property: JsonPropertyName("diameter")] double DiameterMm,
    [property: JsonPropertyName("length")] double LengthM,
    double Roughness,
    [property: JsonPropertyName("flow")] double FlowLps,
    [property: JsonPropertyName("speed")] double SpeedMPerS,
    [property: JsonPropertyName("headloss")] double HeadlossM,
    [property: JsonPropertyName("cost")] double CostRs
)
{
    /// <summary>The size's trade name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The pressure that it may stand at; null if it has no rating.</summary>
    [JsonPropertyName("rating")]
    public double? RatingM { get; init; }

    public SizeKey Key() => new(Name, DiameterMm, Roughness);
}

/// <param name="YearlyEnergyRs">The first year's bill. It is part of the energy cost, not an addition to it.</param>
public sealed record PumpState(
    [property: JsonPropertyName("head")] double HeadM,
    [property: JsonPropertyName("power")] double PowerKw,
    [property: JsonPropertyName("capitalCost")] double CapitalRs,
    [property: JsonPropertyName("energyCost")] double EnergyRs,
    [property: JsonPropertyName("yearlyEnergyCost")] double YearlyEnergyRs
)
{
    /// <summary>Part of the capital cost, as is any standby plant.</summary>
    [JsonPropertyName("stationCost")]
    public double StationRs { get; init; }

    /// <summary>The ground that it lifts from; null where it lifts from the head at the link's start.</summary>
    [JsonPropertyName("sumpLevel")]
    public double? SumpLevelM { get; init; }
}

/// <param name="CostRs">With the cost of its height.</param>
public sealed record TankState(
    string Node,
    [property: JsonPropertyName("height")] double HeightM,
    [property: JsonPropertyName("capacity")] double CapacityL,
    [property: JsonPropertyName("cost")] double CostRs
)
{
    /// <summary>What its zone needs, where the capacity is what is built. Null in results of version 1.0.</summary>
    [JsonPropertyName("neededCapacity")]
    public double? NeededCapacityL { get; init; }
}
