using WaterOpt.Core.Designs;

namespace WaterOpt.Infrastructure.Reports.Drawings;

/// <summary>A pump, a break or a valve as drawings show it.</summary>
internal sealed record Fitting(string Symbol, string Tip, LinkPiece Piece);

/// <summary>The symbols, colours and tips of a design's parts, the same in every drawing.</summary>
internal sealed class NetworkStyle
{
    private const int TipLength = 200;

    private static readonly string[] Colours = ["c0", "c1", "c2", "c3", "c4", "c5"];

    private readonly SolvedNetwork design;
    private readonly string?[] zoneColours;
    private readonly double largestMm;

    public NetworkStyle(SolvedNetwork design)
    {
        this.design = design;
        largestMm = design
            .Result.Links.SelectMany(link => link.Segments)
            .Select(pipe => pipe.DiameterMm)
            .DefaultIfEmpty(1)
            .Max();

        // Only a tank with pipes of its own takes a colour. Depth-first order gives neighbouring zones different ones.
        zoneColours = new string?[design.Count];
        var zones = 0;
        foreach (var link in design.Links.Where(design.LeavesTank).Order())
        {
            zoneColours[design.Parent(link)] ??= Colour(zones++);
        }
    }

    public static int ColourCount => Colours.Length;

    /// <summary>Too large to draw every node.</summary>
    public bool IsLarge => design.Count > Outline.MostNodes;

    public static string Colour(int index) => Colours[index % Colours.Length];

    public string ZoneColour(int node) => zoneColours[design.ServingTank(node)] ?? "main";

    /// <summary>Its own symbol is larger than a plain node's dot.</summary>
    public bool IsLandmark(int node) => design.IsSource(node) || design.Tank(node) is not null;

    /// <summary>The name, after the id if that is a short code which the name does not already end in.</summary>
    public string NodeLabel(int node) =>
        (design.Id(node), design.Name(node)) switch
        {
            (var id, null) => id,
            ({ Length: <= 6 } id, var name)
                when id.Any(char.IsDigit) && !name.EndsWith(id, StringComparison.OrdinalIgnoreCase) => $"{id} {name}",
            (_, var name) => name,
        };

    public Shape Node(int node, Point at) =>
        Shape.Mark(
            Symbol(node),
            at,
            ZoneColour(node),
            $"{UserText.Line(design.Mention(node), TipLength)}: {Facts(node)}"
        );

    /// <summary>The pale band under a secondary pipe that shows its tank's zone.</summary>
    public IEnumerable<Shape> Zone(int link, IReadOnlyList<Point> line) =>
        design.IsSecondary(link) ? [Shape.Line("zone " + ZoneColour(link), line)] : [];

    public string PipeColour(int link) => design.IsSecondary(link) ? ZoneColour(link) : "main";

    /// <summary>From 1.2 to 4, for the design's widest pipe.</summary>
    public double Thickness(double diameterMm) => Math.Round(1.2 + (2.8 * diameterMm / largestMm), 1);

    public Shape Pipe(int link, IReadOnlyList<Point> line)
    {
        var state = design.Link(link);
        var dashes = state.Segments[0].Kind == SegmentKind.Existing ? " existing" : "";
        var sizes = UserText.Line(PipeNames.Of(state), TipLength);
        return Shape.Line($"pipe {PipeColour(link)}{dashes}", line) with
        {
            Thickness = Thickness(state.Segments.Max(pipe => pipe.DiameterMm)),
            Tip =
                $"Pipe {UserText.Line(state.Id, TipLength)}: {sizes}; "
                + $"{Figures.Fixed(design.LengthM(link))} m, {Figures.Fixed(state.FlowLps, 2)} L/s",
        };
    }

    /// <summary>The link's pump, breaks and valve, in the order of flow.</summary>
    public IReadOnlyList<Fitting> Fittings(int link)
    {
        var state = design.Link(link);
        if (state is { Pump: null, Breaks.Count: 0, ValveDropM: 0 })
        {
            return [];
        }

        return
        [
            .. design
                .Pieces(link)
                .Where(piece => piece.Kind != PieceKind.Pipe)
                .Select(piece => FittingOf(state, piece)),
        ];
    }

    /// <summary>A diameter on a pale patch that interrupts its pipe.</summary>
    public static Shape[] Diameter(string text, Point at)
    {
        var half = Math.Max(1, (Lettering.Width(text) / 2) - 5);
        return [Shape.Line("patch", at.Moved(-half, 0), at.Moved(half, 0)), Shape.Label(text, at, "size")];
    }

    private static Fitting FittingOf(LinkState link, LinkPiece piece)
    {
        if (piece.Break is { } built)
        {
            var outletM = Figures.Fixed(built.OutletHeadM - built.GroundM, 1);
            var tip =
                $"{UserText.Line(built.Name, TipLength)}, {Figures.Fixed(built.ChainageM)} m along the pipe: "
                + $"pressure from {Figures.Fixed(built.InletHeadM - built.GroundM, 1)} m to {outletM} m";
            return new(ReportTerms.IsTank(built) ? "break" : "reducer", tip, piece);
        }

        if (piece.Kind == PieceKind.Valve)
        {
            return new("valve", $"Valve: takes away {Figures.Fixed(link.ValveDropM, 2)} m", piece);
        }

        var pump = link.Pump!;
        var origin = pump.SumpLevelM is null ? "" : " from a sump";
        return new(
            "pump",
            $"Pump: {Figures.Fixed(pump.PowerKw, 2)} kW, lifts {Figures.Fixed(pump.HeadM, 2)} m{origin}",
            piece
        );
    }

    private string Symbol(int node) =>
        node switch
        {
            _ when design.IsSource(node) => "source",
            _ when design.Tank(node) is not null => "tank",
            _ when design.DemandLps(node) > 0 => "village",
            _ => "junction",
        };

    private string Facts(int node)
    {
        if (design.IsSource(node))
        {
            var supplyLps = Figures.Fixed(design.SupplyLps(node), 2);
            return $"head {Figures.Fixed(design.HeadM(node), 2)} m, supplies {supplyLps} L/s";
        }

        var pressure = $"pressure {Figures.Fixed(design.PressureM(node), 2)} m";
        return design.Tank(node) is { } tank ? $"{pressure}; tank of {ReportTerms.Size(tank)}" : pressure;
    }
}
