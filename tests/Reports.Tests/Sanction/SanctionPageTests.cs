using WaterOpt.Core.Generation;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Reports.Tests.Pages;

namespace WaterOpt.Reports.Tests.Sanction;

[Collection(nameof(Browser))]
public class SanctionPageTests(Browser browser)
{
    [Fact]
    public async Task The_page_has_every_paper_and_keeps_users_text_as_text()
    {
        var report = Runs.Of(
            Sanctioned.Example().WithNames(index => SchemeEdits.AwkwardTexts[index % SchemeEdits.AwkwardTexts.Length])
        );
        var papers = report.Result.Sanction;

        await browser.ViewAsync(ReportFiles.For(report).Single(file => file.Name == "sanction.html"), async page =>
        {
            Assert.Equal(
                [
                    "Abstract of cost",
                    "Population",
                    "Flow controls",
                    "A day in the life",
                    "Pumping",
                    "Fittings",
                    "Longitudinal sections",
                ],
                await page.Locator("h2").AllTextContentsAsync()
            );
            var estimate = await page.Locator("#estimate").InnerTextAsync();
            Assert.Contains("=1+1 <b>GST</b>", estimate, StringComparison.Ordinal);
            Assert.Contains(Figures.Fixed(papers.Estimate.TotalRs), estimate, StringComparison.Ordinal);
            Assert.Equal(papers.TankDays.Count, await page.Locator("#day figure").CountAsync());
            Assert.Equal(
                papers.Mains.Sum(main => Math.Ceiling(main.LengthM / 5000)),
                await page.Locator(".sheet").CountAsync()
            );
            var marks = page.Locator(".sheet use:is([href='#air'], [href='#scour'], [href='#sluice'])");
            Assert.Equal(papers.Fittings.Count, await marks.CountAsync());
        });
    }

    [Fact]
    public async Task The_report_links_to_the_papers_and_only_counts_their_warnings_on_its_first_screen()
    {
        var example = Runs.Example();
        var report = Runs.Of(example with { Tanks = example.Tanks with { CapacityFactor = 0.2 } });

        var (page, papers) = (await report.TextAsync("report.html"), await report.TextAsync("sanction.html"));

        var firstScreen = page[..page.IndexOf("<nav", StringComparison.Ordinal)];
        Assert.Contains("href=\"sanction.html\"", firstScreen, StringComparison.Ordinal);
        Assert.DoesNotContain("its shifts need", firstScreen, StringComparison.Ordinal);
        Assert.Contains("its shifts need", papers, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_large_schemes_page_says_what_it_leaves_to_the_workbook()
    {
        var page = await Runs.Of(SchemeGenerator.Generate(default, 1500, seed: 1)).TextAsync("sanction.html");

        Assert.InRange(page.Split("<figure class=\"sheet\"").Length, 200, 401);
        Assert.Contains("This page has the first", page, StringComparison.Ordinal);
    }
}
