using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Hydraulics;

/// <summary>
/// Cuts new links at their profile points and, where pressure classes or breaks are to be chosen, again into the fewest
/// equal parts that rise or fall no more than the class step.
/// </summary>
internal sealed class StretchCutter(Scheme scheme)
{
    // A rise of exactly two steps in decimal may be a little more in binary.
    private const double StepTolerance = 1e-9;

    private readonly bool cutsByClass = scheme.PressureBreaks.Count > 0 || scheme.IsRated();

    public CutLink Cut(Network network, int link) => Cut(network.LinkInto(link), GroundOf(network, link));

    /// <param name="againstFlow">Whether the link is drawn from its downstream end.</param>
    public CutLink Cut(Link link, bool againstFlow, double startGroundM, double endGroundM) =>
        Cut(link, GroundOf(link, againstFlow, startGroundM, endGroundM));

    /// <summary>How many stretches the network has, found without making them.</summary>
    public long CountStretches(Network network)
    {
        var count = 0L;
        for (var link = 1; link < network.NodeCount; link++)
        {
            count += IsOneSize(network.LinkInto(link)) ? 1 : CountStretches(GroundOf(network, link));
        }

        return count;
    }

    /// <inheritdoc cref="CountStretches(Network)"/>
    public long CountStretches(PipeGraph graph)
    {
        var count = 0L;
        foreach (var (position, link) in scheme.Links.Index())
        {
            var (from, to) = graph.Ends(position);
            var ground = GroundOf(link, againstFlow: false, graph.ElevationM(from), graph.ElevationM(to));
            count += IsOneSize(link) ? 1 : CountStretches(ground);
        }

        return count;
    }

    private static GroundPoint[] GroundOf(Network network, int link)
    {
        var drawn = network.LinkInto(link);
        var againstFlow = drawn.From == network.NodeId(link);
        return GroundOf(drawn, againstFlow, network[network[link].Parent].ElevationM, network[link].ElevationM);
    }

    private static GroundPoint[] GroundOf(Link link, bool againstFlow, double startGroundM, double endGroundM)
    {
        var (start, end) = (new GroundPoint(0, startGroundM), new GroundPoint(link.LengthM, endGroundM));
        if (link.Profile is not { Count: > 0 } profile)
        {
            return [start, end];
        }

        var inner = profile.Where(point => point.ChainageM > 0 && point.ChainageM < link.LengthM);
        var alongFlow = againstFlow
            ? inner.Reverse().Select(point => new GroundPoint(link.LengthM - point.ChainageM, point.ElevationM))
            : inner.Select(point => new GroundPoint(point.ChainageM, point.ElevationM));
        return [start, .. alongFlow, end];
    }

    private static GroundPoint Between(GroundPoint from, GroundPoint to, double share) =>
        new(double.Lerp(from.ChainageM, to.ChainageM, share), double.Lerp(from.ElevationM, to.ElevationM, share));

    private CutLink Cut(Link link, GroundPoint[] ground)
    {
        if (IsOneSize(link))
        {
            var whole = new Stretch(ground[0], ground[^1], ground.Min(point => point.ElevationM));
            return new CutLink([whole], ground[1..^1], IsOneSize: true);
        }

        var stretches = new Stretch[CountStretches(ground)];
        var next = 0;
        for (var piece = 1; piece < ground.Length; piece++)
        {
            var (from, to) = (ground[piece - 1], ground[piece]);
            var parts = CountParts(from, to);
            var start = from;
            for (var part = 1; part <= parts; part++)
            {
                var end = part == parts ? to : Between(from, to, (double)part / parts);
                stretches[next++] = new Stretch(start, end, Math.Min(start.ElevationM, end.ElevationM));
                start = end;
            }
        }

        return new CutLink(stretches, [], IsOneSize: false);
    }

    private bool IsOneSize(Link link) => scheme.Pipework.OneSizePerLink || link.ExistingDiameterMm is not null;

    private long CountStretches(GroundPoint[] ground)
    {
        var count = 0L;
        for (var piece = 1; piece < ground.Length; piece++)
        {
            count += CountParts(ground[piece - 1], ground[piece]);
        }

        return count;
    }

    private int CountParts(GroundPoint from, GroundPoint to)
    {
        var steps = Math.Abs(to.ElevationM - from.ElevationM) / scheme.Pipework.ClassStepM;
        return cutsByClass ? Math.Max(1, (int)Math.Ceiling(steps - StepTolerance)) : 1;
    }
}
