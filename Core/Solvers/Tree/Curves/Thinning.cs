namespace WaterOpt.Core.Solvers.Tree.Curves;

/// <summary>
/// Replaces a long curve with a short one that is never above it, begins at the same head, and is exact around one
/// head. Further out, in ever wider bands, the curve gives way to the two lines that support it from each band's ends.
/// </summary>
internal static class Thinning
{
    /// <param name="exactPieces">How many pieces to keep on each side of the focus.</param>
    /// <returns>False, leaving the result alone, if the curve is too short to be worth it.</returns>
    public static bool TryThin(ReadOnlySpan<Piece> curve, double focusM, int exactPieces, CurveBuffer result)
    {
        var focus = Math.Max(0, Piece.IndexAt(curve, focusM));
        var first = Math.Max(0, focus - exactPieces);
        var last = (int)Math.Min(curve.Length - 1L, (long)focus + exactPieces);
        if (curve.Length - (last - first) < 16L + exactPieces)
        {
            return false;
        }

        result.Clear();
        var (leftM, rightM) = (curve[first].HeadM, curve[last].HeadM);

        // The bands narrow as the exact part widens, so that each refinement improves the whole curve.
        var growth = 1 + (20.0 / (exactPieces + 8));
        var widthM = (rightM - leftM) / 4;
        for (var start = 0; start < first; )
        {
            var end = start + 1;
            while (
                end < first && (leftM + widthM - curve[end + 1].HeadM) * growth >= leftM + widthM - curve[start].HeadM
            )
            {
                end++;
            }

            Support(curve[start..(end + 1)], result);
            start = end;
        }

        result.AddRange(curve[first..last]);
        for (var start = last; start < curve.Length - 1; )
        {
            var end = start + 1;
            while (
                end < curve.Length - 1
                && curve[end + 1].HeadM - rightM + widthM <= growth * (curve[start].HeadM - rightM + widthM)
            )
            {
                end++;
            }

            Support(curve[start..(end + 1)], result);
            start = end;
        }

        result.Append(curve[^1]);
        return true;
    }

    /// <summary>Writes a band, whose last entry is the start of whatever follows it.</summary>
    private static void Support(ReadOnlySpan<Piece> band, CurveBuffer result)
    {
        if (band.Length <= 3)
        {
            result.AddRange(band[..^1]);
            return;
        }

        // A curve only ever jumps down, so a line that is under the start of every piece is under all of it.
        var (left, right) = (band[0], band[^1]);
        var (steepest, flattest) = (0.0, double.NegativeInfinity);
        for (var index = 1; index < band.Length; index++)
        {
            steepest = double.MinNative(
                steepest,
                (band[index].CostRs - left.CostRs) / (band[index].HeadM - left.HeadM)
            );
            flattest = double.MaxNative(
                flattest,
                (right.CostRs - band[index - 1].CostRs) / (right.HeadM - band[index - 1].HeadM)
            );
        }

        var arriving = right with { SlopeRsPerM = double.MinNative(flattest, 0) };
        result.Append(left with { SlopeRsPerM = steepest });
        if (arriving.SlopeRsPerM > steepest)
        {
            var meetM = left.HeadM + ((left.CostRs - arriving.CostAt(left.HeadM)) / (arriving.SlopeRsPerM - steepest));
            result.Append(arriving.From(Math.Clamp(meetM, left.HeadM, right.HeadM)));
        }
    }
}
