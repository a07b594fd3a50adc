using System.Text.Json;
using CsCheck;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Tree;
using WaterOpt.Support;
using static WaterOpt.Core.Tests.Solvers.Tree.TunedTree;
using static WaterOpt.Support.Designs;

namespace WaterOpt.Core.Tests.Solvers.Tree;

public class TreeSolverTests
{
    private static readonly TreeTuning NoThinning = new() { NodesBelowMain = int.MaxValue };

    [Fact]
    public void A_single_pipe_is_split_to_use_exactly_the_head_there_is()
    {
        var scheme = Valley.Pipes with
        {
            Nodes =
            [
                new Node
                {
                    Id = "A",
                    ElevationM = 110,
                    DemandLps = 3.5,
                },
            ],
            Links = [Valley.Pipes.Links[0]],
        };
        var (wideLoss, narrowLoss) = (Valley.HeadlossM(1, 7, 90), Valley.HeadlossM(1, 7, 63));
        var narrowM = (150 - 117 - (1000 * wideLoss)) / (narrowLoss - wideLoss);

        var segments = Of(scheme).Links[0].Segments;

        Assert.Equal([90, 63], segments.Select(segment => segment.DiameterMm));
        Assert.Equal(narrowM, segments[1].LengthM, 1e-7);
    }

    [Fact]
    public void Every_design_passes_the_verifier_at_the_cost_that_the_curves_promised()
    {
        var designed = 0;
        Gen.Int[0, int.MaxValue]
            .Check(5000, seed =>
            {
                var status = Of(
                    RandomSchemes.FromSeed(seed, maxNodes: 4 + (seed % 30), hubShare: seed % 3 * 0.3)
                ).Status;
                Assert.True(status is ResultStatus.Optimal or ResultStatus.Infeasible);
                designed += status == ResultStatus.Optimal ? 1 : 0;
            });

        Assert.InRange(designed, 2000, 4500);
    }

    [Fact]
    public void Junctions_with_many_branches_cost_what_model4_finds()
    {
        var designed = 0;
        Gen.Int[0, int.MaxValue]
            .Check(60, seed =>
            {
                var scheme = RandomSchemes.FromSeed(seed, maxNodes: 20, hubShare: 0.9);
                designed += AssertSameOutcome(Of(scheme, "model4"), Of(scheme), 1e-7) ? 1 : 0;
            });

        Assert.True(designed >= 25);
    }

    [Theory]
    [InlineData(250e6, 0)]
    [InlineData(900e3, 0)]
    [InlineData(250e6, 20_000)]
    public void A_junction_with_forty_branches_is_solved_exactly_without_help(
        double largestTankL,
        double heightCostRsPerM
    )
    {
        var scheme = SchemeGenerator
            .Generate(NetworkShape.Hub, 42, seed: 3)
            .ChangeNode("2", node => node with { ElevationM = 220 })
            .ChangeTanks(tanks =>
                tanks with
                {
                    HeightCostRsPerM = heightCostRsPerM,
                    Costs =
                    [
                        .. tanks
                            .Costs.Where(row => row.MinCapacityL < largestTankL)
                            .Select(row => row with { MaxCapacityL = Math.Min(row.MaxCapacityL, largestTankL) }),
                    ],
                }
            );

        var result = Of(scheme);

        Assert.True(AssertSameOutcome(Of(scheme, "model4"), result, 1e-7));
        Assert.InRange(result.Links.Count(link => link.Role == LinkRole.Secondary), 5, 39);
        Assert.Null(result.Solver!.Ilp);
    }

    [Fact]
    public void A_junction_too_hard_to_search_goes_to_model4_and_says_so()
    {
        var scheme = SchemeGenerator
            .Generate(NetworkShape.Hub, 14, seed: 3)
            .ChangeNode("2", node => node with { ElevationM = 280 })
            .ChangeTanks(tanks => tanks with { Costs = [.. tanks.Costs.Take(6)] });

        var result = Tuned(scheme, new TreeTuning { ZoneSearchSteps = 1 });

        Assert.True(AssertSameOutcome(Of(scheme), result, 1e-7));
        Assert.Equal("handed-to-model4", result.Diagnostics[0].Code);
        Assert.NotNull(result.Solver!.Ilp);
    }

