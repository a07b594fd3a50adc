using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>
/// The ways of building one stretch in one role that can be optimal. One instance is loaded with stretch after stretch.
/// </summary>
internal sealed class LinkOptions(TreeProblem problem)
{
    private const int MostOptionsAsBits = 64;

    // A flow scales every size's headloss alike, so the same sizes are useful in all new links that allow the same
    // ones.
    private readonly Dictionary<ulong, Corner[]> hulls = [];
    private readonly Corner[] corners = new Corner[problem.Tables.SizeCount + 1];
    private readonly Corner[] pumped = new Corner[problem.Tables.SizeCount + 2];
    private readonly CurveBuffer restricted = new();
    private int count;
    private int link;
    private int stretch;
    private bool mixesSizes;
    private double valveDropM;

    /// <summary>
    /// Where sizes mix there is one convex chain. Otherwise there is a chain of one corner for each option.
    /// </summary>
    public int ChainCount => mixesSizes ? Math.Min(count, 1) : count;

    public ReadOnlySpan<Corner> Chain(int index) => mixesSizes ? corners.AsSpan(0, count) : corners.AsSpan(index, 1);

    /// <summary>With every option that the limits allow.</summary>
    public void Load(int link, int stretch, LinkRole role)
    {
        MoveTo(link, stretch);
        var headlossesMPerM = problem.Tables.HeadlossMPerM(link, role);
        var lengthM = problem.Stretches.LengthM(link, stretch);
        if (!mixesSizes || problem.Network[link].IsDry || headlossesMPerM.Length > MostOptionsAsBits)
        {
            KeepUseful(headlossesMPerM, lengthM, valveDropM);
            return;
        }

        var allowed = 0UL;
        for (var option = 0; option < headlossesMPerM.Length; option++)
        {
            allowed |= (headlossesMPerM[option] < double.PositiveInfinity ? 1UL : 0) << option;
        }

        if (!hulls.TryGetValue(allowed, out var hull))
        {
            KeepUseful(headlossesMPerM, 1, 0);
            hulls[allowed] = hull = corners[..count];
        }

        FollowHull(hull, headlossesMPerM, lengthM);
    }

    /// <param name="perMetre">As <see cref="PerMetre"/> gave them for the link.</param>
    public void Load(int link, int stretch, ReadOnlySpan<Corner> perMetre)
    {
        MoveTo(link, stretch);
        var lengthM = problem.Stretches.LengthM(link, stretch);
        count = perMetre.Length;
        for (var index = 0; index < perMetre.Length; index++)
        {
            var metre = perMetre[index];
            corners[index] = metre with
            {
                LossM = (metre.LossM * lengthM) + valveDropM,
                CostRs = metre.CostRs * lengthM,
            };
        }
    }

    /// <summary>The corners of a metre of the link.</summary>
    /// <param name="headlossesMPerM">By option; infinite for those that are ruled out.</param>
    public Corner[] PerMetre(int link, ReadOnlySpan<double> headlossesMPerM)
    {
        MoveTo(link, 0);
        KeepUseful(headlossesMPerM, 1, 0);
        return corners[..count];
    }

    /// <summary>
    /// The part of the curve at the stretch's end that gives the ground its pressure, with this chain.
    /// </summary>
    public ReadOnlySpan<Piece> AboveGround(ReadOnlySpan<Corner> chain, ReadOnlySpan<Piece> below)
    {
        var leastM = problem.Stretches.LeastEndHeadM(link, stretch, chain[0].LossM - valveDropM) - valveDropM;
        if (below.IsEmpty || leastM <= below[0].HeadM)
        {
            return below;
        }

        var first = Piece.IndexAt(below, leastM);
        restricted.Clear();
        restricted.Add(below[first].From(leastM));
        restricted.AddRange(below[(first + 1)..]);
        return restricted.Pieces;
    }

    /// <summary>
    /// The chain with a pump added: the pump's part stands where its cost per metre falls among the pipes' slopes.
    /// </summary>
    public ReadOnlySpan<Corner> WithPump(ReadOnlySpan<Corner> chain, PumpOffer pump)
    {
        var turn = 0;
        while (chain[turn].SlopeRsPerM < -pump.CostRsPerM)
        {
            pumped[turn] = pump.Lift(chain[turn], pump.MostLiftM);
            turn++;
        }

        pumped[turn] = pump.Lift(chain[turn], pump.MostLiftM) with { SlopeRsPerM = -pump.CostRsPerM };
        for (var index = turn; index < chain.Length; index++)
        {
            pumped[index + 1] = pump.Lift(chain[index], pump.LeastLiftM);
        }

        return pumped.AsSpan(0, chain.Length + 1);
    }

    /// <param name="hull">A metre of some other link with the same options.</param>
    private void FollowHull(Corner[] hull, ReadOnlySpan<double> headlossesMPerM, double lengthM)
    {
        count = hull.Length;
        var (nextMPerM, nextRsPerM) = (double.PositiveInfinity, 0.0);
        for (var index = hull.Length - 1; index >= 0; index--)
        {
            var (option, priceRsPerM) = (hull[index].Option, hull[index].CostRs);
            var headlossMPerM = headlossesMPerM[option];
            var slopeRsPerM = (nextRsPerM - priceRsPerM) / (nextMPerM - headlossMPerM);
            corners[index] = new Corner(
                (headlossMPerM * lengthM) + valveDropM,
                priceRsPerM * lengthM,
                slopeRsPerM,
                option
            );
            (nextMPerM, nextRsPerM) = (headlossMPerM, priceRsPerM);
        }
    }

    private void MoveTo(int nextLink, int nextStretch)
    {
        (link, stretch) = (nextLink, nextStretch);
        mixesSizes = !problem.Stretches.IsOneSize(link);
        valveDropM = stretch == problem.Stretches.Count(link) - 1 ? problem.Network[link].ValveDropM : 0;
    }

    private void KeepUseful(ReadOnlySpan<double> headlossesMPerM, double lengthM, double dropM)
    {
        // The options come widest first, which is almost the order of loss, so this insertion sort rarely moves one.
        var allowed = 0;
        foreach (var (option, priceRsPerM) in problem.OptionsWidestFirst)
        {
            if (headlossesMPerM[option] < double.PositiveInfinity)
            {
                var corner = new Corner((headlossesMPerM[option] * lengthM) + dropM, priceRsPerM * lengthM, 0, option);
                var place = allowed++;
                for (; place > 0 && corners[place - 1].LossM > corner.LossM; place--)
                {
                    corners[place] = corners[place - 1];
                }

                corners[place] = corner;
            }
        }

        KeepLowerHull(allowed);
    }

    private void KeepLowerHull(int allowed)
    {
        count = 0;
        foreach (var corner in corners.AsSpan(0, allowed))
        {
            if (count > 0 && corner.CostRs >= corners[count - 1].CostRs)
            {
                continue;
            }

            if (count > 0 && corner.LossM == corners[count - 1].LossM)
            {
                count--;
            }

            for (; mixesSizes && count > 0; count--)
            {
                ref var previous = ref corners[count - 1];
                var slopeRsPerM = (corner.CostRs - previous.CostRs) / (corner.LossM - previous.LossM);
                if (count == 1 || slopeRsPerM > corners[count - 2].SlopeRsPerM)
                {
                    previous = previous with { SlopeRsPerM = slopeRsPerM };
                    break;
                }
            }

            corners[count++] = corner;
        }
    }
}
