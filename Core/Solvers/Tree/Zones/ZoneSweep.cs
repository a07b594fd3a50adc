using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>
/// The least cost of a tank and of the branches that it may feed, over every choice of zone, against the head at the
/// node. Between the branches' breakpoints each zone's cost is a straight line, so the least is concave there: it is
/// found from the best zones at the two ends, and at the points where their lines cross.
/// </summary>
internal sealed class ZoneSweep(ZonePicker picker)
{
    private Offer[] offers = [];
    private Cursor[] cursors = [];
    private int count;

    public void Begin(TankPrices prices, double ownDemandLps, ReadOnlySpan<Branch> branches)
    {
        count = branches.Length;
        if (offers.Length < count)
        {
            (offers, cursors) = (new Offer[2 * count], new Cursor[2 * count]);
        }

        for (var index = 0; index < count; index++)
        {
            offers[index].DemandLps = branches[index].DemandLps;
        }

        picker.Begin(prices, ownDemandLps, offers.AsSpan(0, count));
    }

    public void Compute(ReadOnlySpan<Branch> branches, double fromHeadM, CurveBuffer result)
    {
        result.Clear();
        var start = new Cursor
        {
            PrimaryIndex = -1,
            FedIndex = -1,
            Primary = Cursor.NoDesign,
            Fed = Cursor.NoDesign,
            EndM = double.NegativeInfinity,
        };
        cursors.AsSpan(0, count).Fill(start);
        for (var headM = fromHeadM; headM < double.PositiveInfinity; )
        {
            var endM = double.PositiveInfinity;
            for (var index = 0; index < count; index++)
            {
                ref var cursor = ref cursors[index];
                if (cursor.EndM <= headM)
                {
                    cursor.MoveTo(headM, branches[index]);
                }

                endM = double.MinNative(endM, cursor.EndM);
            }

            var left = BestAt(headM);
            if (left.CostRs < double.PositiveInfinity)
            {
                if (endM < double.PositiveInfinity)
                {
                    Trace(left, BestAt(endM), result);
                }
                else
                {
                    result.Append(left);
                }
            }

            headM = endM;
        }
    }

    /// <summary>Writes the envelope between two heads, given the best line at each.</summary>
    private void Trace(Piece left, Piece right, CurveBuffer result)
    {
        var noiseRs = Piece.CostTolerance * count * Math.Abs(left.CostRs);
        var steeperByRsPerM = left.SlopeRsPerM - right.SlopeRsPerM;
        if (steeperByRsPerM <= 0 || left.CostAt(right.HeadM) <= right.CostRs + noiseRs)
        {
            result.Append(left);
            return;
        }

        var crossingM = Math.Clamp(
            left.HeadM + ((right.CostAt(left.HeadM) - left.CostRs) / steeperByRsPerM),
            left.HeadM,
            right.HeadM
        );
        var middle = BestAt(crossingM);
        if (
            middle.CostRs < left.CostAt(crossingM) - noiseRs
            && middle.SlopeRsPerM < left.SlopeRsPerM
            && middle.SlopeRsPerM > right.SlopeRsPerM
        )
        {
            Trace(left, middle, result);
            Trace(middle, right, result);
        }
        else
        {
            result.Append(left);
            result.Append(right.From(crossingM));
        }
    }

    private Piece BestAt(double headM)
    {
        var here = offers.AsSpan(0, count);
        var lines = cursors.AsSpan(0, count);
        for (var index = 0; index < here.Length; index++)
        {
            here[index].PrimaryRs = lines[index].Primary.CostAt(headM);
            here[index].FedRs = lines[index].Fed.CostAt(headM);
        }

        var (costRs, slopeRsPerM) = (picker.Pick(here), 0.0);
        for (var index = 0; index < here.Length; index++)
        {
            costRs += here[index].IsFed ? here[index].FedRs : here[index].PrimaryRs;
            slopeRsPerM += here[index].IsFed ? lines[index].Fed.SlopeRsPerM : lines[index].Primary.SlopeRsPerM;
        }

        return new Piece(headM, costRs, slopeRsPerM);
    }

    /// <summary>The pieces of one branch's two curves that hold the current head.</summary>
    private struct Cursor
    {
        public static readonly Piece NoDesign = new(0, double.PositiveInfinity, 0);

        public Piece Primary;
        public Piece Fed;
        public int PrimaryIndex;
        public int FedIndex;
        public double EndM;

        public void MoveTo(double headM, Branch branch)
        {
            var primary = branch.Primary.Pieces;
            var fed = branch.Fed.Pieces;
            EndM = double.MinNative(
                CurveAlgebra.Advance(primary, ref PrimaryIndex, headM),
                CurveAlgebra.Advance(fed, ref FedIndex, headM)
            );
            Primary = PrimaryIndex < 0 ? NoDesign : primary[PrimaryIndex];
            Fed = FedIndex < 0 ? NoDesign : fed[FedIndex];
        }
    }
}
