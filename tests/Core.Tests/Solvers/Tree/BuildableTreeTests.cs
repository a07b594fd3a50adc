using CsCheck;
using WaterOpt.Core.Explanations;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Tree;
using WaterOpt.Support;
using static WaterOpt.Core.Tests.Solvers.Tree.TunedTree;
using static WaterOpt.Support.Designs;

namespace WaterOpt.Core.Tests.Solvers.Tree;

public class BuildableTreeTests
{
    private static readonly Gen<Scheme> Larger = Gen.Int[0, int.MaxValue]
        .Select(seed => BuildableSchemes.FromSeed(seed, maxNodes: 4 + (seed % 12)));

    [Fact]
    public void Every_design_passes_the_verifier_at_the_cost_that_the_curves_promised()
    {
        var designed = 0;
        Larger.Check(1000, scheme =>
        {
            var result = Of(scheme);
            Assert.True(result.Status is ResultStatus.Optimal or ResultStatus.Infeasible, scheme.Name);
            designed += result.Status == ResultStatus.Optimal ? 1 : 0;
        });

        Assert.InRange(designed, 300, 900);
    }

    [Fact]
    public void Forgetting_curves_to_save_memory_never_changes_the_optimum() =>
        Larger.Check(200, scheme => AssertSameOutcome(Of(scheme), Tuned(scheme, new() { MostPiecesHeld = 0 }), 1e-11));

    [Fact]
    public void Thinning_never_changes_the_optimum_with_profiles_sumps_and_standard_tanks()
    {
        var refined = 0;
        Gen.Int[0, 1_000_000]
            .Check(12, seed =>
            {
                var main = SchemeGenerator.Generate(NetworkShape.Deep, 150, seed) with
                {
                    Tanks = RoadGenerator.Generate(10, seed).Tanks,
                };
                var scheme = SurveyGenerator.Levelled(main, stepM: 1500, seed) with
                {
                    Pumps = main.Pumps! with { DrawFromSump = true, StationCostRs = 500_000 },
                };
                var eager = new TreeTuning { NodesBelowMain = 0, FirstExactPieces = 1 };

                Assert.True(AssertSameOutcome(Of(scheme), Tuned(scheme, eager), 1e-11));
                using var solve = SolveOf(scheme, eager);
                solve.Run();
                refined += solve.Rounds > 1 ? 1 : 0;
            });

        Assert.True(refined >= 3);
    }

    [Fact]
    public void The_least_source_head_has_a_design_and_no_lower_one_tried_does()
    {
        var raised = 0;
        Larger.Check(300, priced =>
        {
            var scheme = priced.FromHead(priced.Source.HeadM - 40);
            using var solve = SolveOf(scheme.WithoutPrices(), new());
            var leastM = solve.LeastSourceHeadM();
            var lastBelowM = Math.Min(leastM - 1e-5, scheme.Source.HeadM + 300);

            Assert.True(double.IsInfinity(leastM) || HasDesign(scheme.FromHead(leastM)), scheme.Name);
            if (lastBelowM > scheme.Source.HeadM)
            {
                raised += double.IsFinite(leastM) && scheme.IsRated() ? 1 : 0;
                Assert.All([0, 0.2, 0.5, 0.8, 1], share =>
                    Assert.False(HasDesign(scheme.FromHead(double.Lerp(scheme.Source.HeadM, lastBelowM, share))))
                );
            }
        });

        Assert.True(raised > 10);

        static bool HasDesign(Scheme scheme)
        {
            using var solve = SolveOf(scheme, new());
            return solve.Run().Status == SolveStatus.Optimal;
        }
    }

    [Fact]
    public void The_optimum_lies_between_the_unrated_bound_and_the_draft()
    {
        var (dearer, cheaper) = (0, 0);
        Larger.Check(300, scheme =>
        {
            var leastRs = CostRs(scheme, Rigour.Exact);
            var (boundRs, draftRs) = (CostRs(scheme, Rigour.Unrated), CostRs(scheme, Rigour.Draft));

            Assert.InRange(leastRs, boundRs * (1 - 1e-10), draftRs * (1 + 1e-10));
            dearer += draftRs > leastRs * 1.0001 ? 1 : 0;
            cheaper += boundRs < leastRs * 0.9999 ? 1 : 0;
        });

        Assert.True(dearer > 10 && cheaper > 10);

        static double CostRs(Scheme scheme, Rigour rigour)
        {
            using var solve = SolveOf(scheme, new(), rigour);
            var outcome = solve.Run();
            return outcome.Design is null ? double.MaxValue / 2 : outcome.CostRs;
        }
    }

    [Fact]
    public void A_chosen_pump_is_never_below_the_smallest_even_by_rounding() => Larger.Check(300, scheme =>
        {
            var chosen = Of(scheme)
                .Links.Where(link => link.Pump is not null && scheme.Pumps!.Fixed.All(pump => pump.Link != link.Id));

            Assert.All(chosen, link =>
                Assert.InRange(link.Pump!.PowerKw, scheme.SmallestPumpKw(), scheme.Pumps!.MaxPowerKw)
            );
        });
}
