namespace WaterOpt.Core.Solvers.Assembling;

/// <summary>
/// Along a run of stretches with one flow, it costs the same wherever each size lies. This moves the wider sizes
/// upstream as far as their classes allow, which leaves the fewest changes of size. No head on the way falls, and the
/// head at the run's end stays as it was.
/// </summary>
internal sealed class TidyTies
{
    private readonly DesignPlan plan;
    private readonly LaidPipes pipes;
    private readonly PlannedLevels? levels;
    private readonly List<(int Link, int Stretch)> run = [];

    private TidyTies(DesignPlan plan, LaidPipes pipes)
    {
        this.plan = plan;
        this.pipes = pipes;
        levels = plan.Stretches.IsRated ? new PlannedLevels(plan, TankHeights.Of(plan, pipes)) : null;
    }

    public static void Apply(DesignPlan plan, LaidPipes pipes)
    {
        var ties = new TidyTies(plan, pipes);
        var isInRun = new bool[plan.Network.NodeCount];
        for (var first = 1; first < plan.Network.NodeCount; first++)
        {
            if (isInRun[first])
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
        if (run.Count > 1)
        {
            Sort();
        }

        run.Clear();
    }

    private void Sort()
    {
        // For each size in use, its length in each stretch of the run.
        var lengthsM = new Dictionary<int, double[]>();
        for (var place = 0; place < run.Count; place++)
        {
            foreach (var pipe in pipes.In(run[place].Link, run[place].Stretch))
            {
                if (!lengthsM.ContainsKey(pipe.Option))
                {
                    lengthsM[pipe.Option] = new double[run.Count];
                }

                lengthsM[pipe.Option][place] += pipe.LengthM;
            }
        }

        if (lengthsM.Count == 1)
        {
            return;
        }

        int[] options = [.. lengthsM.Keys.OrderByDescending(pipes.DiameterMm).ThenBy(HeadlossMPerM).ThenBy(key => key)];
        for (var hasMoved = true; hasMoved; )
        {
            hasMoved = false;
            for (var wide = 0; wide < options.Length; wide++)
            {
                for (var narrow = options.Length - 1; narrow > wide; narrow--)
                {
                    foreach (var places in Interchangeable(options[wide], options[narrow]))
                    {
                        hasMoved |= Repack([.. places], lengthsM[options[wide]], lengthsM[options[narrow]]);
                    }
                }
            }
        }

        for (var place = 0; place < run.Count; place++)
        {
            var laid = options.Select(option => new LaidPipe(option, lengthsM[option][place]));
            pipes.Replace(run[place].Link, run[place].Stretch, laid.Where(pipe => pipe.LengthM > 0));
        }
    }

    /// <summary>The sets of places in the run within which two sizes may be exchanged.</summary>
    private IEnumerable<IGrouping<double, int>> Interchangeable(int wide, int narrow)
    {
        if (HeadlossMPerM(wide) > HeadlossMPerM(narrow))
        {
            // So rough a pipe would take head from the places that it moved past.
            return [];
        }

        // Whole links of one size can only change places if they are equally long.
        return Enumerable
            .Range(0, run.Count)
            .Where(place => Allows(run[place], wide) && Allows(run[place], narrow))
            .GroupBy(place => plan.Stretches.IsOneSize(run[place].Link) ? plan.Network[run[place].Link].LengthM : 0);
    }

    /// <returns>Whether any pipe moved.</returns>
    private static bool Repack(int[] places, double[] wideM, double[] narrowM)
    {
        var hasMoved = false;
        var leftM = places.Sum(place => wideM[place]);
        foreach (var place in places)
        {
            var roomM = wideM[place] + narrowM[place];
            var takenM = leftM > roomM - LaidPipes.NegligibleLengthM ? roomM : leftM;
            takenM = takenM < LaidPipes.NegligibleLengthM && takenM < roomM ? 0 : takenM;
            hasMoved |= takenM > wideM[place] + LaidPipes.NegligibleLengthM;
            (wideM[place], narrowM[place]) = (takenM, roomM - takenM);
            leftM -= takenM;
        }

        return hasMoved;
    }

    private bool Allows((int Link, int Stretch) place, int option) =>
        HeadlossMPerM(place.Link, option) < double.PositiveInfinity
        && levels?.Stands(place.Link, place.Stretch, option) != false;

    /// <summary>The same all along the run, wherever the limits allow the option.</summary>
    private double HeadlossMPerM(int option) => run.Min(place => HeadlossMPerM(place.Link, option));

    private double HeadlossMPerM(int link, int option) =>
        plan.Tables.HeadlossMPerM(link, plan.Links[link].Role)[option];
}
