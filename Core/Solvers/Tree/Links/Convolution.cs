using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>
/// Carries a curve up across a convex link: result(head) = least over loss of link(loss) + curve(head − loss).
/// The curve is cut into convex runs, and each run's slopes are merged with the link's. Because the link is convex,
/// more head upstream never means less downstream, so each run's result crosses those before it once and then stays
/// lower.
/// </summary>
internal sealed class Convolution
{
    private readonly CurveBuffer run = new();

    public void Apply(ReadOnlySpan<Piece> curve, ReadOnlySpan<Corner> link, CurveBuffer result)
    {
        if (link.Length == 1)
        {
            CurveAlgebra.Shift(curve, link[0].LossM, link[0].CostRs, result);
            return;
        }

        result.Clear();

        // From this head on, the coming run is known to be no dearer than all before it, so the result need not go
        // further.
        var (corner, handOverM) = (0, double.NegativeInfinity);
        for (var index = 0; index < curve.Length; index++)
        {
            var target = result.Count == 0 ? result : run;
            target.Clear();
            var endsInJump = MergeRun(curve, ref index, link, ref corner, target);
            var end =
                index + 1 < curve.Length
                    ? curve[index].From(curve[index + 1].HeadM)
                    : curve[index] with
                    {
                        HeadM = double.PositiveInfinity,
                    };
            for (var later = corner; later < link.Length && end.HeadM + link[later].LossM < handOverM; later++)
            {
                target.Append(Through(end, link[later], link[later].SlopeRsPerM));
            }

            if (target != result)
            {
                TakeOver(result, handOverM, run.Pieces);
            }

            // After a kink, the next run cannot be the cheaper while the link is steeper than it.
            handOverM = double.MaxNative(handOverM, end.HeadM + link[corner].LossM);
            while (
                corner > 0
                && index + 1 < curve.Length
                && (endsInJump || link[corner - 1].SlopeRsPerM >= curve[index + 1].SlopeRsPerM)
            )
            {
                corner--;
            }
        }
    }

    private static Piece Through(Piece below, Corner corner, double slopeRsPerM) =>
        new(below.HeadM + corner.LossM, below.CostRs + corner.CostRs, slopeRsPerM);

    /// <summary>Leaves the index on the run's last piece.</summary>
    /// <returns>Whether the run ends in a jump rather than a kink.</returns>
    private static bool MergeRun(
        ReadOnlySpan<Piece> curve,
        ref int index,
        ReadOnlySpan<Corner> link,
        ref int corner,
        CurveBuffer target
    )
    {
        for (; ; index++)
        {
            var piece = curve[index];
            for (; corner + 1 < link.Length && link[corner].SlopeRsPerM < piece.SlopeRsPerM; corner++)
            {
                target.Append(Through(piece, link[corner], link[corner].SlopeRsPerM));
            }

            target.Append(Through(piece, link[corner], piece.SlopeRsPerM));
            if (index + 1 == curve.Length)
            {
                return false;
            }

            var next = curve[index + 1];
            var isJump = Piece.IsJump(piece, next);
            if (isJump || next.SlopeRsPerM < piece.SlopeRsPerM)
            {
                return isJump;
            }
        }
    }

    /// <summary>
    /// Walks back from a head at which the newcomer is known to be no dearer, to where it begins to be.
    /// </summary>
    private static void TakeOver(CurveBuffer result, double knownAtM, ReadOnlySpan<Piece> newcomer)
    {
        var kept = result.Pieces;
        var (i, j) = (kept.Length - 1, 0);
        while (j + 1 < newcomer.Length && newcomer[j + 1].HeadM < knownAtM)
        {
            j++;
        }

        var fromM = double.MaxNative(knownAtM, newcomer[0].HeadM);
        while (true)
        {
            var leftM = double.MaxNative(kept[i].HeadM, newcomer[j].HeadM);
            var excessRs = newcomer[j].CostAt(leftM) - kept[i].CostAt(leftM);
            if (excessRs > 0)
            {
                var gainRsPerM = kept[i].SlopeRsPerM - newcomer[j].SlopeRsPerM;
                fromM = gainRsPerM > 0 ? double.MinNative(fromM, leftM + (excessRs / gainRsPerM)) : fromM;
                break;
            }

            fromM = leftM;
            var (keptBegins, newcomerBegins) = (kept[i].HeadM == leftM, newcomer[j].HeadM == leftM);
            if ((keptBegins && i == 0) || (newcomerBegins && j == 0))
            {
                break;
            }

            i -= keptBegins ? 1 : 0;
            j -= newcomerBegins ? 1 : 0;
        }

        result.Truncate(i + 1);
        result.Append(newcomer[j].From(fromM));
        for (j++; j < newcomer.Length; j++)
        {
            result.Append(newcomer[j]);
        }
    }
}
