using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// The heads with which water can arrive at a node in each role. Its curves are needed over these alone.
/// </summary>
/// <param name="Level">The outlet levels that a tank here can have.</param>
internal readonly record struct ReachableHeads(HeadRange Primary, HeadRange Secondary, HeadRange Level)
{
    public HeadRange Of(LinkRole role) => role == LinkRole.Primary ? Primary : Secondary;

    /// <summary>The heads from which a link that leaves this node can start.</summary>
    public HeadRange Start(LinkRole role) => role == LinkRole.Primary ? Primary : Secondary.Including(Level);

    public static ReachableHeads AtSource(HeadRange head) =>
        new(new(head.LeastM - HeadRange.SlackM, head.MostM + HeadRange.SlackM), HeadRange.Empty, HeadRange.Empty);

    public ReachableHeads Down(TreeProblem problem, int node)
    {
        ref readonly var site = ref problem.Network[node];
        var primary = Across(problem, node, LinkRole.Primary);
        if (problem.Tanks is not { } tanks)
        {
            return new ReachableHeads(primary, HeadRange.Empty, HeadRange.Empty);
        }

        var mayBeFed = site.MayBeSecondary && !site.MustHaveTank && site.SubtreeDemandLps <= tanks.MostServedLps;
        var levels = site.MayHaveTank ? tanks.LevelsAt(site) : HeadRange.Empty;
        var highestM = double.MinNative(levels.MostM, primary.MostM - tanks.FillingM(site)) + HeadRange.SlackM;
        return new ReachableHeads(
            primary,
            mayBeFed ? Across(problem, node, LinkRole.Secondary) : HeadRange.Empty,
            levels with
            {
                MostM = highestM,
            }
        );
    }

    private HeadRange Across(TreeProblem problem, int link, LinkRole role)
    {
        var start = problem.ClipsToReach ? Start(role) : HeadRange.All;
        if (start.IsEmpty)
        {
            return HeadRange.Empty;
        }

        var (leastMPerM, mostMPerM) = (double.PositiveInfinity, 0.0);
        foreach (var headlossMPerM in problem.Tables.HeadlossMPerM(link, role))
        {
            leastMPerM = double.MinNative(leastMPerM, headlossMPerM);
            mostMPerM = double.MaxNative(mostMPerM, headlossMPerM < double.PositiveInfinity ? headlossMPerM : 0);
        }

        if (problem.PumpOn(link, role) is { } pump)
        {
            var groundM = problem.StartGroundM(link);
            var drawn = problem.HasSumps ? start.Including(new HeadRange(groundM, groundM)) : start;
            start = new HeadRange(drawn.LeastM + (pump.IsRequired ? pump.LeastLiftM : 0), drawn.MostM + pump.MostLiftM);
        }

        ref readonly var site = ref problem.Network[link];
        var lowestM = start.LeastM - site.ValveDropM - (mostMPerM * site.LengthM) - HeadRange.SlackM;
        var highestM = start.MostM - site.ValveDropM - (leastMPerM * site.LengthM);
        var range = new HeadRange(double.MaxNative(site.MinHeadM, lowestM), highestM);
        return leastMPerM == double.PositiveInfinity || range.IsEmpty ? HeadRange.Empty : range;
    }
}
