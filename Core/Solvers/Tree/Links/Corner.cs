namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>
/// A way of building a link with one option throughout. A chain of corners, in order of loss, is a convex curve of cost
/// against head lost; a point between two neighbours is a split pipe, or a pump of a size between theirs.
/// </summary>
/// <param name="LossM">Friction and valve, less any pump's lift.</param>
/// <param name="SlopeRsPerM">Towards the next corner; 0 at the last, since spare head can always be wasted.</param>
/// <param name="LiftM">The part of the loss that a chosen pump has made good.</param>
internal readonly record struct Corner(double LossM, double CostRs, double SlopeRsPerM, int Option, double LiftM = 0);
