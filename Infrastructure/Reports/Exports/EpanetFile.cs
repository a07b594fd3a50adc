using System.Globalization;
using System.Numerics;
using WaterOpt.Core.Hydraulics;

namespace WaterOpt.Infrastructure.Reports.Exports;

/// <summary>
/// The design-flow state as one steady EPANET run. A tank fills and empties at different hours, so the two are apart
/// here: its node draws the filling flow as a demand, its inlet is closed, and it feeds its zone from the design level.
/// </summary>
internal sealed class EpanetFile(SolvedNetwork design)
{
    // EPANET closes the outlets of an empty tank, so the floor lies this far below the design level.
    private const double WaterLeftM = 0.01;
    private const double TankDepthM = 3;

    // EPANET keeps 255 bytes of a comment, and a Devanagari letter takes three.
    private const int CommentLength = 80;

    private readonly EpanetIds ids = new(design);
    private readonly EpanetLayout layout = new(design);

    public static async Task WriteAsync(
        RunReport report,
        SolvedNetwork design,
        Stream stream,
        CancellationToken cancellation
    )
    {
        await using var writer = new StreamWriter(stream, bufferSize: 16 * 1024, leaveOpen: true) { NewLine = "\r\n" };
        foreach (var line in new EpanetFile(design).Lines(report))
        {
            await writer.WriteLineAsync(line.AsMemory(), cancellation);
        }
    }

    private static string Row(params string[] fields) => string.Join('\t', fields);

