namespace WaterOpt.Core.Solvers.Tree.Curves;

/// <summary>Sums and lower envelopes, each one pass over both curves.</summary>
internal static class CurveAlgebra
{
    public static void Shift(ReadOnlySpan<Piece> curve, double byHeadM, double byCostRs, CurveBuffer result)
    {
        result.Clear();
        foreach (var piece in curve)
        {
            result.Add(new Piece(piece.HeadM + byHeadM, piece.CostRs + byCostRs, piece.SlopeRsPerM));
        }
    }

    /// <summary>The cost of both, where both have a design.</summary>
    public static void Sum(ReadOnlySpan<Piece> first, ReadOnlySpan<Piece> second, CurveBuffer result)
    {
        result.Clear();
        if (first.IsEmpty || second.IsEmpty)
        {
            return;
        }

        var (i, j) = (0, 0);
        for (var headM = double.MaxNative(first[0].HeadM, second[0].HeadM); headM < double.PositiveInfinity; )
        {
            var endM = double.MinNative(Advance(first, ref i, headM), Advance(second, ref j, headM));
            result.Append(
                new Piece(
                    headM,
                    first[i].CostAt(headM) + second[j].CostAt(headM),
                    first[i].SlopeRsPerM + second[j].SlopeRsPerM
                )
            );
            headM = endM;
        }
    }

    /// <summary>The cost of the cheaper, where either has a design.</summary>
    public static void Least(ReadOnlySpan<Piece> first, ReadOnlySpan<Piece> second, CurveBuffer result)
    {
        result.Clear();
        if (first.IsEmpty || (!second.IsEmpty && second[0].HeadM < first[0].HeadM))
        {
            var earlier = second;
            second = first;
            first = earlier;
        }

        if (second.IsEmpty)
        {
            result.AddRange(first);
            return;
        }

        var (i, j) = (Piece.IndexAt(first, second[0].HeadM), 0);
        result.AddRange(first[..(i + 1)]);

        // A piece that stays the cheaper across the other curve's breakpoints is written once. The second curve's
        // pieces go by the complements of their indexes.
        var written = i;
        for (var headM = second[0].HeadM; headM < double.PositiveInfinity; )
        {
            var endM = double.MinNative(Advance(first, ref i, headM), Advance(second, ref j, headM));
            var (one, other) = (first[i].From(headM), second[j].From(headM));
            var excessRs = other.CostRs - one.CostRs;
            var slopeExcess = other.SlopeRsPerM - one.SlopeRsPerM;
            var excessAtEndRs = slopeExcess == 0 ? excessRs : excessRs + (slopeExcess * (endM - headM));
            var noiseRs = Piece.CostTolerance * Math.Abs(one.CostRs);
            if (excessRs >= -noiseRs && excessAtEndRs >= -noiseRs)
            {
                Write(result, one, i, ref written);
            }
            else if (excessRs <= noiseRs && excessAtEndRs <= noiseRs)
            {
                Write(result, other, ~j, ref written);
            }
            else
            {
                var crossingM = headM - (excessRs / slopeExcess);
                if (excessRs > 0)
                {
                    Write(result, one, i, ref written);
                    Write(result, other.From(crossingM), ~j, ref written);
                }
                else
                {
                    Write(result, other, ~j, ref written);
                    Write(result, one.From(crossingM), i, ref written);
                }
            }

            headM = endM;
        }
    }

    /// <summary>
    /// A head in a range before which one curve is nowhere cheaper than another, and soon after which it is; null if it
    /// never is.
    /// </summary>
    public static double? FirstBelow(ReadOnlySpan<Piece> curve, ReadOnlySpan<Piece> other, HeadRange heads)
    {
        if (curve.IsEmpty || heads.IsEmpty)
        {
            return null;
        }

        var (i, j) = (0, -1);
        var lastM = double.MinNative(heads.MostM + (Piece.HeadToleranceM / 2), double.MaxValue);
        for (var headM = double.MaxNative(heads.LeastM, curve[0].HeadM); headM <= lastM; )
        {
            var nextM = double.MinNative(Advance(curve, ref i, headM), Advance(other, ref j, headM));
            var endM = double.MinNative(nextM, lastM);
            if (
                j < 0
                || Piece.IsClearlyLess(curve[i].CostAt(headM), other[j].CostAt(headM))
                || Piece.IsClearlyLess(curve[i].CostAt(endM), other[j].CostAt(endM))
            )
            {
                return headM;
            }

            headM = nextM;
        }

        return null;
    }

    /// <summary>Moves an index on to the piece that holds a head, and says where that piece ends.</summary>
    public static double Advance(ReadOnlySpan<Piece> curve, ref int index, double headM)
    {
        for (; index + 1 < curve.Length; index++)
        {
            if (curve[index + 1].HeadM > headM)
            {
                return curve[index + 1].HeadM;
            }
        }

        return double.PositiveInfinity;
    }

    private static void Write(CurveBuffer result, Piece piece, int origin, ref int lastOrigin)
    {
        if (origin != lastOrigin)
        {
            result.Append(piece);
            lastOrigin = origin;
        }
    }
}
