using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Loops.Problems;

/// <summary>
/// Turns a scheme into a <see cref="LoopProblem"/>. The nodes keep their positions as vertices, and each link becomes
/// a run of edges. While it builds, a fixed head has the complement of its number.
/// </summary>
internal sealed class ProblemBuilder
{
    private readonly PipeGraph graph;
    private readonly Scheme scheme;
    private readonly LinkOptions options;
    private readonly StretchCutter cutter;
    private readonly Dictionary<string, double> valveDropsM;
    private readonly Dictionary<string, double> pumpsKw;
    private readonly bool hasSumps;

    // By the graph's vertices.
    private readonly Zone[] zones;
    private readonly double[] carriedLps;

    private readonly List<double> demandsLps;
    private readonly List<double> fixedHeadsM;
    private readonly List<HeadNeed> needs = [];
    private readonly List<HeadNeed> innerNeeds = [];
    private readonly List<Edge> edges = [];

    private ProblemBuilder(PipeGraph graph)
    {
        (this.graph, scheme) = (graph, graph.Scheme);
        options = new LinkOptions(scheme);
        cutter = new StretchCutter(scheme);
        valveDropsM = scheme.Valves.ToDictionary(valve => valve.Link, valve => valve.HeadDropM);
        pumpsKw = (scheme.PumpsInUse()?.Fixed ?? []).ToDictionary(pump => pump.Link, pump => pump.PowerKw);
        hasSumps = scheme.PumpsDrawFromSumps();
        demandsLps =
        [
            .. scheme.Nodes.Select(node => Formulas.DesignFlowLps(scheme.DemandLps(node), scheme.SupplyHours)),
        ];
        fixedHeadsM = [.. graph.Sources.Select(source => source.HeadM)];
        carriedLps = [.. graph.Sources.Select(_ => 0.0), .. demandsLps];
        zones = [.. Enumerable.Repeat(new Zone(0, fixedHeadsM.Max(), IsPumped: false), graph.VertexCount)];
    }

    public static LoopProblem Build(PipeGraph graph) => new ProblemBuilder(graph).Build();

    private LoopProblem Build()
    {
        var nodes = graph.Order.Skip(graph.Sources.Count).ToList();
        foreach (var vertex in Enumerable.Reverse(nodes))
        {
            carriedLps[Above(vertex)] += carriedLps[vertex];
        }

        needs.AddRange(scheme.Nodes.Select(_ => default(HeadNeed)));
        foreach (var vertex in nodes)
        {
            var link = graph.LinkAbove(vertex);
            var (start, zone) = Inlet(link, Above(vertex), carriedLps[vertex]);
            var dropM = valveDropsM.GetValueOrDefault(scheme.Links[link].Id);
            zones[vertex] = zone with { GainM = zone.GainM - dropM };
            var leastM = graph.ElevationM(vertex) + scheme.MinPressureM(graph.NodeAt(vertex)) - zones[vertex].GainM;
            needs[Number(vertex)] = new HeadNeed(Number(vertex), Number(vertex), 0, leastM, link);
            AddLink(link, Above(vertex), start, zone, graph.IsOnLoop(link) ? null : carriedLps[vertex]);
        }

        foreach (var link in Enumerable.Range(0, scheme.Links.Count).Except(nodes.Select(graph.LinkAbove)))
        {
            var from = graph.Ends(link).From;
            AddLink(link, from, Number(from), zones[from], flowLps: null);
        }

        return new LoopProblem(
            [.. edges.Select(edge => edge with { From = Final(edge.From), To = Final(edge.To) })],
            [.. demandsLps],
            [.. fixedHeadsM],
            [.. needs, .. innerNeeds.Select(need => need with { From = Final(need.From), To = Final(need.To) })],
            pumpsKw.Values.Sum(PumpRs)
        );

        int Final(int number) => number >= 0 ? number : demandsLps.Count + ~number;
    }

    private int Above(int vertex) => graph.OtherEnd(graph.LinkAbove(vertex), vertex);

