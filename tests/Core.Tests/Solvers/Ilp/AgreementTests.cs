using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Core.Tests.Schemes;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Solvers.Ilp;

public class AgreementTests
{
    [Theory]
    [InlineData(IlpBackEnd.Scip, 250)]
    [InlineData(IlpBackEnd.Cbc, 100)]
    [InlineData(IlpBackEnd.Highs, 100)]
    public void All_six_solvers_find_one_optimum_on_random_schemes(IlpBackEnd backEnd, int count)
    {
        var results = new List<DesignResult>();

        RandomSchemes.Small.Check(count, scheme => results.Add(Models.AssertAllMatchTree(scheme, backEnd)));

        Assert.InRange(results.Count(result => result.Status == ResultStatus.Infeasible), count / 10, count / 2);
        var links = results.SelectMany(result => result.Links).ToList();
        Assert.Contains(links, link => link.Role == LinkRole.Secondary && link.Pump is not null);
        Assert.Contains(links, link => link.Segments.Count(segment => segment.Kind == SegmentKind.New) == 2);
        Assert.Contains(links, link => link.Segments.Any(segment => segment.Kind == SegmentKind.Parallel));
        Assert.Contains(results, result => result.Tanks.Any(tank => tank.HeightM > 0));
    }

    [Theory]
    [InlineData(IlpBackEnd.Scip)]
    [InlineData(IlpBackEnd.Cbc)]
    [InlineData(IlpBackEnd.Highs)]
    public void They_agree_where_the_numbers_strain_a_solvers_tolerances(IlpBackEnd backEnd)
    {
        // The last few once gave a wrong optimum, a failure or a crash on some back end.
        int[] seeds = [.. Enumerable.Range(0, 20), 54, 136, 162, 249, 255, 468, 536, 661, 714, 760, 909];

        var results = seeds.Select(seed => Models.AssertAllMatchTree(AwkwardSchemes.FromSeed(seed), backEnd)).ToList();

        Assert.True(results.Count(result => result.Status == ResultStatus.Optimal) >= seeds.Length / 2);
    }

    [Fact]
    public void Each_model_relaxes_no_further_than_the_one_before()
    {
        var strictSteps = new int[3];

        RandomSchemes.Small.Check(300, scheme =>
        {
            var network = Network.From(scheme);
            var tables = HeadlossCalculator.Compute(network);
            if (Support.Designs.Of(scheme).Cost is not { TotalRs: var optimumRs })
            {
                return;
            }

            var boundsRs = IlpSolver
                .All.Select(model =>
                    model.RelaxationRs(network, tables, TimeSpan.FromHours(1), Models.Cancellation).Value
                )
                .ToArray();
            var toleranceRs = 1e-7 * optimumRs;
            double[] chainRs = [.. boundsRs[..4], optimumRs];
            Assert.All(chainRs.Zip(chainRs.Skip(1)), step =>
                Assert.True(step.First <= step.Second + toleranceRs, string.Join(", ", chainRs))
            );
            Assert.Equal(boundsRs[3], boundsRs[4], toleranceRs);
            for (var step = 0; step < strictSteps.Length; step++)
            {
                strictSteps[step] += boundsRs[step] < boundsRs[step + 1] - (100 * toleranceRs) ? 1 : 0;
            }
        });

        Assert.All(strictSteps, count => Assert.True(count > 0, string.Join(", ", strictSteps)));
    }

    [Fact]
    public void A_trickle_that_takes_a_tank_past_the_edge_of_a_row_is_paid_for()
    {
        // Village a alone fills the cheap row exactly, and b adds a hundred-millionth.
        var scheme = (
            SampleScheme.Sound with
            {
                Nodes = [SampleScheme.Node("a", 170, 100), SampleScheme.Node("b", 150, 1e-6)],
                Links = [SampleScheme.Link("s", "a"), SampleScheme.Link("a", "b")],
                Catalogue = [SampleScheme.Size(50, 150), SampleScheme.Size(400, 5000)],
            }
        ).WithTanks(tanks =>
            tanks with
            {
                Costs =
                [
                    new()
                    {
                        MinCapacityL = 0,
                        MaxCapacityL = 4_320_000,
                        BaseCostRs = 300_000,
                        UnitCostRsPerL = 1,
                    },
                    new()
                    {
                        MinCapacityL = 4_320_000,
                        MaxCapacityL = 9_000_000,
                        BaseCostRs = 9_000_000,
                        UnitCostRsPerL = 1,
                    },
                ],
            }
        );

        Assert.Equal(["a", "b"], Models.AssertAllMatchTree(scheme).Tanks.Select(tank => tank.Node));
    }

    [Fact]
    public void A_required_tank_is_built_for_a_trickle()
    {
        var scheme = SampleScheme
            .Sound.WithNode("b", node => node with { DemandLps = 1e-6 })
            .WithNode("c", node => node with { DemandLps = 0 })
            .WithTanks(tanks => tanks with { AllowAtZeroDemandNodes = true, RequiredAt = ["j"] });

        Assert.Equal(["a", "j"], Models.AssertAllMatchTree(scheme).Tanks.Select(tank => tank.Node));
    }

    [Fact]
    public void A_trickle_that_needs_lifting_gets_a_whole_pump()
    {
        var scheme = SampleScheme
            .Sound.WithNode("b", node => node with { DemandLps = 1e-6, ElevationM = 230 })
            .WithPumps(pumps => pumps with { MinPowerKw = 2 });

        Assert.Equal(
            2,
            Assert.Single(Models.AssertAllMatchTree(scheme).Links, link => link.Pump is not null).Pump.PowerKw
        );
    }

    [Theory]
    [InlineData(1e-5, ResultStatus.Optimal)]
    [InlineData(-1e-5, ResultStatus.Infeasible)]
    public void A_hundredth_of_a_millimetre_of_head_decides_whether_there_is_a_design(
        double spareM,
        ResultStatus expected
    )
    {
        var scheme = SampleScheme.Sound with
        {
            Nodes = [SampleScheme.Node("a", 170, 2)],
            Links = [SampleScheme.Link("s", "a")],
            Pumps = null,
        };
        var neededM = 177 + (1000 * Formulas.HeadlossMPerM(3, Formulas.Conveyance(125, 140)));

        Assert.Equal(
            expected,
            Models
                .AssertAllMatchTree(
                    scheme with
                    {
                        Source = scheme.Source with { ElevationM = 170, HeadM = neededM + spareM },
                    }
                )
                .Status
        );
    }
}
