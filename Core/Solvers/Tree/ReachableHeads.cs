using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// The heads with which water can arrive at a node in each role. Its curves are needed over these alone.
/// </summary>
/// <param name="Level">The levels that a tank here can have.</param>
internal readonly record struct ReachableHeads(HeadRange Primary, HeadRange Secondary, HeadRange Level)
{
    // Keeps clipping clear of any head that reading the design back may ask for.
    private const double SlackM = 1e-6;

    public HeadRange Of(LinkRole role) => role == LinkRole.Primary ? Primary : Secondary;

    /// <summary>The heads from which a link that leaves this node can start.</summary>
    public HeadRange Start(LinkRole role) => role == LinkRole.Primary ? Primary : Secondary.Including(Level);

    public static ReachableHeads AtSource(HeadRange head) =>
        new(new HeadRange(head.LeastM - SlackM, head.MostM + SlackM), HeadRange.Empty, HeadRange.Empty);

    public ReachableHeads Down(TreeProblem problem, int node)
    {
        ref readonly var site = ref problem.Network[node];
        var primary = Across(problem, node, LinkRole.Primary);
        if (problem.Tanks is not { } tanks)
        {
            return new ReachableHeads(primary, HeadRange.Empty, HeadRange.Empty);
        }

        var mayBeFed = site.MayBeSecondary && !site.MustHaveTank && site.SubtreeDemandLps <= tanks.MostServedLps;
        var level = new HeadRange(
            site.ElevationM + tanks.Settings.MinHeightM,
            double.MinNative(site.ElevationM + tanks.Settings.MaxHeightM, primary.MostM - site.MinPressureM) + SlackM
        );
        return new ReachableHeads(
            primary,
            mayBeFed ? Across(problem, node, LinkRole.Secondary) : HeadRange.Empty,
            site.MayHaveTank ? level : HeadRange.Empty
        );
    }

    private HeadRange Across(TreeProblem problem, int link, LinkRole role)
    {
        var start = Start(role);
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

        ref readonly var site = ref problem.Network[link];
        var gainM = problem.FixedPumpOn(link, role).LiftM - site.ValveDropM;
        var range = new HeadRange(
            double.MaxNative(site.MinHeadM, start.LeastM + gainM - (mostMPerM * site.LengthM) - SlackM),
            start.MostM
                + gainM
                - (leastMPerM * site.LengthM)
                + (site.MayChoosePump ? problem.PumpOn(link, role).MostLiftM : 0)
        );
        return leastMPerM == double.PositiveInfinity || range.IsEmpty ? HeadRange.Empty : range;
    }
}
