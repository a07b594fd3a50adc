namespace WaterOpt.Core.Solvers.Tree.Curves;

/// <summary>
/// One straight piece of a curve of least cost against head. A curve is its pieces in order of head: each lasts until
/// the next begins, the last is level and endless, and below the first there is no design. At a jump the later piece
/// holds.
/// </summary>
internal readonly record struct Piece(double HeadM, double CostRs, double SlopeRsPerM)
{
    /// <summary>
    /// Heads this close count as equal when a curve is read: well above rounding, well below the verifier's tolerance.
    /// </summary>
    public const double HeadToleranceM = 1e-9;

    /// <summary>Costs that differ by less than this share of themselves differ only by rounding.</summary>
    public const double CostTolerance = 1e-14;

    public double CostAt(double headM) => CostRs + (SlopeRsPerM * (headM - HeadM));

    /// <summary>The same line, starting at another head.</summary>
    public Piece From(double headM) => new(headM, CostAt(headM), SlopeRsPerM);

    /// <summary>
    /// Whether the step from one piece to the next is more than rounding, in the cost or in the head.
    /// </summary>
    public static bool IsJump(Piece piece, Piece next) =>
        Math.Abs(piece.CostAt(next.HeadM) - next.CostRs)
        > (4 * CostTolerance * Math.Abs(piece.CostRs)) + (1e-11 * Math.Abs(piece.SlopeRsPerM));

    public static bool IsConcaveKink(Piece piece, Piece next) =>
        next.SlopeRsPerM < piece.SlopeRsPerM && !IsJump(piece, next);

    /// <summary>Whether a cost is below another by more than the rounding of a long sum.</summary>
    public static bool IsClearlyLess(double costRs, double otherRs) => costRs + (1e-12 * Math.Abs(costRs)) < otherRs;

    /// <summary>A curve's cost at a head; infinite where it has no design.</summary>
    public static double CostOf(ReadOnlySpan<Piece> curve, double headM)
    {
        var index = IndexAt(curve, headM + (HeadToleranceM / 2));
        return index < 0 ? double.PositiveInfinity : curve[index].CostAt(double.MaxNative(headM, curve[index].HeadM));
    }

    /// <summary>The index of the piece that holds a head, or -1 below the first.</summary>
    public static int IndexAt(ReadOnlySpan<Piece> curve, double headM)
    {
        var (low, high) = (0, curve.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = curve[middle].HeadM <= headM ? (middle + 1, high) : (low, middle);
        }

        return low - 1;
    }
}
