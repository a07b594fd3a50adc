using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using static WaterOpt.Infrastructure.Reports.Exports.EpanetText;

namespace WaterOpt.Infrastructure.Reports.Exports;

/// <summary>
/// The rows for all that lies along a design's links. A file adds its own rows for the nodes, and for the tanks and
/// sumps that links start from.
/// </summary>
internal sealed class EpanetPipework(SolvedNetwork design)
{
    // Headloss goes as C to the power −1.852, so a lower C adds the minor losses exactly, at any flow.
    private readonly double roughnessFactor = Math.Pow(
        1 + (design.Scheme.MinorLossPercent / 100),
        -1 / Formulas.FlowExponent
    );

    /// <summary>Whether C also takes up the 0.3% or less by which EPANET's constants differ from ours.</summary>
    public bool HasOurFriction { get; init; }

    public EpanetIds Ids { get; } = new(design);

    public EpanetLayout Layout { get; } = new(design);

    public string NodeComment(int node) =>
        Comment(design.Name(node) is { } name ? $"node {design.Id(node)}: {name}" : $"node {design.Id(node)}");

    /// <summary>For [JUNCTIONS].</summary>
    public IEnumerable<string> Joints() => Parts(HasJoints).Where(part => part.EndsAtJoint).Select(Joint);

    /// <summary>For [RESERVOIRS].</summary>
    public IEnumerable<string> Sources() =>
        design.Sources.Select(node => Row(Ids.Node(node), Number(design.HeadM(node)), NodeComment(node)));

    /// <summary>For [PIPES].</summary>
    public IEnumerable<string> Pipes() =>
        Parts(_ => true).Where(part => part.Piece.Kind == PieceKind.Pipe).Select(Pipe);

    public IEnumerable<EpanetPart> PumpParts() =>
        Parts(link => design.Link(link).Pump is not null).Where(part => part.Piece.Kind == PieceKind.Pump);

    /// <summary>For [PUMPS].</summary>
    public IEnumerable<string> Pumps() => PumpParts().Select(part => Row(part.Id, part.From, part.To, "HEAD", part.Id));

    /// <summary>For [CURVES]: each pump's duty.</summary>
    public IEnumerable<string> Curves() =>
        PumpParts()
            .Select(part =>
                Row(part.Id, Number(design.Link(part.Link).FlowLps), Number(design.Link(part.Link).Pump!.HeadM))
            );

    /// <summary>For [VALVES]: fixed valves, and breaks of both kinds, which hold their outlet's pressure.</summary>
    /// <param name="throttles">A fixed valve loses its head at the design flow, and none when the flow stops.</param>
    public IEnumerable<string> Valves(bool throttles = false) =>
        Parts(link => design.Link(link) is { ValveDropM: > 0 } or { Breaks.Count: > 0 })
            .Where(part => part.Piece.Kind is PieceKind.Valve or PieceKind.Break)
            .Select(part => throttles && part.Piece.Kind == PieceKind.Valve ? Throttle(part) : Valve(part));

    /// <summary>For [ENERGY].</summary>
    public IEnumerable<string> Energy()
    {
        if (design.Scheme.PumpsInUse() is not { } pumps)
        {
            return [];
        }

        return
        [
            Row("Global Efficiency", Number(pumps.EfficiencyPercent)),
            Row("Global Price", Number(pumps.TariffRsPerKwh)),
        ];
    }

    /// <summary>For [COORDINATES]: sources, nodes, tanks, sumps and joints.</summary>
    public IEnumerable<string> Coordinates() =>
        design
            .Sources.Concat(design.Nodes)
            .Select(node => Place(Ids.Node(node), Layout.Node(node)))
            .Concat(design.Tanks.Select(node => Place(Ids.Tank(node), Layout.Tank(node))))
            .Concat(design.Pumps.Where(design.HasSump).Select(link => Place(Ids.Sump(link), Layout.Sump(link))))
            .Concat(design.Links.Where(HasJoints).SelectMany(JointPlaces));

