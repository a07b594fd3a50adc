namespace WaterOpt.Core.Solvers.Assembling;

/// <summary>
/// Along a run of stretches with one flow, it costs the same wherever each size lies. This moves the wider sizes
/// upstream as far as their classes allow, which leaves the fewest changes of size. No head on the way falls, and the
/// head at the run's end stays as it was.
/// </summary>
internal sealed class TidyTies(DesignPlan plan, LaidPipes pipes)
{
    private readonly List<(int Link, int Stretch)> run = [];
    private PlannedLevels? levels;

    public static void Apply(DesignPlan plan, LaidPipes pipes)
    {
        var ties = new TidyTies(plan, pipes);
        var isInRun = new bool[plan.Network.NodeCount];
        for (var first = 1; first < plan.Network.NodeCount; first++)
        {
            var isAlone = plan.Network[first].DemandLps > 0 && plan.Stretches.Count(first) == 1;
            if (isInRun[first] || isAlone)
            {
                continue;
            }

            for (int? link = first; link is { } next; link = ties.Continuation(next))
            {
                isInRun[next] = true;
                ties.Extend(next);
            }

            ties.Finish();
        }
    }

    /// <summary>The link that takes all of this one's water on, at the head that it arrives with.</summary>
    private int? Continuation(int link)
    {
        var network = plan.Network;
        if (network[link].DemandLps > 0)
        {
            return null;
        }

        foreach (var child in network.Children(link))
        {
            if (!network[child].IsDry && network[child].SubtreeDemandLps == network[link].SubtreeDemandLps)
            {
                var losesHead = plan.LeavesOpenWater(child) || (plan.Stretches.HasSumps && plan.PumpKw(child) > 0);
                return losesHead ? null : child;
            }
        }

        return null;
    }

    private void Extend(int link)
    {
        var choices = plan.Pipes(link);
        for (var stretch = 0; stretch < choices.Length; stretch++)
        {
            if (choices[stretch].Break is not null)
            {
                Finish();
            }

            if (!plan.Network[link].HasExistingPipe)
            {
                run.Add((link, stretch));
            }
        }
    }

    private void Finish()
    {
        if (run.Count > 1 && !OnlyNarrows())
        {
            if (plan.Stretches.IsRated)
            {
                levels ??= new PlannedLevels(plan, TankHeights.Of(plan, pipes));
            }

            new RunSorter(plan, pipes, levels, run).Sort();
        }

        run.Clear();
    }

    private bool OnlyNarrows()
    {
        int? last = null;
        foreach (var (link, stretch) in run)
        {
            foreach (var (option, _) in pipes.In(link, stretch))
            {
                if (last is { } before && before != option && pipes.DiameterMm(option) >= pipes.DiameterMm(before))
                {
                    return false;
                }

                last = option;
            }
        }

        return true;
    }
}
