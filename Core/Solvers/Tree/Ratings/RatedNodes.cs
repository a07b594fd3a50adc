using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Solvers.Tree.Ratings;

/// <summary>
/// With ratings, the way up prices whatever begins a zone: each tank's outlet, break and sump. Below one of those, it
/// no longer matters what level the water came with.
/// </summary>
internal sealed class RatedNodes : ISubtreeCurves
{
    private readonly TreeProblem problem;
    private readonly NodeRecord[] records;
    private readonly PumpSearch search;
    private readonly OutletOffers outlets;

    public RatedNodes(TreeProblem problem, NodeRecord[] records, CurveStore store)
    {
        (this.problem, this.records) = (problem, records);
        Curves = new RatedCurves(problem, records, store);
        search = new PumpSearch(Curves);
        outlets = new OutletOffers(problem, Curves, search);
    }

    public RatedCurves Curves { get; }

    public (long Curves, long Pieces) Effort => Curves.Stretches.Effort;

    public void Compute(int node)
    {
        records[node].Rated = new RatedSubtree();
        foreach (var child in problem.Network.Children(node))
        {
            var mayBeFed = !problem.Network[child].IsDry && Curves.LinkOf(child, LinkRole.Secondary) is not null;
            if (mayBeFed && !records[node].ReachableHeads.Level.IsEmpty)
            {
                records[child].Rated!.Outlet ??= OutletOf(child);
            }
        }

        Curves.PrepareTank(node);
        PrepareLink(node, LinkRole.Primary);
        PrepareLink(node, LinkRole.Secondary);
    }

    public bool IsOpen(int child) => Curves.IsOpen(child);

    public List<TankLevel> TanksAt(int node) => records[node].Rated!.Tank.Levels;

    public ChosenLink Choose(int link, LinkRole role, Supply supply)
    {
        if (Curves.LinkOf(link, role) is not { } rated)
        {
            return ChosenLink.None;
        }

        var pump = problem.PumpOn(link, role);
        var best = pump is { IsRequired: true } ? ChosenLink.None : WithoutPump(link, role, supply, rated);
        var pumped = rated.Sump;
        if (supply.IsOpenWater)
        {
            pumped = pump is { } offer
                ? search.Best(link, role, offer, supply, offer.HeadsFrom(supply.HeadM), best.TotalRs)
                : ChosenLink.None;
        }

        return Piece.IsClearlyLess(pumped.TotalRs, best.TotalRs) ? pumped : best;
    }

    public Supply Lay(int link, LinkRole role, in ChosenLink chosen, Span<PipeChoice> pipes)
    {
        var (stretch, headM, zone) = (0, chosen.HeadM, chosen.Zone);
        pipes[0] = chosen.Pipe;
        while (true)
        {
            Curves.Pause();
            var end = Curves.AtEnd(link, role, zone);
            Curves.Stretches.SetTo(link, role, Curves.LinkOf(link, role)!.Pipes, zone, end.Levels, clips: false);
            (stretch, headM) = Curves.Stretches.Lay(end.Curve, stretch, headM, pipes);
            if (stretch == pipes.Length)
            {
                return new Supply(headM, zone);
            }

            zone = new ZoneLevel(headM);
        }
    }

    public double LeastSourceHeadM(int link, double fromM)
    {
        const LinkRole Role = LinkRole.Primary;
        if (Curves.LinkOf(link, Role) is not { } rated)
        {
            return double.PositiveInfinity;
        }

        var pump = problem.PumpOn(link, Role);
        var leastM = double.PositiveInfinity;
        if (pump is not { IsRequired: true })
        {
            var breaks = new CurveBuffer();
            rated.Pipes.OfferBreaks(0, breaks);
            leastM = Math.Min(
                LeastLevelM(link, new ZoneLevel(fromM)),
                breaks.Count > 0 ? breaks.Pieces[0].HeadM : leastM
            );
        }

        if (pump is { } offer)
        {
            var liftedM = LeastLevelM(link, new ZoneLevel(fromM + offer.LeastLiftM, IsPumped: true));
            leastM = Math.Min(leastM, liftedM - offer.MostLiftM);
        }

        return leastM > fromM + Piece.HeadToleranceM ? leastM : fromM;
    }

    public bool CanServe(int node, LinkRole role) =>
        Curves.LinkOf(node, role) is not null && Curves.AtEnd(node, role, ZoneLevel.Lowest).Curve.Count > 0;

