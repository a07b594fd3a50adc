using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

/// <summary>
/// What the engineer specifies, as given and not yet validated. These types are also the JSON format, and their
/// descriptions are its schema's.
/// </summary>
[Description("A branched drinking-water scheme with one source.")]
public sealed record Scheme
{
    [Description("The version of this file format.")]
    public int FormatVersion { get; init; } = 1;

    [Description("The scheme's name, for reports.")]
    public string? Name { get; init; }

    [Description("The agency that designs it, for reports.")]
    public string? Organization { get; init; }

    [Description("Hours a day for which the source supplies the primary network: above 0, at most 24.")]
    public double SupplyHours { get; init; } = 24;

    [Description("Multiplies every demand, to allow for growth.")]
    public double DemandFactor { get; init; } = 1;

    [Description("Hazen-Williams C of any pipe or size that gives none of its own.")]
    public double DefaultRoughness { get; init; } = 140;

    [Description("Limits on pressure, headloss and speed.")]
    public required Limits Limits { get; init; }

    [Description("How a population becomes a demand, and the ceiling on cost per person.")]
    public PerCapita PerCapita { get; init; } = new();

    [Description("Where the water comes from. It is not repeated among the nodes.")]
    public required Source Source { get; init; }

    [Description("Villages and junctions.")]
    public required IReadOnlyList<Node> Nodes { get; init; }

    [Description("Pipe routes. They must form a tree that reaches every node from the source.")]
    public required IReadOnlyList<Link> Links { get; init; }

    [Description("The pipe sizes that can be bought.")]
    public required IReadOnlyList<PipeSize> Catalogue { get; init; }

    [Description("Elevated tanks. Leave out for a scheme without any.")]
    public TankSettings? Tanks { get; init; }

    [Description("Pumps. Leave out for a scheme without any.")]
    public PumpSettings? Pumps { get; init; }

    [Description("Valves, each a fixed drop of head on its link.")]
    public IReadOnlyList<Valve> Valves { get; init; } = [];

    /// <summary>The tank settings, if they are switched on.</summary>
    public TankSettings? TanksInUse() => Tanks is { Enabled: true } ? Tanks : null;

    /// <summary>The pump settings, if they are switched on.</summary>
    public PumpSettings? PumpsInUse() => Pumps is { Enabled: true } ? Pumps : null;

    /// <summary>The node's 24-hour average, with the demand factor applied.</summary>
    public double DemandLps(Node node) => DemandFactor * (node.DemandLps ?? PerCapita.DemandLps(node.Population ?? 0));

    public double MinPressureM(Node node) => node.MinPressureM ?? Limits.MinPressureM;

    public double SupplyHoursOf(LinkRole role) =>
        role == LinkRole.Secondary && TanksInUse() is { } tanks ? tanks.SecondarySupplyHours : SupplyHours;
}
