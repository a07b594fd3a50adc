using System.Text.Json.Serialization;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Sanction;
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

    /// <summary>The path of the norms file that applies, if one does.</summary>
    public string? Norms { get; init; }

    /// <summary>What the norms changed in the scheme, in words.</summary>
    public IReadOnlyList<string> NormsChanges { get; init; } = [];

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

    /// <summary>Null unless there is a design with loops or several sources.</summary>
    public LoopState? Loops { get; init; }

    /// <summary>Ids of the optional links that are not built.</summary>
    public IReadOnlyList<string> UnusedLinks { get; init; } = [];

    /// <summary>Null without a design, and in results of version 1.0.</summary>
    public SanctionPapers? Sanction { get; init; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>The decisions alone, so that they can be verified again, at other prices for instance.</summary>
    public Design ToDesign() =>
        new([.. Links.Select(DecisionsOf)], [.. Tanks.Select(tank => new TankDesign(tank.Node, tank.HeightM))]);

    private static LinkDesign DecisionsOf(LinkState link) =>
        new(link.Id, link.Role, [.. link.Segments.Select(DecisionsOf)], link.Pump?.PowerKw ?? 0)
        {
            Breaks = [.. link.Breaks.Select(built => new BreakDesign(built.ChainageM, built.Name))],
        };

    private static Segment DecisionsOf(SegmentState segment) =>
        new(segment.Kind, segment.DiameterMm, segment.Roughness, segment.LengthM) { Name = segment.Name };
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
/// <param name="Gap">(cost − proven lower bound) / cost. When optimal it is 0, or at most 1e-4 from a search.</param>
public sealed record SolverSummary(string Name, double Seconds, double Gap, IlpStatistics? Ilp = null)
{
    /// <summary>Whether the time limit cut it short, so that more time might give a better answer.</summary>
    public bool StoppedByTime { get; init; }
}

/// <param name="Estimated">No node gives a population, so it is worked back from the demands.</param>
public sealed record PerCapitaCost(
    double Population,
    bool Estimated,
    [property: JsonPropertyName("capitalCost")] double CapitalCostRs,
    [property: JsonPropertyName("ceiling")] double? CeilingRs
)
{
    /// <summary>The capital cost is the estimate's total, and not the optimised cost alone.</summary>
    public bool OfEstimate { get; init; }
}
