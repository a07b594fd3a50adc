using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

/// <summary>
/// What the engineer specifies, as given and not yet validated. These types are also the JSON format, and their
/// descriptions are its schema's.
/// </summary>
[Description("A drinking-water scheme.")]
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

    [Description("Raises every headloss by this percentage, for bends and fittings.")]
    public double MinorLossPercent { get; init; }

    [Description("Limits on pressure, headloss and speed.")]
    public required Limits Limits { get; init; }

    [Description("How pipes and routes may be chosen.")]
    public Pipework Pipework { get; init; } = new();

    [Description("How a population becomes a demand, and the ceiling on cost per person.")]
    public PerCapita PerCapita { get; init; } = new();

    [Description("Where the water comes from. It is not repeated among the nodes.")]
    public required Source Source { get; init; }

    [Description("Further sources, each at a fixed head.")]
    public IReadOnlyList<Source> OtherSources { get; init; } = [];

    [Description("Villages and junctions.")]
    public required IReadOnlyList<Node> Nodes { get; init; }

    [Description("Pipe routes. They must reach every node from a source.")]
    public required IReadOnlyList<Link> Links { get; init; }

    [Description("The pipe sizes that can be bought.")]
    public required IReadOnlyList<PipeSize> Catalogue { get; init; }

    [Description("Elevated tanks. Leave out for a scheme without any.")]
    public TankSettings? Tanks { get; init; }

    [Description("Pumps. Leave out for a scheme without any.")]
    public PumpSettings? Pumps { get; init; }

    [Description("Valves, each a fixed drop of head on its link.")]
    public IReadOnlyList<Valve> Valves { get; init; } = [];

    [Description("Kinds of break-pressure tank or reducing valve that the optimiser may build.")]
    public IReadOnlyList<PressureBreak> PressureBreaks { get; init; } = [];

    [Description("How census counts become a design population.")]
    public ForecastSettings? Forecast { get; init; }

    [Description("Shifts, and the norms for flow controls, fittings and pumping stations. They change no design.")]
    public SanctionSettings? Sanction { get; init; }

    [Description("What the estimate adds to the optimised cost. It changes no design.")]
    public EstimateSettings? Estimate { get; init; }

    [Description("How a map and a terrain are read.")]
    public SurveySettings? Survey { get; init; }

    public SurveySettings SurveyInUse() => Survey ?? SurveySettings.Default;

    /// <summary>Whether any pipe has a pressure rating. It looks at every link, so ask once.</summary>
    public bool IsRated() =>
        Catalogue.Any(size => size.RatingM is not null) || Links.Any(link => link.ExistingRatingM is not null);

    /// <summary>Whether pumps along the way lift from the ground. It may look at every link, so ask once.</summary>
    public bool PumpsDrawFromSumps() => PumpsInUse() is { } pumps && (pumps.DrawFromSump ?? IsRated());

    /// <summary>The least power of a pump that the optimiser adds. It may look at every link, so ask once.</summary>
    public double SmallestPumpKw() =>
        PumpsInUse() switch
        {
            null => 0,
            { MinPowerKw: 0 } pumps when PumpsDrawFromSumps() => Math.Min(
                PumpSettings.SmallestSumpPumpKw,
                pumps.MaxPowerKw
            ),
            { } pumps => pumps.MinPowerKw,
        };

    /// <summary>Whether the link may be left unbuilt.</summary>
    public bool IsOptional(Link link) =>
        link.Optional || (Pipework.Routes == RouteChoice.Choose && link.ExistingDiameterMm is null);

    /// <summary>The tank settings, if they are switched on.</summary>
    public TankSettings? TanksInUse() => Tanks is { Enabled: true } ? Tanks : null;

    /// <summary>The pump settings, if they are switched on.</summary>
    public PumpSettings? PumpsInUse() => Pumps is { Enabled: true } ? Pumps : null;

    /// <summary>The node's 24-hour average, with the demand factor applied.</summary>
    public double DemandLps(Node node) =>
        DemandFactor * (node.DemandLps ?? PerCapita.DemandLps(PopulationOf(node) ?? 0));

    /// <summary>The people to design for: the forecast where there are census counts, or else as stated.</summary>
    public double? PopulationOf(Node node) => ForecastOf(node)?.Population ?? node.Population;

    internal PopulationForecast? ForecastOf(Node node) =>
        PopulationForecast.Of(node, Forecast ?? ForecastSettings.Usual);

    public double MinPressureM(Node node) => node.MinPressureM ?? Limits.MinPressureM;

    public double SupplyHoursOf(LinkRole role) =>
        role == LinkRole.Secondary && TanksInUse() is { } tanks ? tanks.SecondarySupplyHours : SupplyHours;
}
