using System.Globalization;
using System.Net;
using System.Xml.Linq;
using WaterOpt.Core.Designs;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Reports.Tests.Exports;

public class KmlFileTests
{
    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    [Fact]
    public async Task Each_size_of_pipe_is_as_wide_as_its_bore_and_in_its_zones_colour()
    {
        var report = Runs.Of(Runs.Example());
        var (document, design) = (await ReadAsync(report), SolvedNetwork.Of(report));
        var styles = document.Descendants(Kml + "Style").ToDictionary(style => "#" + style.Attribute("id").Value);
        var pipes = design
            .Links.SelectMany(link => design.Link(link).Segments, (link, pipe) => (Link: link, Pipe: pipe))
            .Zip(Folder(document, "Pipes"), (laid, mark) => new
                {
                    laid.Pipe.DiameterMm,
                    Zone = design.IsSecondary(laid.Link) ? design.ServingTank(laid.Link) : 0,
                    Width = (double)styles[Text(mark, "styleUrl")].Descendants(Kml + "width").Single(),
                    Colour = Text(styles[Text(mark, "styleUrl")], "color"),
                })
            .OrderBy(pipe => pipe.DiameterMm)
            .ToList();

        Assert.Equal(report.Result.Links.Sum(link => link.Segments.Count), Folder(document, "Pipes").Count);
        Assert.Equal(pipes.Select(pipe => pipe.Width).Order(), pipes.Select(pipe => pipe.Width));
        Assert.True(pipes[0].Width < pipes[^1].Width);
        Assert.InRange(pipes.DistinctBy(pipe => pipe.Zone).Count(), 2, 7);
        Assert.Equal(pipes.DistinctBy(pipe => pipe.Zone), pipes.DistinctBy(pipe => pipe.Colour));
        Assert.All(document.Descendants(Kml + "styleUrl"), url => Assert.Contains(url.Value, styles));
        Assert.Empty(document.Descendants(Kml + "href"));
    }

    [Fact]
    public async Task Nodes_stand_longitude_first_and_a_valve_at_the_end_of_its_pipe()
    {
        var report = Runs.Of(Runs.Example());
        var document = await ReadAsync(report);
        var valved = report.Result.Links.First(link => link.ValveDropM > 0);
        var places = Folder(document, "Sources, tanks and nodes").Skip(1).Select(Place).ToList();

        Assert.Equal(report.Scheme.Nodes.Select(node => (node.Position.Longitude, node.Position.Latitude)), places);
        Assert.Equal(
            places[report.Result.Nodes.Index().Single(node => node.Item.Id == valved.To).Index],
            Place(Folder(document, "Pumps, breaks and valves").First(mark => Text(mark, "name") == "Valve"))
        );
    }

    [Fact]
    public async Task Users_text_stays_text_in_names_and_in_balloons()
    {
        string[] names = [.. SchemeEdits.AwkwardTexts[..4], "]]> & $[name]", "खर्डी पाडा"];
        var scheme = Runs.Example().WithNames(index => names[index % names.Length]) with { Name = "bell\u0007-->" };
        var marks = Folder(await ReadAsync(Runs.Of(scheme)), "Sources, tanks and nodes").Skip(1);

        Assert.All(scheme.Nodes.Zip(marks), pair =>
        {
            var firstLine = Text(pair.Second, "description").Split("<br>")[0];
            Assert.Equal(pair.First.Name, Text(pair.Second, "name"));
            Assert.DoesNotMatch(@"[<>]|\$\[", firstLine);
            Assert.StartsWith(pair.First.Name, WebUtility.HtmlDecode(firstLine));
        });
    }

    [Fact]
    public async Task Every_break_is_on_both_maps()
    {
        var located = Runs.Buildable.Where(report =>
            report.Scheme.Source.Position is not null && report.Scheme.Nodes.All(node => node.Position is not null)
        );
        var broken = located.Where(report => Breaks(report).Count > 0).ToList();
        Assert.NotEmpty(broken);
        foreach (var report in broken)
        {
            var marks = Folder(await ReadAsync(report), "Pumps, breaks and valves")
                .Where(mark => Text(mark, "description").Contains("pressure from", StringComparison.Ordinal));
            Assert.Equal(Breaks(report).Select(built => built.Name), marks.Select(mark => Text(mark, "name")));
            Assert.Equal(
                Breaks(report).Count,
                (await report.TextAsync("design.geojson")).AsSpan().Count("\"kind\":\"break\"")
            );
        }

        static List<BreakState> Breaks(RunReport report) => [.. report.Result.Links.SelectMany(link => link.Breaks)];
    }

    private static async Task<XDocument> ReadAsync(RunReport report) =>
        XDocument.Load(new MemoryStream(await report.BytesAsync("design.kml")));

    private static List<XElement> Folder(XDocument document, string name) =>
        [
            .. document
                .Descendants(Kml + "Folder")
                .Single(folder => Text(folder, "name") == name)
                .Elements(Kml + "Placemark"),
        ];

    private static string Text(XElement element, string name) => element.Descendants(Kml + name).First().Value;

    private static (double, double) Place(XElement mark)
    {
        var numbers = Text(mark, "coordinates").Split(',');
        return (
            double.Parse(numbers[0], CultureInfo.InvariantCulture),
            double.Parse(numbers[1], CultureInfo.InvariantCulture)
        );
    }
}
