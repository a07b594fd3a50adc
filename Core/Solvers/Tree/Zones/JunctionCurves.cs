using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>A node's curves, from those of the branches that leave it.</summary>
internal sealed class JunctionCurves(TreeProblem problem)
{
    // Up to here, a curve for each zone beats a sweep for each level, where there are several levels.
    private const int MostToTabulate = 4;

    private readonly ZoneSweep sweep = new(problem.NewZonePicker());

    // Branches that a tank here could feed, and those that take the node's own role whatever happens.
    private readonly Junction open = new();
    private readonly Junction settled = new();
    private readonly CurveSum sum = new();
    private readonly CurveBuffer tankCost = new();
    private readonly CurveBuffer candidate = new();
    private readonly CurveBuffer scratch = new();

    public void Clear()
    {
        open.Clear();
        settled.Clear();
    }

    /// <param name="isOpen">Whether the node's tank could feed it.</param>
    public Branch Add(int child, bool isOpen) => (isOpen ? open : settled).Add(problem.Network[child].SubtreeDemandLps);

    /// <summary>Reads only what the open branches cost when fed.</summary>
    public void ListTanks(int node, HeadRange outletLevels, List<TankLevel> levels)
    {
        levels.Clear();
        if (!outletLevels.IsEmpty)
        {
            open.ListTanks(problem.Network[node], problem.Tanks!, outletLevels.MostM, levels);
        }
    }

    /// <inheritdoc cref="ListTanks"/>
    public void PrepareTank(int node, HeadRange outletLevels, TankChoices tank)
    {
        ListTanks(node, outletLevels, tank.Levels);
        var isWorthIt = tank.Levels.Count > 0 && (problem.IsRated || (problem.Tanks!.AreStandard && open.Count > 0));
        tank.ByZone = isWorthIt && open.Count <= MostToTabulate ? Tabulate(problem.Network[node], tank.Levels) : null;
    }

    /// <summary>The curve of a node that passes its water on with no tank.</summary>
    public void Sum(LinkRole role, HeadRange heads, CurveBuffer result)
    {
        result.Clear();
        if (heads.IsEmpty)
        {
            return;
        }

        sum.Begin(heads.LeastM);
        AddToSum(open, role);
        AddToSum(settled, role);
        sum.Finish(result);
        result.Clip(heads);
    }

    public void Primary(int node, HeadRange heads, TankChoices tank, CurveBuffer result)
    {
        ref readonly var site = ref problem.Network[node];
        var mayGoWithout = problem.Tanks is null || (site.DemandLps == 0 && !site.MustHaveTank);
        if (tank.Levels.Count == 0 && mayGoWithout)
        {
            Sum(LinkRole.Primary, heads, result);
            return;
        }

        result.Clear();
        if (tank.Levels.Count == 0 || heads.IsEmpty)
        {
            return;
        }

        if (mayGoWithout)
        {
            sum.Begin(heads.LeastM);
            AddToSum(open, LinkRole.Primary);
            sum.Finish(result);
        }

        if (tank.ByZone is { } byZone)
        {
            TryEachZone(byZone, heads, result);
        }
        else
        {
            SweepEachLevel(site, tank.Levels, heads.LeastM, result);
        }

        if (settled.Count > 0)
        {
            sum.Begin(heads.LeastM);
            sum.Add(result.Pieces);
            AddToSum(settled, LinkRole.Primary);
            sum.Finish(result);
        }

        result.Clip(heads);
    }

    private void SweepEachLevel(in NetworkNode site, List<TankLevel> levels, double leastHeadM, CurveBuffer result)
    {
        var fillingM = problem.Tanks!.FillingM(site);
        for (var index = 0; index < levels.Count; index++)
        {
            problem.Deadline.CheckNowAndThen(index + 1);
            var level = levels[index];
            if (open.Count == 0)
            {
                WithZone(site, level, zone: 0, fillingM);
                TakeCheaper(result, candidate);
                continue;
            }

            if (index == 0 || !ReferenceEquals(level.Kind, levels[index - 1].Kind))
            {
                sweep.Begin(level.Kind.Prices, site.DemandLps, open.Branches);
            }

            foreach (var branch in open.Branches)
            {
                branch.Feed(level.Levels, fillingM);
            }

            sweep.Compute(open.Branches, Math.Max(leastHeadM, level.Levels.LeastM + fillingM), candidate);
            if (level.Kind.HeightCostRsPerM > 0)
            {
                level.CostAgainstHead(site.ElevationM, fillingM, 0, tankCost);
                CurveAlgebra.Sum(candidate.Pieces, tankCost.Pieces, scratch);
                candidate.SwapWith(scratch);
            }

            TakeCheaper(result, candidate);
        }
    }

