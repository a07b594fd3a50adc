namespace WaterOpt.Core.Solvers.Tree;

/// <summary>Settings that change how long the tree solver takes, and never what the optimum costs.</summary>
internal sealed record TreeTuning
{
    public int MostThreads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Curves are thinned at the top of subtrees of this many nodes. Smaller ones never grow long curves.
    /// </summary>
    public int NodesBelowMain { get; init; } = 256;

    /// <summary>The first round only has to find roughly where the heads lie.</summary>
    public int FirstExactPieces { get; init; } = 4;

    /// <summary>
    /// About ten seconds' search at one junction. Counting steps, not time, gives the same outcome on every machine.
    /// </summary>
    public long ZoneSearchSteps { get; init; } = 500_000_000;

    /// <summary>
    /// About 400 MB. Past this, a rated solve forgets its curves and computes again those that it needs.
    /// </summary>
    public long MostPiecesHeld { get; init; } = 16_000_000;

    /// <summary>
    /// About 1 GB. A rated scheme is refused if it needs more, with what one zone adds to those held.
    /// </summary>
    public long MostPiecesAtOnce { get; init; } = 40_000_000;

    public TimeProvider Clock { get; init; } = TimeProvider.System;
}
