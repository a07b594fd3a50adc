using WaterOpt.Core.Solvers.Tree;

namespace WaterOpt.Core.Solvers.Routes;

/// <summary>
/// The effort of choosing routes. It is counted in steps, each about the work of one piece of a curve, so that every
/// machine gives the same design.
/// </summary>
internal sealed record RouteTuning
{
    public long SearchStepsPerLink { get; init; } = 600_000;

    /// <summary>Every tree is priced if that is expected to take no more.</summary>
    public long EnumerationSteps { get; init; } = 150_000_000;

    /// <summary>The search also ends after this many random starts in a row have found nothing better.</summary>
    public int MostVainTries { get; init; } = 300;

    public int Seed { get; init; } = 1;

    /// <summary>The curves of rejected trees are seldom wanted again, so less is held than in one solve.</summary>
    public TreeTuning Tree { get; init; } = new() { MostPiecesHeld = 4_000_000 };

    public long SearchSteps(int links) => SearchStepsPerLink * Math.Clamp(links, 100, 2000);
}
