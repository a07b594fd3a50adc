using WaterOpt.Core.Designs;

namespace WaterOpt.Infrastructure.Reports.Drawings;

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
        foreach (var link in Enumerable.Range(1, design.Count - 1).Where(design.LeavesTank))
        {
            zoneColours[design.Parent(link)] ??= Colour(zones++);
        }
    }

    public static int ColourCount => Colours.Length;

    public static string Colour(int index) => Colours[index % Colours.Length];

    public string ZoneColour(int node) => zoneColours[design.ServingTank(node)] ?? "main";

    /// <summary>Its own symbol is larger than a plain node's dot.</summary>
    public bool IsLandmark(int node) => node == 0 || design.Tank(node) is not null;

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

    public Shape Pipe(int link, IReadOnlyList<Point> line)
    {
        var state = design.Link(link);
        var colour = design.IsSecondary(link) ? ZoneColour(link) : "main";
        var dashes = state.Segments[0].Kind == SegmentKind.Existing ? " existing" : "";
        return Shape.Line($"pipe {colour}{dashes}", line) with
        {
            Thickness = Math.Round(1.2 + (2.8 * state.Segments.Max(pipe => pipe.DiameterMm) / largestMm), 1),
            Tip =
                $"Pipe {UserText.Line(state.Id, TipLength)}: {ReportTerms.Diameters(state)} mm, "
                + $"{Figures.Fixed(design.Network[link].LengthM)} m, {Figures.Fixed(state.FlowLps, 2)} L/s",
        };
    }

    /// <summary>The link's pump and valve, in the order of flow.</summary>
    public IEnumerable<(string Symbol, string Tip)> Fittings(int link)
    {
        if (design.Link(link).Pump is { } pump)
        {
            yield return ("pump", $"Pump: {Figures.Fixed(pump.PowerKw, 2)} kW, adds {Figures.Fixed(pump.HeadM, 2)} m");
        }

        var dropM = design.Link(link).ValveDropM;
        if (dropM > 0)
        {
            yield return ("valve", $"Valve: takes away {Figures.Fixed(dropM, 2)} m");
        }
    }

    /// <summary>A diameter on a pale patch that interrupts its pipe.</summary>
    public static Shape[] Diameter(string text, Point at)
    {
        var half = Math.Max(1, (Lettering.Width(text) / 2) - 5);
        return [Shape.Line("patch", at.Moved(-half, 0), at.Moved(half, 0)), Shape.Label(text, at, "size")];
    }

    private string Symbol(int node) =>
        node switch
        {
            0 => "source",
            _ when design.Tank(node) is not null => "tank",
            _ when design.Network[node].DemandLps > 0 => "village",
            _ => "junction",
        };

    private string Facts(int node)
    {
        if (node == 0)
        {
            return $"head {Figures.Fixed(design.HeadM(0), 2)} m";
        }

        var pressure = $"pressure {Figures.Fixed(design.PressureM(node), 2)} m";
        return design.Tank(node) is { } tank ? $"{pressure}; tank of {ReportTerms.Size(tank)}" : pressure;
    }
}
