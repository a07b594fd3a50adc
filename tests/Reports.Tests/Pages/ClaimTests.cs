using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Reports.Tests.Pages;

/// <summary>The top of the page says no more than is known.</summary>
public partial class ClaimTests
{
    [Theory]
    [InlineData("""{"tanks": {"placement": "everyVillage"}}""", true)]
    [InlineData("""{"demandFactor": 1.3}""", false)]
    [InlineData("""{"pumps": {"tariffRsPerKwh": 20}}""", false)]
    public async Task A_saving_is_claimed_only_over_the_same_duty(string patch, bool isClaimed)
    {
        var study = new Study { Iterations = [new() { Name = "other", Set = JsonNode.Parse(patch).AsObject() }] };
        var report = Runs.Of(Runs.Example(), study);
        var answer = await AnswerAsync(report);

        Assert.True(report.Comparison.Rows[1].Cost.TotalRs > report.Result.Cost.TotalRs + 1);
        Assert.Equal(isClaimed, answer.Contains("This design saves", StringComparison.Ordinal));
        Assert.Equal(!isClaimed, answer.Contains("not like for like", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_best_tree_shows_what_the_loops_cost_and_is_no_saving()
    {
        var town = Grids.Town(2, seed: 2);
        var report = Runs.Of(town, Study.Standard(town, compare: true));
        var answer = await AnswerAsync(report);
        var share = 1 - (report.Comparison.Rows[1].Cost.TotalRs / report.Result.Cost.TotalRs);

        Assert.Contains($"The loops account for {Figures.Percent(share)} of this design's cost", answer);
        Assert.DoesNotContain("saves", answer);
    }

    [Fact]
    public async Task Pipes_without_a_rating_are_said_to_be_unchecked()
    {
        var scheme = Runs.Example() with { Pumps = null, Valves = [] };
        scheme = scheme with
        {
            Source = scheme.Source with { HeadM = 900 },
            Links =
            [
                .. scheme.Links.Select(link =>
                    link with
                    {
                        ExistingDiameterMm = null,
                        ExistingRoughness = null,
                        ParallelAllowed = false,
                    }
                ),
            ],
        };
        var rated = scheme with { Catalogue = [.. scheme.Catalogue.Select(size => size with { RatingM = 600 })] };
        var partly = rated with
        {
            Links = [scheme.Links[0] with { ExistingDiameterMm = 200 }, .. scheme.Links.Skip(1)],
        };
        var unrated = Runs.Of(scheme);
        var greatestM = Figures.Fixed(unrated.Result.Links.Max(link => link.StaticPressureM));

        Assert.Contains(
            $"classes were not checked: no pipe has a rating, and static pressure reaches {greatestM} m",
            await AnswerAsync(unrated)
        );
        Assert.Contains("classes were not checked on 1 pipe without a rating", await AnswerAsync(Runs.Of(partly)));
        Assert.DoesNotContain("classes were not checked", await AnswerAsync(Runs.Of(rated)));
    }

    [Fact]
    public async Task A_design_without_warnings_says_what_went_unseen()
    {
        var report = Runs.Of(Runs.Example());
        var answer = await AnswerAsync(report with { Result = report.Result with { Diagnostics = [] } });

        Assert.Contains(
            "The checks that were made gave no warning. No ground levels were given along any pipe",
            answer
        );
    }

    [Theory]
    [InlineData(ResultStatus.Optimal, 5e-5, false, "Proven cheapest. No design on these routes", "to within 0.01%")]
    [InlineData(ResultStatus.Feasible, 0.12, false, "the cheapest that the search found", "a gap of 12.0%")]
    [InlineData(ResultStatus.Feasible, 0.12, true, "but time ran out", "a gap of 12.0%")]
    [InlineData(ResultStatus.Feasible, 1, false, "Not proven cheapest", "is not known")]
    public async Task What_is_known_of_a_looped_design_is_said_plainly(
        ResultStatus status,
        double gap,
        bool stoppedByTime,
        string verdict,
        string margin
    )
    {
        var report = Grids.Report(Grids.Town(2, seed: 1));
        var result = report.Result with
        {
            Status = status,
            Solver = new("loops", 1, gap) { StoppedByTime = stoppedByTime },
        };
        var answer = await AnswerAsync(report with { Result = result });

        Assert.Contains(verdict, answer);
        Assert.Contains(margin, answer);
        Assert.Equal(stoppedByTime, answer.Contains("time ran out", StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public async Task No_buildable_design_is_shown_breaking_a_rule_that_the_verifier_holds()
    {
        HashSet<string> made = [];
        foreach (var report in Runs.Buildable)
        {
            var page = await report.TextAsync("report.html");
            Assert.DoesNotMatch("NaN|Infinity|∞", page);
            foreach (Match check in HardCheck().Matches(page))
            {
                Assert.False(check.Groups[1].Success, $"{report.Title}: {check.Groups[2]}");
                made.Add(check.Groups[2].Value);
            }
        }

        Assert.Equal(4, made.Count);
    }

    [GeneratedRegex(
        "<tr( class=.flagged.)?><td class=.p.>(Pressure nearest|Least pressure|Static pressure|Surge near)"
    )]
    private static partial Regex HardCheck();

    private static async Task<string> AnswerAsync(RunReport report)
    {
        var answer = (await report.TextAsync("report.html")).Split("<section id=\"answer\">")[1].Split("</section>")[0];
        return WebUtility.HtmlDecode(Regex.Replace(Regex.Replace(answer, "<[^>]*>", ""), @"\s+", " "));
    }
}
