namespace WaterOpt.Core.Solvers.Tree.Curves;

/// <summary>
/// Adds up any number of curves in pairs, as a binary counter carries, so that a hub's sum is not quadratic.
/// </summary>
internal sealed class CurveSum
{
    private readonly CurveBuffer?[] partials = new CurveBuffer?[33];
    private readonly CurveBuffer scratch = new();
    private int depth;
    private int added;
    private double fromHeadM;

    /// <param name="leastHeadM">Where a sum of no curves begins.</param>
    public void Begin(double leastHeadM) => (depth, added, fromHeadM) = (0, 0, leastHeadM);

    public void Add(ReadOnlySpan<Piece> curve)
    {
        if (++added % 2 == 1)
        {
            var partial = partials[depth++] ??= new CurveBuffer();
            partial.Clear();
            partial.AddRange(curve);
            return;
        }

        AddToTop(curve);
        for (var carries = int.TrailingZeroCount(added); carries > 1; carries--)
        {
            AddToTop(partials[--depth]!.Pieces);
        }
    }

    public void Finish(CurveBuffer result)
    {
        if (depth == 0)
        {
            result.Clear();
            result.Add(new Piece(fromHeadM, 0, 0));
            return;
        }

        while (depth > 1)
        {
            AddToTop(partials[--depth]!.Pieces);
        }

        result.SwapWith(partials[0]!);
    }

    private void AddToTop(ReadOnlySpan<Piece> curve)
    {
        var top = partials[depth - 1]!;
        CurveAlgebra.Sum(top.Pieces, curve, scratch);
        top.SwapWith(scratch);
    }
}