    private int Number(int vertex) => graph.IsSource(vertex) ? ~vertex : vertex - graph.Sources.Count;

    private double LeastHeadM(int number) => number >= 0 ? needs[number].LeastHeadM : fixedHeadsM[~number];

    private double PumpRs(double powerKw) =>
        scheme.Pumps!.StationCostRs + (powerKw * scheme.Pumps.LifetimeCostRsPerKw(scheme.SupplyHours));

    /// <summary>Where the link's pipe starts, and its zone, after any fixed pump.</summary>
    private (int Start, Zone Zone) Inlet(int link, int from, double flowLps)
    {
        if (!pumpsKw.TryGetValue(scheme.Links[link].Id, out var powerKw))
        {
            return (Number(from), zones[from]);
        }

        var liftM = powerKw / Formulas.PumpKwPerM(flowLps, scheme.Pumps!.EfficiencyPercent);
        if (graph.IsSource(from) || !hasSumps)
        {
            var levelM = graph.IsSource(from) ? graph.Sources[from].HeadM : zones[from].LevelM;
            return (Number(from), new Zone(zones[from].GainM + liftM, levelM + liftM, IsPumped: true));
        }

        // A sump is a demand to the network above it, and a source to the one below.
        demandsLps[Number(from)] += flowLps;
        fixedHeadsM.Add(graph.ElevationM(from) + liftM);
        return (~(fixedHeadsM.Count - 1), new Zone(0, fixedHeadsM[^1], IsPumped: true));
    }

    private void AddLink(int position, int from, int start, Zone zone, double? flowLps)
    {
        var (link, to) = (scheme.Links[position], graph.OtherEnd(position, from));
        var isReversed = graph.Ends(position).From != from;
        var cut = cutter.Cut(link, isReversed, graph.ElevationM(from), graph.ElevationM(to));
        var end = Number(to);
        innerNeeds.AddRange(
            cut.InnerPoints.Select(point => new HeadNeed(
                start,
                end,
                point.ChainageM / link.LengthM,
                NeedM(point),
                position
            ))
        );

        var startM = 0.0;
        var parts = LinkParts.Join(cut.Stretches.Select(PartOf), LeastHeadM(start), options);
        foreach (var (index, part) in parts.Index())
        {
            var next = index == parts.Count - 1 ? end : AddCut(part.LeastHeadM, position);
            var lengthM = part.EndM - startM;
            var edge = new Edge(part.Options.Select(option => option.Times(lengthM)))
            {
                From = start,
                To = next,
                Link = position,
                LengthM = lengthM,
                StaticM = part.StaticM,
                IsPumped = zone.IsPumped,
                IsOneSize = cut.IsOneSize,
                FixedFlowLps = flowLps,
            };
            edges.Add(edge);
            (start, startM) = (next, part.EndM);
        }

        double NeedM(GroundPoint point) => point.ElevationM + scheme.Limits.MinPipePressureM - zone.GainM;

        LinkPart PartOf(Stretch stretch, int index)
        {
            var staticM = zone.LevelM - stretch.LowestGroundM;
            var rated = options.PerMetre(link, staticM, zone.IsPumped);
            var fitting = flowLps is { } knownLps ? LinkOptions.Carrying(rated, knownLps) : rated;
            var leastM = index == cut.Stretches.Length - 1 ? LeastHeadM(end) : NeedM(stretch.End);
            return new LinkPart(stretch.End.ChainageM, leastM, staticM, [.. fitting]);
        }
    }

    private int AddCut(double leastHeadM, int link)
    {
        var vertex = demandsLps.Count;
        demandsLps.Add(0);
        needs.Add(new HeadNeed(vertex, vertex, 0, leastHeadM, link));
        return vertex;
    }

    /// <param name="GainM">What the valves and pumps above have added to the true head.</param>
    /// <param name="LevelM">The true head when the flow stops.</param>
    private readonly record struct Zone(double GainM, double LevelM, bool IsPumped);
}
