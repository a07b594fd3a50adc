using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Reports.Tests.Pages;

[Collection(nameof(Browser))]
public class BuildablePageTests(Browser browser)
{
    // The least that the line of the ratings stands above the static level, in pixels, at any of its corners.
    private const string LeastMargin = """
        svg => {
          const corners = path => path.getAttribute('d').slice(1).split('L').map(pair => pair.split(' ').map(Number));
          const level = corners(svg.querySelector('.static'));
          const levelsAt = x =>
            level.slice(1).filter((to, index) => level[index][0] <= x && x <= to[0]).map(to => to[1]);
          return Math.min(...[...svg.querySelectorAll('.rating')].flatMap(corners)
            .map(([x, y]) => Math.max(...levelsAt(x)) - y));
        }
        """;

    [Fact]
    public async Task A_buildable_page_shows_trade_names_breaks_ratings_and_the_norms()
    {
        var report = Runs.Of(Runs.RoadMap());
        var result = report.Result with
        {
            Norms = "state/norms.json",
            NormsChanges = ["Minimum <b>pressure</b> of 7 m"],
        };
        var segments = result.Links.SelectMany(link => link.Segments).ToList();
        var breaks = result.Links.Sum(link => link.Breaks.Count);

        Assert.NotEqual(0, breaks);
        await browser.ViewAsync(report with { Result = result }, async page =>
        {
            var section = page.Locator("#critical-path .wide svg");
            Assert.Equal(
                segments.Select(pipe => pipe.Name),
                await page.Locator("#pipes tr:not(.total) td.p").AllInnerTextsAsync()
            );
            Assert.Equal(
                breaks,
                await page.Locator("#map .wide use:is([href='#break'], [href='#reducer'])").CountAsync()
            );
            Assert.Equal(breaks, await page.Locator("#breaks tbody tr:not(.total)").CountAsync());
            Assert.Contains(Figures.Rupees(result.Cost.PressureBreaksRs), await page.InnerTextAsync(".parts"));
            Assert.Subset(
                segments.Select(pipe => pipe.Name).ToHashSet(),
                (await section.Locator(".band").AllTextContentsAsync()).ToHashSet()
            );
            Assert.InRange(await section.EvaluateAsync<double>(LeastMargin), -0.1, 100);
            Assert.Matches(
                "(?s)state/norms.json changed.*Minimum <b>pressure</b> of 7 m",
                await page.InnerTextAsync("#norms")
            );
        });
    }

    [Fact]
    public Task Buildable_Mokhada_fits_the_page_and_shows_its_least_cost() =>
        browser.ViewAsync(Runs.Of(Runs.Reference("buildable/mokhada.json")), async page =>
        {
            Assert.Equal("₹7,20,62,806", await page.InnerTextAsync("#total"));
            Assert.Contains(
                "8,79,600",
                await page.Locator("[aria-label='Standard tanks'] tr:has(td:text-is('50,000'))").InnerTextAsync()
            );
        });

    [Fact]
    public async Task A_valve_is_drawn_and_listed_at_the_end_of_its_pipe()
    {
        var report = Runs.Of(Runs.Example());
        var design = SolvedNetwork.Of(report);
        var link = design.Links.Single(link => design.Link(link).ValveDropM > 0);
        await browser.ViewAsync(report, async page =>
        {
            Assert.Equal(design.Link(link).To, await page.InnerTextAsync("#valves td:nth-child(2)"));
            foreach (var drawing in new[] { "#map .wide", "#diagram" })
            {
                var valve = await page.Locator($"{drawing} use[href='#valve']").BoundingBoxAsync();
                var end = await page.Locator($"{drawing} use", new() { HasText = design.Mention(link) + ":" })
                    .First.BoundingBoxAsync();
                Assert.InRange(double.Hypot(valve.X - end.X, valve.Y - end.Y), 0, 30);
            }
        });
    }
}
