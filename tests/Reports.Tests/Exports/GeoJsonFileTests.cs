using System.Text.Json.Nodes;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Reports.Tests.Exports;

public class GeoJsonFileTests
{
    [Fact]
    public async Task Nodes_are_points_with_longitude_first_and_their_results()
    {
        var report = Runs.Of(Runs.Example());
        var features = await FeaturesAsync(report);

        Assert.All(report.Scheme.Nodes.Zip(report.Result.Nodes), pair =>
        {
            var feature = features.Single(feature => (string)feature["properties"]["node_id"] == pair.First.Id);
            Assert.Equal("Point", (string)feature["geometry"]["type"]);
            Assert.Equal(pair.First.Position, Position(feature["geometry"]["coordinates"]));
            Assert.Equal(pair.First.Name, (string)feature["properties"]["name"]);
            Assert.Equal(pair.Second.PressureM, (double)feature["properties"]["pressure_m"]);
        });
        Assert.Equal(
            report.Result.Cost.TanksRs,
            features.Sum(feature => (double?)feature["properties"]["tank_cost_rs"] ?? 0),
            0.01
        );
        Assert.Equal(
            report.Result.Cost.PipesRs,
            features.Sum(feature => (double?)feature["properties"]["pipe_cost_rs"] ?? 0),
            0.01
        );
    }

    [Fact]
    public async Task A_pipe_follows_its_route_with_the_flow_whichever_way_it_was_drawn()
    {
        var scheme = Runs.Example();
        var link = scheme.Links.First(link => link.Route is { Count: > 2 });
        var turned = link with { From = link.To, To = link.From, Route = [.. link.Route.Reverse()] };

        foreach (var drawn in new[] { link, turned })
        {
            var features = await FeaturesAsync(
                Runs.Of(scheme with { Links = [.. scheme.Links.Select(other => other == link ? drawn : other)] })
            );
            var line = features
                .Single(feature => (string)feature["properties"]["pipe_id"] == link.Id)["geometry"]["coordinates"]
                .AsArray()
                .Select(Position)
                .ToList();
            Assert.Equal(link.Route, line.Where(link.Route.Contains));
            Assert.Equal(scheme.Nodes.Single(node => node.Id == link.To).Position, line[^1]);
        }
    }

    [Fact]
    public async Task What_has_no_position_keeps_its_data()
    {
        var scheme = Runs.Example().WithPositions(share: 0.5);
        var features = await FeaturesAsync(Runs.Of(scheme));

        Assert.Equal(1 + scheme.Nodes.Count + scheme.Links.Count, features.Count);
        Assert.Contains(features, feature => feature["geometry"] is null);
    }

    [Fact]
    public void A_scheme_without_coordinates_gets_none() =>
        Assert.DoesNotContain(ReportFiles.For(Runs.Of(Runs.Example().WithPositions(share: 0))), file =>
            file.Name is "design.geojson" or "design.kml"
        );

    private static GeoPoint Position(JsonNode pair) =>
        new() { Longitude = (double)pair[0], Latitude = (double)pair[1] };

    private static async Task<JsonArray> FeaturesAsync(RunReport report) =>
        JsonNode.Parse(await report.BytesAsync("design.geojson"))["features"].AsArray();
}
