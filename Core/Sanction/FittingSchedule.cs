using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>Places the air, scour and isolating valves of a main. A pipe that is already laid keeps its own.</summary>
public sealed class FittingSchedule
{
    // Nearer than this, two valves would share a chamber.
    private const double SamePlaceM = 5;

    // csharpier-ignore
    private static readonly double[] NominalSizesMm =
    [
        15, 20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000,
    ];

    private readonly MainGround ground = new();
    private readonly BuiltNetwork network;
    private readonly ValveSizes[] valveSizes;

    public FittingSchedule(Scheme scheme, VerifiedDesign design)
        : this(new BuiltNetwork(scheme, design)) { }

    internal FittingSchedule(BuiltNetwork network)
    {
        this.network = network;
        valveSizes = [.. network.Norms.ValveSizesInUse().OrderBy(row => row.UpToPipeMm)];
    }

    /// <summary>In order of chainage.</summary>
    public IReadOnlyList<Fitting> On(WaterMain main)
    {
        ground.Follow(network, main);
        var (summits, lows) = ground.Turns(network.Norms.MinSummitM);
        var (first, last) = (ground.Points[0], ground.Points[^1]);
        var isDeadEnd = !JoinsAnother(last.Reach) && last.Reach.To.Branches(main.Role) == 0;
        List<Fitting> fittings = [];
        foreach (var (start, end) in ground.Links)
        {
            if (start.Reach.StartsAtWater || start.Reach.State.Pump is not null)
            {
                Add(start, FittingKind.IsolatingValve, FittingReason.Outlet);
            }
            else if (start == first || start.Reach.From.Branches(main.Role) > 1)
            {
                Add(start, FittingKind.IsolatingValve, FittingReason.Branch);
            }

            if (end.Reach.To.IsConfluence)
            {
                Add(end, FittingKind.IsolatingValve, FittingReason.Junction);
            }
        }

        // Where a main leaves or joins another, the other's valves serve. Open water needs no air valve.
        lows.RemoveAll(low => (low == first && !first.Reach.StartsAtWater) || (low == last && !isDeadEnd));
        summits.RemoveAll(summit => summit == first || (summit == last && !isDeadEnd) || ground.IsOpenAt(summit));
        AddFeetOfRisingMains(lows);
        lows.ForEach(low => Add(low, FittingKind.ScourValve, FittingReason.LowPoint));
        summits.ForEach(summit => Add(summit, FittingKind.AirValve, FittingReason.Summit));
        foreach (var chainageM in Intervals(summits, lows))
        {
            Add(ground.At(chainageM), FittingKind.AirValve, FittingReason.Interval);
        }

        fittings.Sort(ByPlace);
        return fittings;

        void Add(GroundPoint at, FittingKind kind, FittingReason reason)
        {
            var pipe = at.Reach.PipeAt(at.AlongLinkM);
            if (pipe.Kind != SegmentKind.Existing)
            {
                var sizeMm = SizeMm(kind, pipe.DiameterMm);
                fittings.Add(new(main.Number, at.Reach.State.Id, at.ChainageM, at.LevelM, kind, sizeMm, reason));
            }
        }
    }

    /// <summary>The size that valves are sold in which is nearest to a bore; of two as near, the larger.</summary>
    internal static double NominalMm(double boreMm)
    {
        for (var index = 1; index < NominalSizesMm.Length; index++)
        {
            if (boreMm < (NominalSizesMm[index - 1] + NominalSizesMm[index]) / 2)
            {
                return NominalSizesMm[index - 1];
            }
        }

        return 100 * Math.Round(boreMm / 100, MidpointRounding.AwayFromZero);
    }

    private static int ByPlace(Fitting one, Fitting other) =>
        one.ChainageM == other.ChainageM ? one.Kind - other.Kind : one.ChainageM.CompareTo(other.ChainageM);

    private static bool JoinsAnother(Reach last) => last.To.Feed != last || last.To.Node is null;

    /// <summary>
    /// A rising main cannot drain back through its pump, so its foot is a low point whatever lies before.
    /// </summary>
    private void AddFeetOfRisingMains(List<GroundPoint> lows)
    {
        var known = lows.Count;
        var next = 0;
        foreach (var (start, end) in ground.Links)
        {
            while (next < known && lows[next].ChainageM < start.ChainageM - SamePlaceM)
            {
                next++;
            }

            var hasValve = next < known && lows[next].ChainageM < end.ChainageM;
            var rises = end.LevelM >= start.LevelM + network.Norms.MinSummitM;
            if (start.Reach.State.Pump is not null && rises && !hasValve)
            {
                lows.Add(start);
            }
        }

        lows.Sort((one, other) => one.ChainageM.CompareTo(other.ChainageM));
    }

    private double SizeMm(FittingKind kind, double boreMm)
    {
        var nominalMm = NominalMm(boreMm);
        var row = 0;
        while (row < valveSizes.Length - 1 && valveSizes[row].UpToPipeMm < nominalMm)
        {
            row++;
        }

        return kind switch
        {
            FittingKind.AirValve => valveSizes[row].AirValveMm,
            FittingKind.ScourValve => valveSizes[row].ScourValveMm,
            _ => nominalMm,
        };
    }

    /// <summary>
    /// Divides each run between places that let air out into the fewest equal parts that are short enough.
    /// </summary>
    private IEnumerable<double> Intervals(List<GroundPoint> summits, List<GroundPoint> lows)
    {
        List<double> ventsM = [0, ground.LengthM, .. ground.OpeningsM];
        summits.ForEach(summit => ventsM.Add(summit.ChainageM));
        ventsM.Sort();
        var nextLow = 0;
        for (var index = 1; index < ventsM.Count; index++)
        {
            var (fromM, runM) = (ventsM[index - 1], ventsM[index] - ventsM[index - 1]);
            var parts = (int)Math.Ceiling(runM / network.Norms.AirValveSpacingM);
            while (nextLow < lows.Count && lows[nextLow].ChainageM <= fromM + SamePlaceM)
            {
                nextLow++;
            }

            // Air does not gather at the bottom of a valley, so one more part moves a valve off it.
            var lowM = nextLow < lows.Count ? lows[nextLow].ChainageM - fromM : runM;
            if (lowM < runM - SamePlaceM && Math.Abs(Math.IEEERemainder(lowM, runM / parts)) < SamePlaceM)
            {
                parts++;
            }

            for (var part = 1; part < parts; part++)
            {
                yield return fromM + (runM * part / parts);
            }
        }
    }
}
