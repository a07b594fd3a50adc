using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Core.Solvers.Ilp.BackEnds;
using WaterOpt.Core.Solvers.Ilp.Families;
using WaterOpt.Core.Tests.Schemes;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Solvers.Ilp;

/// <summary>
/// The paper's six propositions, on the families that the solvers use, each alone as the paper takes it. Corners of a
/// relaxation are found by minimising in random directions.
/// </summary>
public class PropositionTests
{
    private const int Directions = 60;
    private static readonly (double, double)[] ThreeRows = [(0, 0.3), (0.25, 0.6), (0.7, 1)];

    [Fact]
    public void Proposition_1_lengths_by_role_relax_to_a_strict_subset()
    {
        // Q: l = [L/2, L/2], l^p = [L/2, L/2], l^s = [0, 0], f = 1/2.
        double[] q = [0.5, 0.5, 0, 0, 0.5];

        Assert.True(Lengths(Formulation.Model1, options: 2).Holds(q));
        Assert.False(Lengths(Formulation.Model2, options: 2).Holds(q));
        Assert.All(Corners(_ => Lengths(Formulation.Model2, options: 4)), corner =>
            Assert.True(Lengths(Formulation.Model1, options: 4).Holds(corner.Point))
        );
    }

    [Fact]
    public void Proposition_2_cost_by_row_relaxes_to_a_strict_subset()
    {
        // Q: z = [d, d], e = [1/2, 1/2], with rows [0, d] and [d, 2d] and DE = 2d, which is our unit.
        (double, double)[] rows = [(0, 0.5), (0.5, 1)];
        double[] q = [0.5, 0.5, 0.5, 0.5, 0.5];

        Assert.True(TankCost(Formulation.Model2, rows).Holds(q));
        Assert.False(TankCost(Formulation.Model3, rows).Holds(q));
        Assert.All(Corners(_ => TankCost(Formulation.Model3, ThreeRows)), corner =>
            Assert.True(TankCost(Formulation.Model2, ThreeRows).Holds(corner.Point))
        );
    }

    [Fact]
    public void Proposition_3_cost_by_row_has_no_fractional_corner()
    {
        Assert.All(Corners(_ => TankCost(Formulation.Model3, ThreeRows)), corner => Assert.True(corner.IsIntegral));
        Assert.Contains(Corners(_ => TankCost(Formulation.Model2, ThreeRows)), corner => !corner.IsIntegral);
    }

    [Fact]
    public void Proposition_4_path_allocation_has_the_papers_fractional_corner()
    {
        // P: s11, s22, s33, s12, s13, s23, on a chain of three nodes.
        double[] p = [1, 0.5, 0.5, 0.5, 0, 0.5];
        Relaxation Chain(Formulation formulation) => Allocation(formulation, SampleScheme.Chain(3));
        Assert.Equal(
            ["f_1", "f_2", "f_3", "s_1_2", "s_1_3", "s_2_3"],
            Chain(Formulation.Model3).Model.Columns.Skip(1).Select(column => column.Label.ToString())
        );

        // Of the points that are lowest in this direction, every coordinate is both at least and at most P's: it is a
        // corner.
        for (var index = 0; index < p.Length; index++)
        {
            foreach (var sign in new[] { 1, -1 })
            {
                var relaxation = Chain(Formulation.Model3);
                var s = relaxation.Coordinates;
                relaxation.Model.Charge((1000 * (s[1] + s[4])) + (sign * s[index]));
                Assert.Equal(p[index], s[index].ValueAt(relaxation.Minimise().Values), 1e-9);
            }
        }

        Assert.True(Chain(Formulation.Model3).Holds(p));
        Assert.False(Chain(Formulation.Model4).Holds(p));
    }

    [Fact]
    public void Proposition_5_subtree_allocation_has_no_fractional_corner()
    {
        var corners = Corners(seed => Allocation(Formulation.Model4, RandomSchemes.FromSeed(seed, 10)));

        Assert.All(corners, corner => Assert.True(corner.IsIntegral));
        Assert.All(corners.Index(), corner =>
            Assert.True(
                Allocation(Formulation.Model3, RandomSchemes.FromSeed(corner.Index, 10)).Holds(corner.Item.Point)
            )
        );
        Assert.Contains(Corners(seed => Allocation(Formulation.Model3, RandomSchemes.FromSeed(seed, 10))), corner =>
            !corner.IsIntegral
        );
    }