    private Piece[][] Tabulate(in NetworkNode site, List<TankLevel> levels)
    {
        var fillingM = problem.Tanks!.FillingM(site);
        var byZone = new Piece[1 << open.Count][];
        Array.Fill(byZone, []);
        foreach (var level in levels)
        {
            foreach (var branch in open.Branches)
            {
                branch.Feed(level.Levels, fillingM);
            }

            for (var zone = 0; zone < byZone.Length; zone++)
            {
                WithZone(site, level, zone, fillingM);
                if (CurveAlgebra.FirstBelow(candidate.Pieces, byZone[zone], HeadRange.All) is not null)
                {
                    CurveAlgebra.Least(byZone[zone], candidate.Pieces, scratch);
                    byZone[zone] = scratch.Pieces.ToArray();
                }
            }
        }

        return byZone;
    }

    /// <summary>Writes the candidate: one tank, and the branches that it feeds.</summary>
    private void WithZone(in NetworkNode site, TankLevel level, int zone, double fillingM)
    {
        var servedLps = site.DemandLps;
        for (var index = 0; index < open.Count; index++)
        {
            servedLps += IsIn(zone, index) ? open.Branches[index].DemandLps : 0;
        }

        var priceRs = level.Kind.Prices.CostRs(servedLps);
        if (priceRs == double.PositiveInfinity)
        {
            candidate.Clear();
            return;
        }

        level.CostAgainstHead(site.ElevationM, fillingM, priceRs, candidate);
        for (var index = 0; index < open.Count; index++)
        {
            if (IsIn(zone, index))
            {
                CurveAlgebra.Sum(candidate.Pieces, open.Branches[index].Fed.Pieces, scratch);
                candidate.SwapWith(scratch);
            }
        }
    }

    private void TryEachZone(Piece[][] byZone, HeadRange heads, CurveBuffer result)
    {
        // Zones that feed many branches have short curves, and often rule out the others unseen.
        for (var zone = byZone.Length - 1; zone >= 0; zone--)
        {
            if (!CouldImprove(byZone[zone], zone, heads, result.Pieces))
            {
                continue;
            }

            sum.Begin(heads.LeastM);
            sum.Add(byZone[zone]);
            for (var index = 0; index < open.Count; index++)
            {
                if (!IsIn(zone, index))
                {
                    sum.Add(open.Branches[index].Primary.Pieces);
                }
            }

            sum.Finish(candidate);
            TakeCheaper(result, candidate);
        }
    }

    /// <summary>
    /// Whether the least that a zone ever costs is below the best curve, where the zone first has a design.
    /// </summary>
    private bool CouldImprove(ReadOnlySpan<Piece> withTank, int zone, HeadRange heads, ReadOnlySpan<Piece> best)
    {
        if (withTank.IsEmpty)
        {
            return false;
        }

        var (fromM, leastRs) = (withTank[0].HeadM, withTank[^1].CostRs);
        for (var index = 0; index < open.Count; index++)
        {
            var primary = open.Branches[index].Primary.Pieces;
            if (IsIn(zone, index))
            {
                continue;
            }

            if (primary.IsEmpty)
            {
                return false;
            }

            fromM = double.MaxNative(fromM, primary[0].HeadM);
            leastRs += primary[^1].CostRs;
        }

        var at = Piece.IndexAt(best, fromM);
        return fromM <= heads.MostM && (at < 0 || leastRs < best[at].CostAt(fromM));
    }

    private static bool IsIn(int zone, int branch) => (zone & (1 << branch)) != 0;

    private void AddToSum(Junction junction, LinkRole role)
    {
        foreach (var branch in junction.Branches)
        {
            sum.Add(branch.In(role).Pieces);
        }
    }

    private void TakeCheaper(CurveBuffer result, CurveBuffer other)
    {
        if (result.Count == 0)
        {
            result.SwapWith(other);
            return;
        }

        CurveAlgebra.Least(result.Pieces, other.Pieces, scratch);
        result.SwapWith(scratch);
    }
}
