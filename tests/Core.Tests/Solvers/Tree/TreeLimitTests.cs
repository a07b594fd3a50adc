using WaterOpt.Core.Generation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Tree;
using static WaterOpt.Core.Tests.Solvers.Tree.TunedTree;
using static WaterOpt.Support.Designs;

namespace WaterOpt.Core.Tests.Solvers.Tree;

public class TreeLimitTests
{
    [Fact]
    public void A_plain_scheme_that_runs_out_of_time_gets_the_design_of_its_last_round() =>
        AssertSoundWhenCutShort(SchemeGenerator.Generate(NetworkShape.Deep, 1500, seed: 1));

    [Fact]
    public void A_rated_scheme_that_runs_out_of_time_gets_its_draft()
    {
        var scheme = Hillside.Scheme with { Limits = new Limits { MinPressureM = 7 } };

        AssertSoundWhenCutShort(SurveyGenerator.Levelled(scheme, stepM: 10, seed: 1));
    }

    [Fact]
    public void Too_many_cuts_are_refused_before_they_are_made()
    {
        var result = Of(Hillside.Scheme with { Pipework = new Pipework { ClassStepM = 1e-6 } });

        var refusal = Assert.Single(result.Diagnostics);
        Assert.Equal((ResultStatus.Invalid, "too-many-stretches"), (result.Status, refusal.Code));
        Assert.Contains("the limit is 200,000", refusal.Message);
    }

    [Fact]
    public void Too_many_zone_levels_are_refused_naming_the_node_and_only_where_classes_are_chosen()
    {
        var scheme = SurveyGenerator.Levelled(Hillside.Scheme, stepM: 0.4, seed: 1);

        var refusal = Assert.Single(Of(scheme).Diagnostics);

        Assert.Equal(("too-many-zone-levels", "node B"), (refusal.Code, refusal.Location));
        Assert.Null(TreeLimits.Refusal(Network.From(scheme with { PressureBreaks = [] })));
    }

    [Fact]
    public void A_rated_scheme_with_too_many_pipes_or_too_long_curves_is_refused()
    {
        var large = SchemeGenerator.Generate(NetworkShape.Bushy, TreeLimits.MostRatedLinks + 2, seed: 1);

        DesignResult[] results =
        [
            Of(large with { Catalogue = Hillside.Scheme.Catalogue }),
            Tuned(Hillside.Scheme, new() { MostPiecesAtOnce = 10 }),
        ];

        Assert.All(results, result =>
            Assert.Equal((ResultStatus.Invalid, "too-large-for-classes"), (result.Status, result.Diagnostics[0].Code))
        );
    }

    private static void AssertSoundWhenCutShort(Scheme scheme)
    {
        var clock = new TickingClock();
        var leastRs = Tuned(scheme, new TreeTuning { Clock = clock, MostThreads = 1 }).Cost!.TotalRs;

        var results = new[] { 0.01, 0.5, 0.7, 0.9 }
            .Select(share => new SolverOptions { TimeLimit = share * clock.Elapsed })
            .Select(options => Tuned(scheme, new TreeTuning { Clock = new TickingClock(), MostThreads = 1 }, options))
            .ToList();

        Assert.Equal(ResultStatus.TimedOut, results[0].Status);
        Assert.Contains(results, result => result.Status == ResultStatus.Feasible);
        Assert.All(results.Where(result => result.Status == ResultStatus.Feasible), result =>
        {
            var costRs = result.Cost!.TotalRs;
            Assert.InRange(leastRs, costRs * (1 - result.Solver!.Gap - 1e-9), costRs * (1 + 1e-9));
            Assert.InRange(costRs, 0, 1.1 * leastRs);
            Assert.True(result.Solver.StoppedByTime);
            Assert.Contains(result.Diagnostics, diagnostic => diagnostic.Code == "not-proven-cheapest");
        });
    }
}
