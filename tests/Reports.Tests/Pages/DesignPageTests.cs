using WaterOpt.Core.Generation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Pages;

[Collection(nameof(Browser))]
public class DesignPageTests(Browser browser)
{
    [Fact]
    public async Task The_page_opens_with_the_answer_and_has_every_part_of_the_design()
    {
        var report = Runs.Of(Runs.Example(), Study.Standard(Runs.Example(), compare: true));
        var result = report.Result;
        var savedRs = report.Comparison.Rows[^1].Cost.TotalRs - result.Cost.TotalRs;
        await browser.ViewAsync(report, async page =>
        {
            var answer = await page.InnerTextAsync("#answer");
            string[] expected =
            [
                Figures.Headline(result.Cost.TotalRs),
                Figures.Rupees(result.Cost.TotalRs),
                Figures.Rupees(result.Cost.PipesRs),
                Figures.Rupees(result.Cost.PumpEnergyRs),
                "Proven cheapest",
                Figures.Rupees(result.PerCapita.CapitalCostRs),
                "Within the ceiling",
                Figures.Headline(result.YearlyEnergyRs.Value),
                $"A tank at every village\n{Figures.Headline(savedRs)} more",
            ];
            Assert.All(expected, figure => Assert.Contains(figure, answer));
            Assert.EndsWith(Figures.Fixed(result.Cost.CapitalRs), await page.InnerTextAsync("#bill .total"));
            Assert.Equal(
                result.Nodes.Select(node => Figures.Fixed(node.PressureM, 2)),
                await page.Locator("#nodes tr:not(.total) td:nth-child(8)").AllInnerTextsAsync()
            );
            Assert.Equal(result.Tanks.Count, await page.Locator("#grade .multiples svg").CountAsync());
            foreach (var drawing in new[] { "#map .wide", "#diagram" })
            {
                Assert.Equal(result.Tanks.Count, await page.Locator($"{drawing} use[href='#tank']").CountAsync());
                Assert.Equal(
                    result.Links.Count(link => link.Pump is not null),
                    await page.Locator($"{drawing} use[href='#pump']").CountAsync()
                );
                Assert.Equal(
                    report.Scheme.Valves.Count,
                    await page.Locator($"{drawing} use[href='#valve']").CountAsync()
                );
            }

            Assert.Contains("गडमाची", await page.TextContentAsync("#map"));
            Assert.Contains("Approved by", await page.InnerTextAsync("#sign-off"));
        });
    }

    [Theory]
    [InlineData(NetworkShape.Bushy, 3, 0)]
    [InlineData(NetworkShape.Bushy, 200, 1)]
    [InlineData(NetworkShape.Deep, 200, 0.5)]
    [InlineData(NetworkShape.Hub, 60, 0)]
    public async Task Every_node_and_pipe_is_in_the_line_diagram(NetworkShape shape, int nodes, double located)
    {
        var report = Runs.Of(
            SchemeGenerator
                .Generate(shape, nodes, seed: 1)
                .WithNames(index => index % 3 == 0 ? "Wadgaon Khurd Mahadev Wadi" : "उंबरविहीर")
                .WithPositions(located)
        );
        await browser.ViewAsync(report, async page =>
        {
            Assert.Equal(
                nodes,
                (await page.Locator("#diagram use:not([href='#pump'], [href='#valve']) title").AllTextContentsAsync())
                    .Distinct()
                    .Count()
            );
            Assert.Equal(
                nodes - 1,
                (await page.Locator("#diagram path title").AllTextContentsAsync()).Distinct().Count()
            );
            Assert.Equal(located > 0, await page.IsVisibleAsync("#map"));
            Assert.Equal(
                located is 0.5,
                (await page.InnerTextAsync("#network")).Contains("without coordinates", StringComparison.Ordinal)
            );
        });
    }

    [Theory]
    [InlineData("paper/mokhada.xml", "₹4,91,83,580")]
    [InlineData("paper/gen200.xml", "₹45,35,42,831")]
    public Task A_reference_scheme_shows_its_least_cost(string file, string total) =>
        browser.ViewAsync(Runs.Of(Runs.Read(ReferenceNetworks.PathOf(file))), async page =>
            Assert.Equal(total, await page.InnerTextAsync("#total"))
        );

