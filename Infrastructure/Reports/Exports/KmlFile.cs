using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text;
using System.Xml;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Reports.Drawings;
using WaterOpt.Infrastructure.Reports.Layout;

namespace WaterOpt.Infrastructure.Reports.Exports;

/// <summary>
/// The design for Google Earth: each size of pipe in its place, as wide as its bore and in its zone's colour. It names
/// no icon or other file, so opening it fetches nothing.
/// </summary>
internal sealed class KmlFile(SolvedNetwork design, XmlWriter xml)
{
    public const string ContentType = "application/vnd.google-earth.kml+xml";

    private const int BufferChars = 32 * 1024;
    private const int TextLength = 300;

    // The page's colours, brightened to show on satellite images. KML writes opacity, blue, green, red.
    private static readonly Dictionary<string, string> Colours = new()
    {
        ["main"] = "ffff7a1f",
        ["c0"] = "ffb4e61e",
        ["c1"] = "ff1a8cff",
        ["c2"] = "ffff6ec0",
        ["c3"] = "ff28e6a0",
        ["c4"] = "ffa050ff",
        ["c5"] = "ffffd778",
        ["road"] = "b4d0d0d0",
    };

    private readonly SitePlan plan = design.Plan!;
    private readonly NetworkStyle style = new(design);

    public static async Task WriteAsync(
        RunReport report,
        SolvedNetwork design,
        Stream stream,
        CancellationToken cancellation
    )
    {
        // XmlWriter's own asynchronous methods cost a task for each tag, so it fills a buffer that is emptied here.
        var buffer = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        await using var writer = new StreamWriter(stream, bufferSize: BufferChars, leaveOpen: true);
        using (var xml = XmlWriter.Create(buffer, new() { OmitXmlDeclaration = true }))
        {
            var file = new KmlFile(design, xml);
            var roads = file.plan.UnbuiltRoutes();
            file.Start(report.Title);
            await FolderAsync("Pipes", design.Links, file.WritePipes);
            await FolderAsync("Sources, tanks and nodes", design.Sources.Concat(design.Nodes), file.WriteNode);
            await FolderAsync(
                "Pumps, breaks and valves",
                design.Links.Where(link => file.style.Fittings(link).Count > 0),
                file.WriteFittings
            );
            await FolderAsync("Routes not taken", roads, road =>
                file.WriteRoad(road.Link.Id, road.Link.LengthM, road.Route)
            );
            xml.WriteEndDocument();

            async Task FolderAsync<T>(string name, IEnumerable<T> items, Action<T> write)
            {
                if (!items.Any())
                {
                    return;
                }

                xml.WriteStartElement("Folder");
                xml.WriteElementString("name", name);
                foreach (var item in items)
                {
                    write(item);
                    if (buffer.Length > BufferChars)
                    {
                        await writer.WriteAsync(buffer, cancellation);
                        buffer.Clear();
                    }
                }

                xml.WriteEndElement();
            }
        }

        await writer.WriteAsync(buffer, cancellation);
    }

    private static string Text(string text) => UserText.Line(text, TextLength);

    /// <summary>Viewers read a description as HTML, and fill in any "$[…]", so it is escaped for both.</summary>
    private static string Description(IEnumerable<string?> lines) =>
        string.Join(
            "<br>",
            lines
                .OfType<string>()
                .Select(line => WebUtility.HtmlEncode(Text(line)).Replace("$", "&#36;", StringComparison.Ordinal))
        );

    private static string Metres(double metres) => $"{Figures.Fixed(metres, 2)} m";

    private void Start(string title)
    {
        // The mark by which the file is known for ours, and not taken for a survey.
        xml.WriteComment("Written by WaterOpt");
        xml.WriteStartElement("kml", "http://www.opengis.net/kml/2.2");
        xml.WriteStartElement("Document");
        xml.WriteElementString("name", Text(title));
        HashSet<string> written = [];
        foreach (var link in design.Links)
        {
            foreach (var pipe in design.Link(link).Segments.Where(pipe => written.Add(LineStyle(link, pipe))))
            {
                WriteStyle(LineStyle(link, pipe), "LineStyle", style.PipeColour(link), "width", Width(pipe));
            }
        }

        WriteStyle("road", "LineStyle", "road", "width", 1.5);
        foreach (
            var colour in Enumerable.Range(0, NetworkStyle.ColourCount).Select(NetworkStyle.Colour).Prepend("main")
        )
        {
            WriteStyle("landmark-" + colour, "IconStyle", colour, "scale", 1.2);
            WriteStyle("node-" + colour, "IconStyle", colour, "scale", 0.6);
        }
    }

    /// <summary>In whole pixels, from 2 to 8.</summary>
    private double Width(SegmentState pipe) => Math.Round(2 * style.Thickness(pipe.DiameterMm));