    /// <summary>The lowest level from this one up that gives the head which its own classes need.</summary>
    private double LeastLevelM(int link, ZoneLevel zone)
    {
        while (true)
        {
            Curves.Pause();
            var curve = Curves.AtStart(link, LinkRole.Primary, zone).Curve;
            if (curve.Count == 0 || curve[0].HeadM <= zone.LevelM)
            {
                return curve.Count == 0 ? double.PositiveInfinity : zone.LevelM;
            }

            zone = zone with { LevelM = curve[0].HeadM };
        }
    }

    private ChosenLink WithoutPump(int link, LinkRole role, Supply supply, RatedLink rated)
    {
        var pipedRs = Piece.CostOf(Curves.AtStart(link, role, supply.Zone).Curve, supply.HeadM);
        if (rated.Pipes.BreakCheaperThan(pipedRs, 0, supply.HeadM) is not { } cheaper)
        {
            return new ChosenLink(default, 0, supply.HeadM, pipedRs) { Zone = supply.Zone };
        }

        var broken = new PipeChoice { Break = cheaper.Kind };
        return new ChosenLink(broken, 0, cheaper.HeadM, cheaper.CostRs) { Zone = new ZoneLevel(cheaper.HeadM) };
    }

    private OutletSteps OutletOf(int link)
    {
        var site = problem.Network[problem.Network[link].Parent];
        var kinds = problem.Tanks!;
        if (!kinds.AreStandard)
        {
            return outlets.Over(link, kinds.LevelsAt(site));
        }

        var offers = new List<(double, Piece[])>();
        foreach (
            var levels in kinds.LowestFirst.Select(kind => kinds.LevelsAt(site, kind)).Where(each => !each.IsEmpty)
        )
        {
            Curves.Pause();
            var outlet = Supply.FromOutlet(levels.MostM, kinds.Settings.WaterDepthM);
            var costRs = Choose(link, LinkRole.Secondary, outlet).TotalRs;
            offers.Add((levels.MostM, costRs < double.PositiveInfinity ? [new Piece(levels.MostM, costRs, 0)] : []));
        }

        return new OutletSteps(offers);
    }

    private void PrepareLink(int link, LinkRole role)
    {
        var needM = LeastNodeHeadM(link, role) + problem.Network[link].ValveDropM;
        if (needM == double.PositiveInfinity)
        {
            return;
        }

        var kinds = problem.Network.Scheme.PressureBreaks;
        var rated = new RatedLink(new RatedPipes(problem.Stretches.Count(link), kinds.Count));
        records[link].Rated![role] = rated;
        for (var stretch = problem.Stretches.Count(link) - 1; stretch >= 0; stretch--)
        {
            needM = Math.Max(needM, problem.Stretches.LeastEndHeadM(link, stretch, frictionM: 0));
            rated.LeastHeadM = needM;
            for (var kind = 0; kind < kinds.Count; kind++)
            {
                var levelM = problem.Stretches.At(link, stretch).Start.ElevationM + kinds[kind].OutletPressureM;
                var costRs = double.PositiveInfinity;
                if (levelM > needM - HeadRange.SlackM && problem.MayBreak(link, stretch))
                {
                    Curves.Pause();
                    costRs = kinds[kind].CostRs + Curves.AfterBreakRs(link, role, stretch, levelM);
                }

                rated.Pipes.SetBreak(stretch, kind, levelM, costRs);
            }
        }

        if (problem.Network[link].Parent != 0 && problem.PumpOn(link, role) is { } pump)
        {
            var sump = Supply.FromOutlet(problem.StartGroundM(link), 0);
            rated.Sump = search.Best(link, role, pump, sump, pump.HeadsFrom(sump.HeadM), double.PositiveInfinity);
        }
    }

    /// <summary>
    /// What the node and the branches that must run on from its head need at least; infinite if none will do.
    /// </summary>
    private double LeastNodeHeadM(int node, LinkRole role)
    {
        var leastM = records[node].ReachableHeads.Of(role).LeastM;
        foreach (var child in problem.Network.Children(node))
        {
            var below = Curves.LinkOf(child, role);
            var mayBeFed = role == LinkRole.Primary && IsOpen(child);
            if (!mayBeFed && !(below?.Sump.TotalRs < double.PositiveInfinity))
            {
                leastM = Math.Max(leastM, below?.LeastHeadM ?? double.PositiveInfinity);
            }
        }

        return leastM;
    }
}
