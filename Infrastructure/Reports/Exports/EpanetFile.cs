using WaterOpt.Core.Hydraulics;
using static WaterOpt.Infrastructure.Reports.Exports.EpanetText;

namespace WaterOpt.Infrastructure.Reports.Exports;

/// <summary>
/// The design-flow state as one steady EPANET run. A tank fills and empties at different hours, so the two are apart
/// here: its node draws the filling flow as a demand, its inlet is closed, and it feeds its zone from the design level.
/// A sump is parted likewise: its node draws the pump's flow, and the pump lifts from a reservoir on the ground.
/// </summary>
internal sealed class EpanetFile(SolvedNetwork design)
{
    // EPANET closes the outlets of an empty tank, so the floor lies this far below the design level.
    private const double WaterLeftM = 0.01;
    private const double UsualDepthM = 3;

    private readonly EpanetPipework pipework = new(design);

    private EpanetIds Ids => pipework.Ids;

    public static Task WriteAsync(
        RunReport report,
        SolvedNetwork design,
        Stream stream,
        CancellationToken cancellation
    ) => EpanetText.WriteAsync(new EpanetFile(design).Sections(report), stream, cancellation);

    private IEnumerable<string>[] Sections(RunReport report)
    {
        var minorLossPercent = design.Scheme.MinorLossPercent;
        var lowered = minorLossPercent > 0 ? $" (lowered, to add {Number(minorLossPercent)}% for fittings)" : "";
        return
        [
            Title(
                report.Title,
                "Design flows. A node with a tank or a sump draws the flow that fills it.",
                "Each tank feeds its zone from its lowest water level, with its inlet closed."
            ),
            Section(
                "JUNCTIONS",
                "Id, elevation (m), design flow drawn (L/s)",
                design.Nodes.Select(Junction).Concat(pipework.Joints())
            ),
            Section(
                "RESERVOIRS",
                "Id, head (m)",
                pipework.Sources().Concat(design.Pumps.Where(design.HasSump).Select(Sump))
            ),
            Section(
                "TANKS",
                "Id, floor level (m), initial, least and greatest depth (m), diameter (m), least volume (m3)",
                design.Tanks.Select(Tank)
            ),
            Section(
                "PIPES",
                $"Id, from, to, length (m), diameter (mm), Hazen-Williams C{lowered}, minor loss, status",
                pipework.Pipes().Concat(design.Tanks.Select(Inlet))
            ),
            Section("PUMPS", "Id, from, to, curve", pipework.Pumps()),
            Section(
                "VALVES",
                "Id, from, to, diameter (mm), type, drop or outlet pressure (m), minor loss",
                pipework.Valves()
            ),
            Section("CURVES", "Id, duty flow (L/s), duty head (m)", pipework.Curves()),
            Section("ENERGY", "Percent, and rupees per kWh", pipework.Energy()),
            Section("TIMES", "One steady state", [Row("Duration", "0")]),
            Section("OPTIONS", "Litres per second and metres", Options()),
            Section(
                "COORDINATES",
                pipework.Layout.IsGeographic ? "Id, longitude, latitude" : "Id, x, y",
                pipework.Coordinates()
            ),
            Section("VERTICES", "Id, x, y", pipework.Vertices()),
            Section("BACKDROP", "The map's units", pipework.Backdrop()),
        ];
    }

    private IEnumerable<string> Options()
    {
        yield return Row("Units", "LPS");
        yield return Row("Headloss", "H-W");

        // At its usual accuracy EPANET stops before the small flows that close loops have settled.
        if (!design.IsTree)
        {
            yield return Row("Accuracy", "0.00001");
        }
    }

    private string Junction(int node)
    {
        var ownLps = design.Tank(node) is null
            ? design.DesignDemandLps(node)
            : Formulas.DesignFlowLps(design.ServedLps(node), design.Scheme.SupplyHours);
        var sumpsLps =
            design.Pumps.Count == 0
                ? 0
                : design.Children(node).Where(design.HasSump).Sum(link => design.Link(link).FlowLps);
        return Row(
            Ids.Node(node),
            Number(design.ElevationM(node)),
            Number(ownLps + sumpsLps),
            pipework.NodeComment(node)
        );
    }

    private string Sump(int link) =>
        Row(
            Ids.Sump(link),
            Number(design.Link(link).Pump!.SumpLevelM!.Value),
            Comment($"sump of pipe {design.Link(link).Id}")
        );

    private string Tank(int node)
    {
        var givenDepthM = design.Scheme.Tanks!.WaterDepthM;
        var depthM = givenDepthM > 0 ? givenDepthM : UsualDepthM;
        var diameterM = Math.Sqrt(design.Tank(node)!.CapacityL / 1000 / depthM * 4 / Math.PI);
        var levels = Row(
            Number(design.TankLevelM(node) - WaterLeftM),
            Number(WaterLeftM),
            "0",
            Number(depthM + WaterLeftM)
        );
        return Row(Ids.Tank(node), levels, Number(diameterM), "0", pipework.NodeComment(node));
    }

    private string Inlet(int node)
    {
        var (pipe, lengthM) = (design.Link(node).Segments[^1], Math.Max(1, design.Tank(node)!.HeightM));
        var ends = Row(Ids.Node(node) + ":inlet", Ids.Node(node), Ids.Tank(node));
        var size = Row(Number(lengthM), Number(pipe.DiameterMm), Number(pipe.Roughness));
        return Row(ends, size, "0", "Closed", Comment("its flow is the node's demand"));
    }
}