    /// <summary>For [VERTICES].</summary>
    public IEnumerable<string> Vertices() => design.Links.Where(Layout.HasBends).SelectMany(Bends);

    /// <summary>For [BACKDROP].</summary>
    public IEnumerable<string> Backdrop() => [Row("UNITS", Layout.IsGeographic ? "Degrees" : "None")];

    /// <summary>EPANET has 10.667 and D^4.871 in its Hazen-Williams formula.</summary>
    private static double ForOurFriction(SegmentState pipe)
    {
        var ofDiameter = Math.Pow(pipe.DiameterMm / 1000, Formulas.DiameterExponent - 4.871);
        return Math.Pow(10.667 / Formulas.HazenWilliamsConstant * ofDiameter, 1 / Formulas.FlowExponent);
    }

    /// <summary>Spares most links the making of their parts for sections that they have no row in.</summary>
    private bool HasJoints(int link) =>
        design.Link(link) is not { Pump: null, ValveDropM: 0, Breaks.Count: 0, Segments.Count: 1 }
        || design.GivenLink(link).Profile is { Count: > 0 };

    private IEnumerable<EpanetPart> Parts(Func<int, bool> ofLink) =>
        design.Links.Where(ofLink).SelectMany(link => EpanetParts.Of(design, Ids, link));

    private string Joint(EpanetPart part)
    {
        var place = $"{Figures.Fixed(part.Piece.End.ChainageM)} m along pipe {design.Link(part.Link).Id}";
        return Row(part.To, Number(part.Piece.End.GroundM), "0", Comment(place));
    }

    private string Pipe(EpanetPart part)
    {
        var (link, pipe) = (design.Link(part.Link), part.Segment);
        var name = pipe.Name is null ? "" : ", " + pipe.Name;
        var comment = Comment($"pipe {link.Id}: {ReportTerms.Of(link.Role)}, {ReportTerms.Of(pipe.Kind)}{name}");
        var roughness = Number(roughnessFactor * pipe.Roughness * (HasOurFriction ? ForOurFriction(pipe) : 1));
        return Row(
            part.Id,
            part.From,
            part.To,
            Number(part.Piece.LengthM),
            Number(pipe.DiameterMm),
            roughness,
            "0",
            "Open",
            comment
        );
    }

    private string Valve(EpanetPart part)
    {
        var ends = Row(part.Id, part.From, part.To, Number(part.Segment.DiameterMm));
        return part.Piece.Break is BreakState built
            ? Row(ends, "PRV", Number(built.OutletHeadM - built.GroundM), "0", Comment(built.Name))
            : Row(ends, "PBV", Number(design.Link(part.Link).ValveDropM), "0");
    }

    private string Throttle(EpanetPart part)
    {
        const double gravityMPerS2 = 9.80665;
        var (link, diameterMm) = (design.Link(part.Link), part.Segment.DiameterMm);
        var speedMPerS = Formulas.SpeedMPerS(link.FlowLps, diameterMm);
        var coefficient = speedMPerS > 0 ? 2 * gravityMPerS2 * link.ValveDropM / (speedMPerS * speedMPerS) : 0;
        return Row(part.Id, part.From, part.To, Number(diameterMm), "TCV", Number(coefficient), "0");
    }

    private IEnumerable<string> JointPlaces(int link)
    {
        var line = Layout.Line(link);
        return EpanetParts
            .Of(design, Ids, link)
            .Where(part => part.EndsAtJoint)
            .Select(part => Place(part.To, line.At(part.DrawnTo)));
    }

    private IEnumerable<string> Bends(int link)
    {
        var line = Layout.Line(link);
        return EpanetParts
            .Of(design, Ids, link)
            .SelectMany(part => line.BendsBetween(part.DrawnFrom, part.DrawnTo).Select(bend => Place(part.Id, bend)));
    }
}
