using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Explanations;

/// <summary>
/// Finds the low ground where no pressure class stands, by following the lowest zone level that each stretch can have:
/// every break, sump and tank is taken that still leaves the head needed further on.
/// </summary>
internal sealed class Valleys
{
    private static readonly DiagnosticKind NoClassStands = new(
        "no-class-stands",
        Severity.Error,
        "No pressure class on offer stands the static pressure or the surge in a pipe."
    );

    private readonly BestCase best;
    private readonly Network network;
    private readonly LeastNeeds needs;

    private Valleys(BestCase best) => (this.best, network, needs) = (best, best.Network, new LeastNeeds(best));

    /// <summary>The worst place on each link that has one, the worst link first.</summary>
    public static IEnumerable<Diagnostic> Find(BestCase best) =>
        best.Network.Scheme.IsRated() ? new Valleys(best).Find() : [];

    /// <summary>Where no one place is impossible, yet the scheme has a design only without its ratings.</summary>
    /// <param name="unrated">That design.</param>
    public static Diagnostic Blame(BestCase best, VerifiedDesign unrated)
    {
        var network = best.Network;
        var worst = Enumerable
            .Range(1, network.NodeCount - 1)
            .Select(link => (Link: link, State: unrated.Links[network[link].LinkPosition]))
            .MaxBy(each =>
                each.State.StaticPressureM - best.StrongestM(each.Link, each.State.Role, each.State.IsPumped)
            )
            .State;
        return NoClassStands.At(
            $"pipe {worst.Id}",
            $"The ratings rule out every design that delivers the water. In the cheapest design without them, the "
                + $"classes on offer fit worst on pipe {worst.Id}, which stands at {worst.StaticPressureM:0.#} m. Add "
                + $"stronger classes in more sizes, or offer more kinds of pressure break."
        );
    }

    private IEnumerable<Diagnostic> Find()
    {
        var atNodes = new List<Way>[network.NodeCount];
        atNodes[0] = [new Way(LinkRole.Primary, IsPumped: false, network.Scheme.Source.HeadM)];
        var found = new List<Overload>();
        for (var link = 1; link < network.NodeCount; link++)
        {
            var ways = AtInlet(link, atNodes[network[link].Parent]);
            var overloads = new List<Overload>();
            foreach (var (index, stretch) in best.Cut(link).Stretches.Index())
            {
                ways = Along(link, index, stretch, ways);
                var loads = ways.Select(way => Load(link, index, stretch, way)).ToList();
                var standing = loads.FindAll(load => load.ExcessM <= Verifier.HeadToleranceM);
                if (standing.Count > 0)
                {
                    ways = standing.ConvertAll(load => load.Way);
                }
                else if (loads.Count > 0)
                {
                    overloads.Add(loads.MinBy(load => load.ExcessM)!);
                }
            }

            found.AddRange(overloads.OrderByDescending(load => load.ExcessM).Take(1));
            atNodes[link] = ways;
        }

        return found.OrderByDescending(load => load.ExcessM).Select(Describe);
    }

    /// <summary>The ways in which water can start down the link, before any pump or break.</summary>
    private List<Way> AtInlet(int link, List<Way> above)
    {
        var parent = network[link].Parent;
        List<Way> ways = [.. above];
        if (network[parent].MayHaveTank && above.Exists(way => way.Role == LinkRole.Primary))
        {
            var topWaterM = network.TankHeightRange(parent).LeastM + network.Scheme.Tanks!.WaterDepthM;
            ways.Add(new Way(LinkRole.Secondary, IsPumped: false, network[parent].ElevationM + topWaterM));
        }

        return ways.FindAll(way => best.Roles.Allows(link, way.Role));
    }

    /// <summary>The lowest level of each kind that the stretch can stand at.</summary>
    private List<Way> Along(int link, int index, Stretch stretch, List<Way> above)
    {
        var hasFixedPump = index == 0 && network[link].FixedPumpKw > 0;
        List<Way> ways = hasFixedPump ? [] : [.. above];
        foreach (var role in above.Select(way => way.Role).Distinct())
        {
            if (index == 0 && best.Lifts(link, role) is { } lifts)
            {
                var drawnFromM = network[link].Parent == 0 ? network.Scheme.Source.HeadM : stretch.Start.ElevationM;
                ways.Add(new Way(role, IsPumped: true, drawnFromM + lifts.LeastM));
            }

            var outletsM = network.Scheme.PressureBreaks.Select(kind =>
                stretch.Start.ElevationM + kind.OutletPressureM
            );
            var enoughM = outletsM.Where(outletM =>
                !hasFixedPump && outletM >= needs[link, role, index] - Verifier.HeadToleranceM
            );
            ways.AddRange(enoughM.Select(outletM => new Way(role, IsPumped: false, outletM)));
        }

        return
        [
            .. ways.OrderBy(way => way.LevelM)
                .DistinctBy(way => (way.Role, way.IsPumped))
                .Select(way => way with { LevelM = Math.Max(way.LevelM, needs[link, way.Role, index]) }),
        ];
    }

    private Overload Load(int link, int index, Stretch stretch, Way way) =>
        new(link, index, stretch, way, best.StrongestM(link, way.Role, way.IsPumped));

    private Diagnostic Describe(Overload load)
    {
        var link = network.LinkInto(load.Link);
        var (stretch, way) = (load.Stretch, load.Way);
        GroundPoint[] points = [stretch.End, stretch.Start, .. best.Cut(load.Link).InnerPoints];
        var lowest = points.MinBy(point => point.ElevationM);

        // Where the head needed further on is too much by itself, no break could help.
        var neededM = needs[load.Link, way.Role, load.Index];
        var isForHead = neededM - lowest.ElevationM > load.StrongestM;
        var levelM = isForHead ? neededM : way.LevelM;
        var why = isForHead ? " for the water to reach the ground beyond" : "";
        var surge = way.IsPumped ? " with the pump's surge" : "";
        var (strongest, strengthen) =
            link.ExistingRatingM <= load.StrongestM
                ? ("the existing pipe", "Replace the pipe")
                : ("the strongest pipe that the limits allow", "Add a stronger class");
        var relieve = network.Scheme.PressureBreaks.Count == 0 && !isForHead ? ", offer pressure breaks" : "";
        return NoClassStands.At(
            $"pipe {link.Id}",
            $"No class stands the pressure in pipe {link.Id}, {best.PlaceOf(load.Link, lowest)}. The ground there is "
                + $"at {lowest.ElevationM:0.##} m and the static level must be at least {levelM:0.##} m{why}, "
                + $"which makes {levelM - lowest.ElevationM:0.##} m of pressure, but {strongest} stands "
                + $"{load.StrongestM:0.##} m{surge}. {strengthen}{relieve}, take a higher route, or check the levels."
        );
    }

    /// <summary>One way in which water can reach a stretch, at the lowest zone level that it can then have.</summary>
    private readonly record struct Way(LinkRole Role, bool IsPumped, double LevelM);

    private sealed record Overload(int Link, int Index, Stretch Stretch, Way Way, double StrongestM)
    {
        public double ExcessM => Way.LevelM - Stretch.LowestGroundM - StrongestM;
    }
}
