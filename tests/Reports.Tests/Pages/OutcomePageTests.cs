using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Reports.Tests.Pages;

/// <summary>Studies, runs without a design, and portfolios.</summary>
[Collection(nameof(Browser))]
public class OutcomePageTests(Browser browser)
{
    [Fact]
    public async Task A_study_shows_every_variant_what_changed_and_a_chart_for_each_sweep()
    {
        var report = Runs.Of(Runs.Example(), Runs.SweptStudy) with { VariantsHaveReports = true };
        var rows = report.Comparison.Rows;
        var likeForLike = rows.First(row => row.Iteration == "long days");
        await browser.ViewAsync(report, async page =>
        {
            var shown = await page.Locator(".variants tbody tr").AllInnerTextsAsync();
            Assert.Equal(rows.Count, shown.Count);
            Assert.All(rows.Zip(shown), pair =>
                Assert.Contains(
                    pair.First.Cost is { } cost ? Figures.Rupees(cost.TotalRs) : "No design possible",
                    pair.Second
                )
            );
            Assert.Single(shown, row => row.Contains(likeForLike.Changes[0], StringComparison.Ordinal));
            Assert.Equal(
                rows[1].Folder + "/report.html",
                Uri.UnescapeDataString(await page.GetAttributeAsync(".variants a", "href"))
            );
            Assert.Equal(2, await page.Locator(".sweep .wide svg").CountAsync());
            Assert.Equal(
                rows.Count(row => row.Cost is null),
                await page.Locator(".sweep .wide").First.Locator("use[href='#cross']").CountAsync()
            );
            Assert.Contains(
                $"long days\n{Figures.Headline(report.Result.Cost.TotalRs - likeForLike.Cost.TotalRs)} less",
                await page.InnerTextAsync("#answer")
            );
            Assert.False(await page.IsVisibleAsync("#alarm"));
        });
    }

    [Fact]
    public async Task Solvers_that_disagree_are_the_first_thing_on_the_page_and_nothing_is_called_proven_there()
    {
        var report = Runs.Of(Runs.Example(), new Study());
        var row = report.Comparison.Rows[0];
        var comparison = Comparison.Of([
            row,
            row with
            {
                Name = "model4",
                Solver = "model4",
                Folder = "iterations/model4",
                Cost = row.Cost with { PipesRs = 1 },
            },
        ]);
        await browser.ViewAsync(report with { Comparison = comparison }, async page =>
        {
            Assert.Contains(
                comparison.Diagnostics.Single().Message,
                await page.InnerTextAsync("main > #alarm:first-child")
            );
            Assert.DoesNotContain("Proven cheapest", await page.InnerTextAsync("#answer"));
        });
    }

    [Theory]
    [InlineData(ResultStatus.Invalid, "This file could not be used")]
    [InlineData(ResultStatus.Infeasible, "A source head of 701.24 m would be enough")]
    [InlineData(ResultStatus.TimedOut, "Time ran out")]
    [InlineData(ResultStatus.Failed, "The run failed")]
    public async Task A_run_without_a_design_gets_a_page_alone_saying_what_to_mend(ResultStatus status, string words)
    {
        Diagnostic[] findings =
        [
            new("slip", Severity.Warning, "Is this in inches?", "row 2"),
            .. Enumerable
                .Range(1, 60)
                .Select(row => new Diagnostic("unknown-node", Severity.Error, "No node <b>18</b>.", $"row {row}")),
            new("rare", Severity.Error, "The source has no head.", ""),
        ];
        var result = new DesignResult
        {
            Status = status,
            Diagnostics = findings,
            LeastSourceHeadM = 701.231,
        };
        var report = new RunReport(
            "thane/khardi.xls",
            Runs.Run,
            status == ResultStatus.Invalid ? null : Runs.Example(),
            result,
            null
        );

        Assert.Equal("report.html", Assert.Single(ReportFiles.For(report)).Name);
        await browser.ViewAsync(report, async page =>
        {
            var answer = await page.InnerTextAsync("#answer");
            Assert.Contains(words, answer);
            Assert.Matches(
                "(?s)row 1\nNo node <b>18</b>.*And 10 more of this kind.*The source has no head.*Is this in inches",
                answer
            );
            Assert.False(await page.IsVisibleAsync("#sign-off"));
        });
    }

    [Fact]
    public Task A_portfolio_compares_like_with_like_and_links_to_each_report() =>
        browser.ViewAsync(ReportFiles.For(Portfolios.Mixed)[0], async page =>
        {
            Assert.Equal("₹8,08,00,000", await page.InnerTextAsync("#total"));
            Assert.Equal(
                ["₹3.00 crore", "₹3.10 crore", "₹3.08 crore"],
                await page.Locator("#like-with-like .figure").AllInnerTextsAsync()
            );
            Assert.Equal(
                "mh/nashik/broken.xls Input refused\n\nPipe 7 ends at an unknown node.",
                await page.InnerTextAsync("#attention li")
            );
            Assert.Equal(
                Portfolios.Mixed.Rows.Select(row => row.File),
                await page.Locator("#schemes a").AllInnerTextsAsync()
            );
            Assert.Equal(
                $"../../thane/{Uri.EscapeDataString("खर्डी #1.xls")}/run-2/report.html",
                await page.GetAttributeAsync("#schemes a", "href")
            );
        });

    [Fact]
    public async Task An_empty_portfolio_says_so()
    {
        var files = ReportFiles.For(Portfolios.Mixed with { Rows = [] });
        Assert.NotEmpty(await files[1].BytesAsync());
        await browser.ViewAsync(files[0], async page =>
            Assert.Contains("No schemes were found", await page.InnerTextAsync("#answer"))
        );
    }
}
