using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Reports.Tests.Pages;

[Collection(nameof(Browser))]
public class LoopsPageTests(Browser browser)
{
    // For each arrow, the node nearest its tip. Arrows stand in the last part of their pipes.
    private const string NodesPointedAt = """
        figure => {
          const places = new Map([...figure.querySelectorAll('use')].filter(use => use.textContent)
            .map(use => [use.textContent.match(/node (\w+)/)[1], { x: use.x.baseVal.value, y: use.y.baseVal.value }]));
          const nearest = point => [...places].reduce((a, b) =>
            Math.hypot(a[1].x - point.x, a[1].y - point.y) < Math.hypot(b[1].x - point.x, b[1].y - point.y) ? a : b)[0];
          return [...figure.querySelectorAll('.arrow')].map(arrow => nearest(arrow.getPointAtLength(0)));
        }
        """;

    [Theory]
    [InlineData(true, "#map", "to scale")]
    [InlineData(false, "#diagram", "not to scale")]
    public async Task Loops_are_drawn_with_the_way_the_water_goes_and_what_each_source_gives(
        bool hasPlan,
        string figure,
        string caption
    )
    {
        var town = Grids.Town(3, seed: 2, secondHeadM: 160);
        var report = Grids.Report(hasPlan ? town : town.WithoutPlan());
        var result = report.Result;

        Assert.DoesNotContain(ReportFiles.For(report), file => file.Name is "design.geojson" or "design.kml");
        await browser.ViewAsync(report, async page =>
        {
            var drawing = page.Locator($"{figure} .wide");
            var text = await drawing.TextContentAsync();
            Assert.Contains(caption, await page.InnerTextAsync($"{figure} figcaption"));
            Assert.Equal(1, await page.Locator("#network figure").CountAsync());
            Assert.Equal(result.Links.Count, await drawing.Locator(".pipe").CountAsync());
            Assert.Equal(
                result.Links.Where(link => link.FlowLps >= 0.005).Select(link => link.To),
                await drawing.EvaluateAsync<string[]>(NodesPointedAt)
            );
            Assert.All(result.Loops.Sources, source =>
                Assert.Contains($"{source.Id}: {Figures.Fixed(source.SupplyLps, 2)} L/s", text)
            );
            Assert.Equal(
                result.Loops.Closures.Select(closure => closure.Link),
                await page.Locator("#loops td:first-child").AllInnerTextsAsync()
            );
            Assert.Equal(
                result.Loops.Closures.Select(closure => Figures.Fixed(closure.ShortNodeCount)),
                await page.Locator("#loops td:nth-child(4)").AllInnerTextsAsync()
            );
        });
    }

    [Fact]
    public async Task A_choice_of_routes_shows_the_roads_not_taken_and_what_choosing_saves()
    {
        var scheme = Runs.RoadMap();
        var report = Runs.Of(scheme, Study.Standard(scheme, compare: true));
        var unused = report.Result.UnusedLinks;

        Assert.NotEmpty(unused);
        Assert.Equal(unused.Count, (await report.TextAsync("design.kml")).AsSpan().Count("<styleUrl>#road<"));
        await browser.ViewAsync(report, async page =>
        {
            var roads = await page.Locator("#map .wide .road title").AllTextContentsAsync();
            Assert.Equal(unused.Select(id => $"Route {id}"), roads.Select(tip => tip.Split(", not taken")[0]));
            Assert.Equal(report.Result.Links.Count, await page.Locator("#map .wide .pipe").CountAsync());
            Assert.Contains("Choosing the routes saves", await page.InnerTextAsync("#answer"));
        });
    }

    [Fact]
    public void A_plans_unit_is_told_from_its_pipes_unless_they_disagree()
    {
        var town = Grids.Town(3, seed: 2);
        var random = new Random(1);
        var scattered = town with
        {
            Nodes =
            [
                .. town.Nodes.Select(node =>
                    node with
                    {
                        PlanPosition = new() { X = random.Next(99), Y = random.Next(99) },
                    }
                ),
            ],
        };

        Assert.Equal(0.3048, SolvedNetwork.Of(Grids.Report(town)).Plan.MetresPerUnit().Value, 1e-9);
        Assert.Null(SolvedNetwork.Of(Grids.Report(scattered)).Plan.MetresPerUnit());
    }

    [Fact]
    public void A_sketch_keeps_nodes_apart_and_pipes_short()
    {
        var design = SolvedNetwork.Of(Grids.Report(Grids.Town(7, seed: 3, secondHeadM: 160).WithoutPlan()));
        var places = Enumerable.Range(0, design.Count).Select(node => design.Sketch.Place(node).Value).ToList();

        Assert.All(design.Links, link =>
            Assert.InRange((places[design.From(link)] - places[design.To(link)]).Magnitude, 0.5, 1.6)
        );
        Assert.All(places.Index(), one =>
            Assert.All(places.Take(one.Index), other => Assert.True((one.Item - other).Magnitude > 0.4))
        );
    }
}
