using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>The pumps that could go on one link, in metres of lift.</summary>
/// <param name="IsRequired">The user fixed it, so the link cannot do without.</param>
internal readonly record struct PumpOffer(
    double LeastLiftM,
    double MostLiftM,
    double KwPerM,
    double CostRsPerM,
    double StationRs,
    bool IsRequired
)
{
    public double CostRs(double liftM) => StationRs + (liftM * CostRsPerM);

    /// <summary>The heads that it can lift water to from one level.</summary>
    public HeadRange HeadsFrom(double levelM) => new(levelM + LeastLiftM, levelM + MostLiftM);

    /// <summary>
    /// A tiny flow makes the largest pump lift thousands of kilometres, which would only cost precision.
    /// </summary>
    public PumpOffer NoHigherThan(double usefulLiftM) =>
        this with
        {
            MostLiftM = Math.Clamp(usefulLiftM, LeastLiftM, MostLiftM),
        };

    public Corner Lift(Corner corner, double liftM) =>
        corner with
        {
            LossM = corner.LossM - liftM,
            CostRs = corner.CostRs + CostRs(liftM),
            LiftM = liftM,
        };

    /// <summary>
    /// The head in a range at which the pump and all that it feeds cost least; infinite if none will do.
    /// </summary>
    /// <param name="fed">The cost of what it feeds, against the head that leaves it.</param>
    public (double HeadM, double CostRs) Cheapest(ReadOnlySpan<Piece> fed, double fromLevelM, HeadRange heads)
    {
        var best = (HeadM: heads.LeastM, CostRs: double.PositiveInfinity);
        var last = heads.IsEmpty ? -1 : Piece.IndexAt(fed, heads.MostM + (Piece.HeadToleranceM / 2));
        for (var index = Math.Max(0, Piece.IndexAt(fed, heads.LeastM)); index <= last; index++)
        {
            // Only the last piece's upper end is not also the start of a piece that is as cheap.
            var isWorthMore = index == last && fed[index].SlopeRsPerM < -CostRsPerM;
            var headM = double.MaxNative(fed[index].HeadM, isWorthMore ? heads.MostM : heads.LeastM);
            var costRs = CostRs(headM - fromLevelM) + fed[index].CostAt(headM);
            if (costRs < best.CostRs)
            {
                best = (double.MinNative(headM, heads.MostM), costRs);
            }
        }

        return best;
    }
}
