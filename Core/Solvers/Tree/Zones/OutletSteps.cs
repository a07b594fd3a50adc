using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>
/// The least cost of a rated branch against the outlet level of the tank that feeds it. That cost can rise with the
/// level, as classes are ruled out, so it is held as steps: ordinary curves, each good up to its top.
/// </summary>
internal sealed class OutletSteps
{
    private readonly (double TopM, Piece[] Curve)[] steps;

    /// <param name="offers">
    /// In any order. Each is the cost of designs whose classes stand any level up to its top.
    /// </param>
    public OutletSteps(IEnumerable<(double TopM, Piece[] Curve)> offers)
    {
        var kept = new List<(double TopM, Piece[] Curve)>();
        var envelope = new CurveBuffer();
        foreach (var (topM, curve) in offers.OrderByDescending(offer => offer.TopM))
        {
            var higher = kept.Count == 0 ? [] : kept[^1].Curve;
            if (CurveAlgebra.FirstBelow(curve, higher, HeadRange.UpTo(topM)) is not null)
            {
                CurveAlgebra.Least(higher, curve, envelope);
                kept.RemoveAll(step => step.TopM == topM);
                kept.Add((topM, envelope.Pieces.ToArray()));
            }
        }

        kept.Reverse();
        steps = [.. kept];
    }

    /// <summary>Lowest first.</summary>
    public ReadOnlySpan<(double TopM, Piece[] Curve)> Steps => steps;

    /// <summary>The curve that is good for a level and all below it.</summary>
    public ReadOnlySpan<Piece> UpTo(double levelM)
    {
        foreach (var (topM, curve) in steps)
        {
            if (topM >= levelM)
            {
                return curve;
            }
        }

        return [];
    }

    /// <summary>
    /// A level in a range below which a curve is nowhere cheaper than the steps; null if it never is.
    /// </summary>
    public double? FirstBeatenBy(ReadOnlySpan<Piece> rival, HeadRange levels)
    {
        var fromM = levels.LeastM;
        foreach (var (topM, curve) in steps)
        {
            if (CurveAlgebra.FirstBelow(rival, curve, new(fromM, Math.Min(topM, levels.MostM))) is { } levelM)
            {
                return levelM;
            }

            fromM = Math.Max(fromM, Math.BitIncrement(topM));
        }

        return CurveAlgebra.FirstBelow(rival, [], levels with { LeastM = fromM });
    }
}
