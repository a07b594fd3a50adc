using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Epanet;

internal enum EpanetNodeKind
{
    Junction,
    Reservoir,
    Tank,
}

internal sealed record EpanetNode(string Id, EpanetNodeKind Kind, FilePlace FilePlace, double ElevationM)
{
    /// <summary>Of a reservoir or a tank.</summary>
    public double LowestHeadM { get; init; }

    /// <summary>As a scheme states it: spread over the supply hours, it gives the design flow.</summary>
    public double DemandLps { get; init; }

    public string Words => $"{Kind} {Id}";
}

/// <summary>Reads junctions with their demands, reservoirs and tanks, in our units.</summary>
internal sealed class EpanetNodes(EpanetText text, EpanetOptions options, double supplyHours, ReadContext context)
{
    private readonly EpanetPatterns patterns = new(text, options, context);
    private double totalMeanLps;
    private double totalPeakLps;
    private bool hasPeaks;

    public List<EpanetNode> Read()
    {
        var listedDemands = text[EpanetSection.Demands].ToLookup(line => line[0]);
        List<EpanetNode> nodes =
        [
            .. text[EpanetSection.Junctions].Select(line => Junction(line, listedDemands[line[0]])),
            .. text[EpanetSection.Reservoirs].Select(Reservoir),
            .. text[EpanetSection.Tanks].Select(Tank),
        ];
        context.CheckCount(nodes.Count, default);
        ReportStrayDemands(listedDemands, nodes);
        if (hasPeaks)
        {
            context.Report(
                EpanetDiagnostics.Reading,
                default,
                InvariantText.Of($"Each junction's design flow is the peak of its pattern: {totalPeakLps:0.###} L/s ")
                    + InvariantText.Of($"in all, for a mean demand of {totalMeanLps:0.###} L/s. Where the day's water ")
                    + "needs a greater flow to pass within the supply hours, that is taken instead."
            );
        }

        return nodes;
    }

    private EpanetNode Junction(EpanetLine line, IEnumerable<EpanetLine> listedDemands)
    {
        var elevationM = Level(line, 1, $"The elevation of junction {line[0]}");

        // [DEMANDS] replaces the junction's own demand, and does not add to it.
        var own = patterns.Demand(line, 2);
        var demands = listedDemands.Select(listed => patterns.Demand(listed, 1)).DefaultIfEmpty(own).ToList();
        var peakLps = EpanetPatterns.PeakLps(demands);
        var meanLps = demands.Sum(demand => demand.BaseLps * demand.Pattern.Mean);
        if (meanLps < 0)
        {
            context.Report(
                EpanetDiagnostics.Unsupported,
                line.FilePlace,
                $"Junction {line[0]} has a negative demand, which is an inflow, and water can enter only at a known "
                    + "level. Make it a reservoir at the head that it supplies, or set its demand to 0."
            );
            return new(line[0], EpanetNodeKind.Junction, line.FilePlace, elevationM);
        }

        // A peak and a short supply day describe the same crowding of demand, so they must not be multiplied.
        var demandLps = EpanetOptions.Tidy(Math.Max(meanLps, peakLps * supplyHours / 24));
        hasPeaks |= demands.Exists(demand => demand.BaseLps != 0 && demand.Pattern.Greatest > demand.Pattern.Least);
        totalMeanLps += meanLps;
        totalPeakLps += peakLps;
        return new(line[0], EpanetNodeKind.Junction, line.FilePlace, elevationM) { DemandLps = demandLps };
    }

    private EpanetNode Reservoir(EpanetLine line)
    {
        var headM = Level(line, 1, $"The head of reservoir {line[0]}");
        if (patterns.Named(line, 2) is { } pattern)
        {
            headM *= pattern.LeastAboveZero;
            context.Report(
                EpanetDiagnostics.Reading,
                line.FilePlace,
                $"The head of reservoir {line[0]} follows a pattern, and is taken at its lowest, {headM:0.##} m."
            );
        }

        return new(line[0], EpanetNodeKind.Reservoir, line.FilePlace, headM) { LowestHeadM = headM };
    }

    private EpanetNode Tank(EpanetLine line)
    {
        // EPANET still takes the old way to write a reservoir, as a tank with a level alone.
        if (line.Count <= 3)
        {
            return Reservoir(line);
        }

        var floorM = Level(line, 1, $"The elevation of tank {line[0]}");
        var leastDepthM = Level(line, 3, $"The minimum level of tank {line[0]}");
        return new(line[0], EpanetNodeKind.Tank, line.FilePlace, floorM) { LowestHeadM = floorM + leastDepthM };
    }

    private double Level(EpanetLine line, int index, string what) => options.Metres(line.Number(index, what, context));

    private void ReportStrayDemands(ILookup<string, EpanetLine> listedDemands, List<EpanetNode> nodes)
    {
        var junctions = nodes.Where(node => node.Kind == EpanetNodeKind.Junction).Select(node => node.Id).ToHashSet();
        foreach (var stray in listedDemands.Where(lines => !junctions.Contains(lines.Key)))
        {
            context.Report(
                InputDiagnostics.Missing,
                stray.First().FilePlace,
                $"A demand is given for {Names.Quote(stray.Key)}, which is not under [JUNCTIONS]. "
                    + "Correct the id, or remove the line."
            );
        }
    }
}