    private string LineStyle(int link, SegmentState pipe) =>
        InvariantText.Of($"pipe-{style.PipeColour(link)}-{Width(pipe)}");

    private void WriteStyle(string id, string kind, string colour, string measure, double size)
    {
        xml.WriteStartElement("Style");
        xml.WriteAttributeString("id", id);
        xml.WriteStartElement(kind);
        xml.WriteElementString("color", Colours[colour]);
        xml.WriteElementString(measure, size.ToString(CultureInfo.InvariantCulture));
        xml.WriteEndElement();

        // The usual balloon would show the name too, as HTML.
        xml.WriteStartElement("BalloonStyle");
        xml.WriteElementString("text", "$[description]");
        xml.WriteEndElement();
        xml.WriteEndElement();
    }

    private void WritePipes(int link)
    {
        var (state, route) = (design.Link(link), plan.Route(link));
        if (route.Count == 0)
        {
            return;
        }

        var (line, from) = (new Polyline(route, plan.EastScale), 0.0);
        var zone = design.IsSecondary(link) ? $"Fed by the tank at {design.Mention(design.ServingTank(link))}" : null;
        foreach (var pipe in state.Segments)
        {
            var to = Math.Min(1, from + (pipe.LengthM / design.LengthM(link)));
            string?[] facts =
            [
                $"Pipe {state.Id}, from {state.From} to {state.To}",
                $"{PipeNames.Of(pipe)}, {ReportTerms.Of(pipe.Kind)}, {Figures.Fixed(pipe.LengthM)} m long",
                pipe.RatingM is { } ratingM ? $"Rated {Figures.Fixed(ratingM)} m" : null,
                $"{Figures.Fixed(pipe.FlowLps, 2)} L/s at {Figures.Fixed(pipe.SpeedMPerS, 2)} m/s",
                zone,
            ];
            WritePlacemark(
                $"{state.Id}: {PipeNames.Of(pipe)}",
                facts,
                LineStyle(link, pipe),
                [line.At(from), .. line.BendsBetween(from, to), line.At(to)]
            );
            from = pipe.Kind == SegmentKind.New ? to : 0;
        }
    }

    private void WriteNode(int node)
    {
        if (plan.Place(node) is not { } place)
        {
            return;
        }

        var water = design.IsSource(node)
            ? $"Source: head {Metres(design.HeadM(node))}, supplies {Figures.Fixed(design.SupplyLps(node), 2)} L/s"
            : $"Pressure {Metres(design.PressureM(node))}, demand {Figures.Fixed(design.DemandLps(node), 3)} L/s";
        var tank = design.Tank(node) is { } built ? $"Tank of {ReportTerms.Size(built)}" : null;
        var size = style.IsLandmark(node) ? "landmark-" : "node-";
        string?[] facts = [design.Mention(node), $"Ground {Metres(design.ElevationM(node))}", water, tank];
        WritePlacemark(design.Name(node) ?? design.Id(node), facts, size + style.ZoneColour(node), [place]);
    }

    private void WriteFittings(int link)
    {
        var route = plan.Route(link);
        foreach (var (_, tip, piece) in route.Count == 0 ? [] : style.Fittings(link))
        {
            var place = new Polyline(route, plan.EastScale).At(piece.End.ChainageM / design.LengthM(link));
            var name = piece.Break?.Name ?? (piece.Kind == PieceKind.Pump ? "Pump" : "Valve");
            WritePlacemark(name, [$"On pipe {design.Link(link).Id}", tip], "node-" + style.PipeColour(link), [place]);
        }
    }

    private void WriteRoad(string id, double lengthM, IReadOnlyList<Complex> route)
    {
        if (route.Count > 0)
        {
            WritePlacemark(id, [$"Route {id}, not taken", $"{Figures.Fixed(lengthM)} m long"], "road", route);
        }
    }

    private void WritePlacemark(string name, string?[] facts, string styleId, IReadOnlyList<Complex> points)
    {
        xml.WriteStartElement("Placemark");
        xml.WriteElementString("name", Text(name));
        xml.WriteElementString("description", Description(facts));
        xml.WriteElementString("styleUrl", "#" + styleId);
        xml.WriteStartElement(points.Count == 1 ? "Point" : "LineString");
        if (points.Count > 1)
        {
            xml.WriteElementString("tessellate", "1");
        }

        var coordinates = points.Select(point => InvariantText.Of($"{point.Real:F7},{point.Imaginary:F7}"));
        xml.WriteElementString("coordinates", string.Join(' ', coordinates));
        xml.WriteEndElement();
        xml.WriteEndElement();
        xml.WriteWhitespace("\n");
    }
}