    [Fact]
    public void Proposition_6_edge_allocation_has_no_fractional_corner()
    {
        Assert.All(Corners(seed => Allocation(Formulation.Edge, RandomSchemes.FromSeed(seed, 10))), corner =>
            Assert.True(corner.IsIntegral)
        );
        Assert.True(Allocation(Formulation.Edge, SampleScheme.Chain(3)).Holds([1, 0.5, 0.5]));
        Assert.False(Allocation(Formulation.Edge, SampleScheme.Chain(3)).Holds([1, 0, 1]));
        Assert.False(Allocation(Formulation.Edge, SampleScheme.Chain(3)).Holds([0, 0, 0]));
    }

    /// <summary>Coordinates: l^p, l^s, f.</summary>
    private static Relaxation Lengths(Formulation formulation, int options)
    {
        var model = new LinearModel(Models.Ample());
        var primary = model.Binary(new("f"));
        bool[] all = [.. Enumerable.Repeat(true, options)];
        var shares = formulation.PipeLengths.Add(model, 1, new PipeOptions(all, all, WholeLength: false), primary);
        return new Relaxation(model, [.. shares.Primary, .. shares.Secondary, primary]);
    }

    /// <summary>Coordinates: z, e, d.</summary>
    private static Relaxation TankCost(Formulation formulation, (double Least, double Most)[] ranges)
    {
        var model = new LinearModel(Models.Ample());
        var capacity = model.Continuous(new("d"), 0, 1);
        TankRow[] rows =
        [
            .. ranges.Select(
                (range, index) => new TankRow(index, range.Least, range.Most, model.Binary(new("e", index)))
            ),
        ];
        model.Require(new("c42"), Linear.Sum(rows.Select(row => row.Chosen)).Is(1));
        return new Relaxation(
            model,
            [.. formulation.TankCost.Add(model, 1, rows, capacity), .. rows.Select(row => row.Chosen), capacity]
        );
    }

    /// <summary>Coordinates: f, and then any s.</summary>
    private static Relaxation Allocation(Formulation formulation, Scheme scheme)
    {
        var (model, network) = (new LinearModel(Models.Ample()), Network.From(scheme));
        formulation.Allocation.Add(
            model,
            network,
            [1, .. Enumerable.Range(1, network.NodeCount - 1).Select(link => model.Binary(new("f", link)))]
        );
        return new Relaxation(
            model,
            [.. Enumerable.Range(1, model.Columns.Count - 1).Select(column => new Linear([new Term(column, 1)], 0))]
        );
    }

    private static List<(double[] Point, bool IsIntegral)> Corners(Func<int, Relaxation> build) =>
        [
            .. Enumerable
                .Range(0, Directions)
                .Select(seed =>
                {
                    var (relaxation, random) = (build(seed), new Random(seed));
                    relaxation.Model.Charge(
                        Linear.Sum(
                            relaxation.Coordinates.Select(coordinate => 1000 * (random.NextDouble() - 0.5) * coordinate)
                        )
                    );
                    var values = relaxation.Minimise().Values;
                    return (
                        relaxation.Coordinates.Select(coordinate => coordinate.ValueAt(values)).ToArray(),
                        relaxation
                            .Model.Columns.Zip(values)
                            .All(pair => !pair.First.IsBinary || Math.Abs(pair.Second - Math.Round(pair.Second)) < 1e-9)
                    );
                }),
        ];

    private sealed record Relaxation(LinearModel Model, Linear[] Coordinates)
    {
        public Solution Minimise() => BackEnd.SolveRelaxation(Model, Models.Ample());

        public bool Holds(double[] point)
        {
            Assert.Equal(Coordinates.Length, point.Length);
            foreach (var (coordinate, value) in Coordinates.Zip(point))
            {
                Model.Require(new("at"), coordinate.Is(value));
            }

            return Minimise().Status == SolveStatus.Optimal;
        }
    }
}