    [Fact]
    public void Thinning_curves_never_changes_the_optimum()
    {
        var refined = 0;
        Gen.Select(
                Gen.Int[0, 1_000_000],
                Gen.Int[40, 300],
                Gen.OneOf(1.0, 0.05),
                Gen.OneOf(0.0, 5000),
                Gen.OneOf(12.0, 24)
            )
            .Check(60, values =>
            {
                var (seed, nodes, scale, heightCost, secondaryHours) = values;
                var scheme = SchemeGenerator
                    .Generate(NetworkShape.Deep, nodes, seed)
                    .ChangeTanks(tanks =>
                        tanks with
                        {
                            HeightCostRsPerM = heightCost,
                            SecondarySupplyHours = secondaryHours,
                        }
                    );
                scheme = scheme with
                {
                    Nodes =
                    [
                        .. scheme.Nodes.Select(node => node with { ElevationM = 300 - (scale * node.ElevationM) }),
                    ],
                    Links = [.. scheme.Links.Select(link => link with { LengthM = scale * link.LengthM })],
                };
                var eager = new TreeTuning { NodesBelowMain = 0, FirstExactPieces = 1 };

                Assert.True(AssertSameOutcome(Tuned(scheme, NoThinning), Tuned(scheme, eager), 1e-11));
                refined += Effort(scheme, eager).Rounds > 1 ? 1 : 0;
            });

        Assert.True(refined >= 30);
    }

    [Fact]
    public void The_curves_of_a_deep_network_grow_in_step_with_it()
    {
        var (small, large) = (
            SchemeGenerator.Generate(NetworkShape.Deep, 2000, 1),
            SchemeGenerator.Generate(NetworkShape.Deep, 20_000, 1)
        );

        Assert.InRange(Effort(large, new TreeTuning()).Pieces, 1, 20 * Effort(small, new TreeTuning()).Pieces);
        Assert.Equal(ResultStatus.Optimal, Of(large).Status);
    }

    [Theory]
    [InlineData(NetworkShape.Bushy)]
    [InlineData(NetworkShape.Deep)]
    public void The_design_is_the_same_on_any_number_of_threads(NetworkShape shape)
    {
        var scheme = SchemeGenerator.Generate(shape, 3000, seed: 2);

        var designs = new[] { 1, 2, 7 }
            .Select(threads => Tuned(scheme, new TreeTuning { MostThreads = threads }))
            .ToList();

        Assert.Equal(ResultStatus.Optimal, designs[0].Status);
        Assert.Single(designs.Select(design => JsonSerializer.Serialize(design with { Solver = null })).Distinct());
    }

    [Fact]
    public void Each_tank_is_as_low_as_its_zone_allows()
    {
        var raised = 0;
        RandomSchemes.Small.Check(1000, scheme =>
        {
            var result = Of(scheme);
            foreach (var tank in result.Tanks.Where(tank => tank.HeightM > scheme.Tanks!.MinHeightM))
            {
                raised++;
                var spareM = scheme
                    .Nodes.Zip(result.Nodes)
                    .Where(pair => pair.Second.ServedBy == tank.Node && pair.First.Id != tank.Node)
                    .Min(pair => pair.Second.PressureM - scheme.MinPressureM(pair.First));
                Assert.Equal(0, spareM, 1e-6);
            }
        });

        Assert.True(raised > 100);
    }

    [Fact]
    public void Time_running_out_is_a_result_and_cancellation_an_exception()
    {
        var scheme = SchemeGenerator.Generate(NetworkShape.Bushy, 2000, seed: 1);
        var network = Network.From(scheme);

        var result = Of(scheme, options: new SolverOptions { TimeLimit = TimeSpan.Zero });

        Assert.Equal((ResultStatus.TimedOut, "out-of-time"), (result.Status, Assert.Single(result.Diagnostics).Code));
        Assert.Throws<OperationCanceledException>(() =>
            Designer.Design(
                network,
                HeadlossCalculator.Compute(network),
                "tree",
                new SolverOptions(),
                new CancellationToken(true)
            )
        );
    }

    private static (int Rounds, long Pieces) Effort(Scheme scheme, TreeTuning tuning)
    {
        using var solve = SolveOf(scheme, tuning);
        solve.Run();
        return (solve.Rounds, solve.PieceCount);
    }
}