    private static string Number(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    private static string Comment(string text) => "; " + UserText.Line(text, CommentLength);

    private static string Place(string id, Complex point) => Row(id, Number(point.Real), Number(point.Imaginary));

    private static IEnumerable<string> Section(string name, string columns, IEnumerable<string> rows) =>
        rows.Prepend(";" + columns).Prepend($"[{name}]").Append("");

    private IEnumerable<string> Lines(RunReport report) =>
        new[]
        {
            Section(
                "TITLE",
                "Written by WaterOpt",
                [
                    "Scheme: " + UserText.Line(report.Title, 70),
                    "Design flows. A tank's node draws the flow that fills the tank.",
                    "Each tank feeds its zone from its lowest water level, with its inlet closed.",
                ]
            ),
            Section("JUNCTIONS", "Id, elevation (m), design flow drawn (L/s)", Junctions()),
            Section("RESERVOIRS", "Id, head (m)", [Row(ids.Node(0), Number(design.HeadM(0)), NodeComment(0))]),
            Section(
                "TANKS",
                "Id, floor level (m), initial, least and greatest depth (m), diameter (m), least volume (m3)",
                design.Tanks.Select(Tank)
            ),
            Section("PIPES", "Id, from, to, length (m), diameter (mm), Hazen-Williams C, minor loss, status", Pipes()),
            Section(
                "PUMPS",
                "Id, from, to, curve",
                Parts(EpanetPartKind.Pump).Select(part => Row(part.Id, part.From, part.To, "HEAD", part.Id))
            ),
            Section(
                "VALVES",
                "Id, from, to, diameter (mm), type, head drop (m), minor loss",
                Parts(EpanetPartKind.Valve)
                    .Select(part =>
                        Row(
                            part.Id,
                            part.From,
                            part.To,
                            Number(part.Segment.DiameterMm),
                            "PBV",
                            Number(design.Link(part.Link).ValveDropM),
                            "0"
                        )
                    )
            ),
            Section(
                "CURVES",
                "Id, duty flow (L/s), duty head (m)",
                Parts(EpanetPartKind.Pump)
                    .Select(part =>
                        Row(part.Id, Number(design.Link(part.Link).FlowLps), Number(design.Link(part.Link).Pump!.HeadM))
                    )
            ),
            Section(
                "ENERGY",
                "Percent, and rupees per kWh",
                design.Scheme.PumpsInUse() is { } pumps
                    ?
                    [
                        Row("Global Efficiency", Number(pumps.EfficiencyPercent)),
                        Row("Global Price", Number(pumps.TariffRsPerKwh)),
                    ]
                    : []
            ),
            Section("TIMES", "One steady state", [Row("Duration", "0")]),
            Section("OPTIONS", "Litres per second and metres", [Row("Units", "LPS"), Row("Headloss", "H-W")]),
            Section(
                "COORDINATES",
                layout.IsGeographic ? "Id, longitude, latitude" : "Id, x, y (not to scale)",
                Coordinates()
            ),
            Section("VERTICES", "Id, x, y", layout.IsGeographic ? Parts().SelectMany(Bends) : []),
            Section("BACKDROP", "The map's units", [Row("UNITS", layout.IsGeographic ? "Degrees" : "None")]),
            ["[END]"],
        }.SelectMany(section => section);

    private IEnumerable<EpanetPart> Parts() => design.Links.SelectMany(link => EpanetParts.Of(design, ids, link));

    private IEnumerable<EpanetPart> Parts(EpanetPartKind kind) => Parts().Where(part => part.Kind == kind);

    private IEnumerable<EpanetPart> PartsWithNewJunctions() =>
        Parts().Where(part => part.NewJunctionElevationM is not null);

    private string NodeComment(int node) =>
        Comment(design.Name(node) is { } name ? $"node {design.Id(node)}: {name}" : $"node {design.Id(node)}");

    private IEnumerable<string> Junctions() =>
        design
            .Nodes.Select(node =>
                Row(ids.Node(node), Number(design.ElevationM(node)), Number(DrawnLps(node)), NodeComment(node))
            )
            .Concat(
                PartsWithNewJunctions()
                    .Select(part =>
                        Row(
                            part.To,
                            Number(part.NewJunctionElevationM!.Value),
                            "0",
                            Comment($"on pipe {design.Link(part.Link).Id}")
                        )
                    )
            );

    private double DrawnLps(int node) =>
        design.Tank(node) is null
            ? design.DesignDemandLps(node)
            : Formulas.DesignFlowLps(design.ServedLps(node), design.Scheme.SupplyHours);

    private string Tank(int node)
    {
        var diameterM = Math.Sqrt(design.Tank(node)!.CapacityL / 1000 / TankDepthM * 4 / Math.PI);
        var floorM = design.TankLevelM(node) - WaterLeftM;
        return Row(
            EpanetParts.TankId(ids, node),
            Number(floorM),
            Number(WaterLeftM),
            "0",
            Number(TankDepthM),
            Number(diameterM),
            "0",
            NodeComment(node)
        );
    }

    private IEnumerable<string> Pipes()
    {
        foreach (var part in Parts(EpanetPartKind.Pipe))
        {
            var (link, pipe) = (design.Link(part.Link), part.Segment);
            var comment = Comment($"pipe {link.Id}: {ReportTerms.Of(link.Role)}, {ReportTerms.Of(pipe.Kind)}");
            yield return Row(
                part.Id,
                part.From,
                part.To,
                Number(pipe.LengthM),
                Number(pipe.DiameterMm),
                Number(pipe.Roughness),
                "0",
                "Open",
                comment
            );
        }

        foreach (var node in design.Tanks)
        {
            var (pipe, lengthM) = (design.Link(node).Segments[^1], Math.Max(1, design.Tank(node)!.HeightM));
            var (id, tank) = (ids.Node(node) + ":inlet", EpanetParts.TankId(ids, node));
            yield return Row(
                id,
                ids.Node(node),
                tank,
                Number(lengthM),
                Number(pipe.DiameterMm),
                Number(pipe.Roughness),
                "0",
                "Closed",
                Comment("its flow is the node's demand")
            );
        }
    }

    private IEnumerable<string> Coordinates() =>
        design
            .Nodes.Prepend(0)
            .Select(node => Place(ids.Node(node), layout.Node(node)))
            .Concat(design.Tanks.Select(node => Place(EpanetParts.TankId(ids, node), layout.Tank(node))))
            .Concat(
                PartsWithNewJunctions()
                    .Select(part => Place(part.To, layout.Stretch(part.Link, part.Drawn.From, part.Drawn.To)[^1]))
            );

    private IEnumerable<string> Bends(EpanetPart part) =>
        layout.Stretch(part.Link, part.Drawn.From, part.Drawn.To)[1..^1].Select(point => Place(part.Id, point));
}