    [Fact]
    public async Task Ten_thousand_nodes_give_a_short_page_that_says_so_and_totals_them_all()
    {
        var report = Runs.Of(SchemeGenerator.Generate(NetworkShape.Bushy, 10_000, seed: 1).WithPositions(share: 1));
        await browser.ViewAsync(report, async page =>
        {
            Assert.InRange(await page.Locator("*").CountAsync(), 1_000, 30_000);
            Assert.Equal(
                "The first 100 of 9,999 rows, with the total of all. Every row is in design.xlsx.",
                await page.InnerTextAsync("#nodes .shortened")
            );
            Assert.EndsWith(Figures.Fixed(report.Result.Cost.PipesRs), await page.InnerTextAsync("#pipes .total"));
            Assert.Contains("With 10,000 nodes, only", await page.InnerTextAsync("#diagram figcaption"));
        });
    }

    [Fact]
    public async Task Users_text_stays_text()
    {
        var texts = SchemeEdits.AwkwardTexts;
        var scheme = Runs.Example()
            .WithIds(index => texts[index])
            .WithNames(index => index == 0 ? new string('W', 300) : texts[^(index + 1)]) with
        {
            Name = texts[2] + texts[0],
            Organization = texts[1],
        };
        var report = Runs.Of(
            scheme,
            new Study
            {
                Iterations =
                [
                    new()
                    {
                        Name = texts[1],
                        Set = new() { ["supplyHours"] = 20 },
                    },
                ],
            }
        ) with
        {
            File = texts[0],
            VariantsHaveReports = true,
        };
        await browser.ViewAsync(report, async page =>
        {
            Assert.Equal(scheme.Name, await page.InnerTextAsync("h1"));
            Assert.StartsWith(scheme.Name, await page.TitleAsync());
            Assert.Equal(
                scheme.Nodes.Select(node => node.Id),
                await page.Locator("#nodes tr:not(.total) td:nth-child(1)").AllInnerTextsAsync()
            );
            Assert.Equal(
                scheme.Nodes.Select(node => node.Name),
                await page.Locator("#nodes tr:not(.total) td:nth-child(2)").AllInnerTextsAsync()
            );
            Assert.Equal(texts[1], await page.InnerTextAsync("#comparison a"));
        });
    }

    [Fact]
    public async Task An_unproven_design_says_so_with_its_gap_and_broken_limits_come_first()
    {
        var scheme = Runs.Example();
        var report = Runs.Of(
            scheme with
            {
                Limits = scheme.Limits with { MaxPipePressureM = 60 },
                PerCapita = scheme.PerCapita with { MaxCapitalCostRs = 500 },
            }
        );
        var over = report
            .Result.Links.Where(link => link.StaticPressureM > 60 || link.WorkingPressureM > 60)
            .Select(link => link.Id);
        await browser.ViewAsync(
            report with
            {
                Result = report.Result with
                {
                    Status = ResultStatus.Feasible,
                    Solver = new("model1", 600, 0.025) { StoppedByTime = true },
                },
            },
            async page =>
            {
                var answer = await page.InnerTextAsync("#answer");
                Assert.Contains("Not proven cheapest", answer);
                Assert.Contains(
                    "a gap of 2.5%: another could cost up to "
                        + $"{Figures.Headline(0.025 * report.Result.Cost.TotalRs)} less",
                    answer
                );
                Assert.Contains("Over the ceiling of ₹500", answer);
                Assert.Contains(report.Result.Diagnostics[0].Message, await page.InnerTextAsync("#warnings"));
                Assert.NotEmpty(over);
                Assert.Equal(
                    over.Order(),
                    (
                        await page.Locator("[aria-label='Pipes over the pressure limit'] td:first-child")
                            .AllInnerTextsAsync()
                    ).Order()
                );
                Assert.Contains(report.Result.Links, link => link.WorkingPressureM > 60);
                Assert.Equal(
                    ["Greatest working pressure", "Greatest static pressure", "Capital cost per person"],
                    await page.Locator("[aria-label='Checks'] .flagged td:first-child").AllInnerTextsAsync()
                );
            }
        );
    }

    [Fact]
    public async Task Any_random_scheme_gets_a_page_with_finite_drawings_and_no_hard_limit_broken()
    {
        foreach (var seed in Enumerable.Range(0, 300))
        {
            var report = Runs.Of(RandomSchemes.FromSeed(seed).WithPositions(share: seed % 3 / 2.0, seed));
            var page = await report.TextAsync("report.html");
            Assert.DoesNotMatch("NaN|Infinity|∞", page);
            Assert.DoesNotMatch(
                "class=\"flagged\"><td class=\"p\">(Pressure nearest|Greatest headloss|Greatest speed|Tallest|Largest)",
                page
            );
            Assert.Equal(report.Result.Cost is not null, page.Contains("Approved by", StringComparison.Ordinal));
        }
    }
}
