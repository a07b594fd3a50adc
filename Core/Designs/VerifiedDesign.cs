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
);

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

/// <summary>In the order of flow, a link is its pump, then its valve, then its pipes.</summary>
/// <param name="From">The upstream node, whichever way the link was drawn.</param>
/// <param name="StartHeadM">
/// Before the pump: the upstream node's head, or its tank's level where a secondary network begins.
/// </param>
/// <param name="HeadlossM">Friction alone.</param>
/// <param name="WorkingPressureM">The greater of the pressures at the two ends of the pipe, at design flow.</param>
/// <param name="StaticPressureM">
/// At the lower end with no flow: no friction, no drop at valves, and pumps holding their design head.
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
}

/// <param name="ChainageM">Along the flow.</param>
public sealed record BreakState(
    [property: JsonPropertyName("chainage")] double ChainageM,
    string Name,
    [property: JsonPropertyName("cost")] double CostRs
);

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
);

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
