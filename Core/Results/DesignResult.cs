using System.Text.Json.Serialization;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Solvers;

namespace WaterOpt.Core.Results;

/// <summary>The content of result.json: how one iteration ended and, if it was verified, its design.</summary>
public sealed record DesignResult
{
    public int FormatVersion { get; init; } = 1;

    /// <summary>The upload's whole path.</summary>
    public string File { get; init; } = "";

    public string Iteration { get; init; } = "base";

    public required ResultStatus Status { get; init; }

    /// <summary>Null if no solver ran.</summary>
    public SolverSummary? Solver { get; init; }

    /// <summary>The path of the rates file that priced it; null for the scheme's own prices.</summary>
    public string? Rates { get; init; }

    /// <summary>Null without a design.</summary>
    public CostBreakdown? Cost { get; init; }

    /// <summary>The first year's bill for all pumps; null without a design.</summary>
    [JsonPropertyName("yearlyEnergyCost")]
    public double? YearlyEnergyRs { get; init; }

    /// <summary>Null unless the scheme gives a population or a ceiling.</summary>
    public PerCapitaCost? PerCapita { get; init; }

    /// <summary>For an infeasible scheme, the least source head that would give it a design, where one would.</summary>
    [JsonPropertyName("leastSourceHead")]
    public double? LeastSourceHeadM { get; init; }

    public IReadOnlyList<NodeState> Nodes { get; init; } = [];

    public IReadOnlyList<LinkState> Links { get; init; } = [];

    public IReadOnlyList<TankState> Tanks { get; init; } = [];

    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>The decisions alone, so that they can be verified again, at other prices for instance.</summary>
    public Design ToDesign() =>
        new(
            [
                .. Links.Select(link => new LinkDesign(
                    link.Id,
                    link.Role,
                    [
                        .. link.Segments.Select(segment => new Segment(
                            segment.Kind,
                            segment.DiameterMm,
                            segment.Roughness,
                            segment.LengthM
                        )),
                    ],
                    link.Pump?.PowerKw ?? 0
                )),
            ],
            [.. Tanks.Select(tank => new TankDesign(tank.Node, tank.HeightM))]
        );
}

public enum ResultStatus
{
    Optimal,
    Feasible,
    Infeasible,
    Invalid,

    [JsonStringEnumMemberName("timed-out")]
    TimedOut,
    Failed,
}

/// <param name="Seconds">From tables in to design out.</param>
/// <param name="Gap">(cost − proven lower bound) / cost; 0 when optimal.</param>
public sealed record SolverSummary(string Name, double Seconds, double Gap, IlpStatistics? Ilp = null);

/// <param name="Estimated">No node gives a population, so it is worked back from the demands.</param>
public sealed record PerCapitaCost(
    double Population,
    bool Estimated,
    [property: JsonPropertyName("capitalCost")] double CapitalCostRs,
    [property: JsonPropertyName("ceiling")] double? CeilingRs
);
