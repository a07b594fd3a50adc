using WaterOpt.Core.Designs;

namespace WaterOpt.Infrastructure.Reports.Exports;

internal enum EpanetPartKind
{
    Pump,
    Valve,
    Pipe,
}

/// <summary>One of EPANET's links.</summary>
/// <param name="Link">Our link, of which it is a part.</param>
/// <param name="NewJunctionElevationM">Null unless it ends at a junction that the export adds.</param>
/// <param name="Drawn">The fractions of our link between which it is drawn.</param>
internal sealed record EpanetPart(
    EpanetPartKind Kind,
    int Link,
    string Id,
    string From,
    string To,
    SegmentState Segment,
    double? NewJunctionElevationM,
    (double From, double To) Drawn
);

/// <summary>
/// EPANET's link is one pump, one valve or one size of pipe, so each of ours becomes a chain of them.
/// </summary>
internal static class EpanetParts
{
    private const double DrawnShareOfFitting = 0.1;

    public static string TankId(EpanetIds ids, int node) => ids.Node(node) + ":tank";

    public static IEnumerable<EpanetPart> Of(SolvedNetwork design, EpanetIds ids, int link)
    {
        var (state, parent, id, end) = (design.Link(link), design.Parent(link), ids.Link(link), ids.Node(link));
        var from = design.LeavesTank(link) ? TankId(ids, parent) : ids.Node(parent);
        var startM = design.ElevationM(parent);
        var drawn = 0.0;

        // A curve needs a flow and a head, and a pump that lacks either changes nothing.
        if (state is { Pump.HeadM: > 0, FlowLps: > 0 })
        {
            yield return Fitting(EpanetPartKind.Pump, ":pump");
        }

        if (state.ValveDropM > 0)
        {
            yield return Fitting(EpanetPartKind.Valve, ":valve");
        }

        var (pipesFrom, laidM) = (drawn, 0.0);
        for (var index = 0; index < state.Segments.Count; index++)
        {
            var segment = state.Segments[index];
            var suffix = segment.Kind switch
            {
                SegmentKind.Parallel => ":parallel",
                _ when index == 0 => "",
                _ => $":{index + 1}",
            };
            if (segment.Kind != SegmentKind.New || index == state.Segments.Count - 1)
            {
                yield return new(EpanetPartKind.Pipe, link, id + suffix, from, end, segment, null, (drawn, 1));
                continue;
            }

            laidM += segment.LengthM;
            var share = laidM / design.Network[link].LengthM;
            var joint = index == 0 ? end + ":joint" : $"{end}:joint{index + 1}";
            var reached = pipesFrom + (share * (1 - pipesFrom));
            yield return new(
                EpanetPartKind.Pipe,
                link,
                id + suffix,
                from,
                joint,
                segment,
                startM + (share * (design.ElevationM(link) - startM)),
                (drawn, reached)
            );
            (from, drawn) = (joint, reached);
        }

        EpanetPart Fitting(EpanetPartKind kind, string suffix)
        {
            var part = new EpanetPart(
                kind,
                link,
                id + suffix,
                from,
                end + suffix,
                state.Segments[0],
                startM,
                (drawn, drawn + DrawnShareOfFitting)
            );
            (from, drawn) = (part.To, part.Drawn.To);
            return part;
        }
    }
}
