using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Core.Solvers.Ilp.Families;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>A formulation written out for one problem.</summary>
internal sealed class DesignModel
{
    // Back ends' tolerance. A coefficient below it misleads them, and polishing counts it again.
    private const double IgnoredFrictionM = 1e-6;

    // A factor of ten inside the tolerance, and the size at which it is worth a metre of head.
    private const double TrickleShare = 1e-5;
    private const double LargestSoundCoefficient = 1e6;

    private readonly IlpProblem problem;
    private readonly HydraulicModel hydraulics;
    private readonly List<(int Node, TankRow[] Rows)> pricedTanks = [];
    private readonly IReadOnlyList<TankCostRow> tankPrices;

    /// <exception cref="TimeoutException">The budget's time ran out.</exception>
    /// <exception cref="InsufficientMemoryException">The model outgrew the budget's memory.</exception>
    public DesignModel(Formulation formulation, IlpProblem problem, Budget budget)
    {
        this.problem = problem;
        Model = new LinearModel(budget);
        Bounds = new HeadBounds(problem);
        hydraulics = new HydraulicModel(Model, problem, Bounds, formulation.PipeLengths, IgnoredFrictionM);
        tankPrices = problem.Tanks is null ? [] : PricesOf(problem.Tanks);
        if (problem.Tanks is { } tanks)
        {
            var servedLps = formulation.Allocation.Add(Model, problem.Network, hydraulics.Primary);
            var nodes = Enumerable.Range(1, problem.Network.NodeCount - 1);
            foreach (var node in nodes.Where(node => problem.Network[node].MayHaveTank))
            {
                PriceTank(formulation.TankCost, tanks, node, servedLps(node));
            }
        }
    }

    public LinearModel Model { get; }

    public HeadBounds Bounds { get; }

    /// <summary>
    /// Whether the model holds a demand, or a loss or lift, so far from the rest in size that it nears a back end's
    /// tolerances.
    /// </summary>
    public bool StrainsTolerances()
    {
        var network = problem.Network;
        var trickleLps = TrickleShare * network[0].SubtreeDemandLps;
        var demandsLps = Enumerable.Range(1, network.NodeCount - 1).Select(node => network[node].DemandLps);
        var hasTrickle = problem.Tanks is not null && demandsLps.Any(lps => lps > 0 && lps < trickleLps);
        return hasTrickle || Model.LargestCoefficient() > LargestSoundCoefficient;
    }

    public bool[] DecisionsAt(double[] values) => [.. hydraulics.Decisions.Select(decision => IsSet(decision, values))];

    /// <summary>
    /// Exactly what the solution's tanks cost, any cost of height aside; null if one has no price.
    /// </summary>
    public double? TankCostRsAt(double[] values)
    {
        double? sumRs = 0;
        foreach (var (node, _) in pricedTanks.Where(tank => IsSet(hydraulics.Tanks[tank.Node].Built, values)))
        {
            var capacityL = CapacityL(node, values);
            sumRs +=
                problem.Tanks!.Models.Count == 0
                    ? problem.Tanks.CostRs(capacityL)
                    : problem.Tanks.ModelFor(hydraulics.Tanks[node].StandardHeightMAt(values), capacityL)?.CostRs;
        }

        return sumRs;
    }

    /// <summary>
    /// Rules out a solution that only the back end's tolerances let through. A tank in the wrong row of the table is
    /// ruled out by itself as well, or it would come back with every other choice made elsewhere.
    /// </summary>
    public void Exclude(double[] values)
    {
        Forbid(hydraulics.Decisions);
        foreach (var (node, rows) in pricedTanks)
        {
            var capacityL = CapacityL(node, values);
            var wrongRows = rows.Where(row => !tankPrices[row.Index].Holds(capacityL));
            foreach (var row in wrongRows.Where(row => IsSet(row.Chosen, values)))
            {
                Forbid([row.Chosen, .. problem.WetChildren(node).Select(child => hydraulics.Primary[child])]);
            }
        }

        void Forbid(IEnumerable<Linear> choices) =>
            Model.Require(
                new("excluded", Model.Rows.Count),
                Linear.Sum(choices.Select(choice => IsSet(choice, values) ? 1 - choice : choice)) >= 1
            );
    }

    /// <summary>The cost table, or a row for each standard tank: one price for all that it holds.</summary>
    private static IReadOnlyList<TankCostRow> PricesOf(TankSettings tanks) =>
        tanks.Models.Count == 0 ? tanks.Costs : [.. tanks.Models.Select(AsRow)];

    private static TankCostRow AsRow(TankModel standard) =>
        new()
        {
            MinCapacityL = 0,
            MaxCapacityL = standard.CapacityL,
            BaseCostRs = standard.CostRs,
            UnitCostRsPerL = 0,
        };

    private static bool IsSet(Linear binary, double[] values) => binary.ValueAt(values) > 0.5;

    private double CapacityL(int node, double[] values) =>
        problem.Tanks!.CapacityL(
            problem.Network[node].DemandLps
                + problem
                    .WetChildren(node)
                    .Where(child => !IsSet(hydraulics.Primary[child], values))
                    .Sum(child => problem.Network[child].SubtreeDemandLps)
        );

    /// <summary>(15), (42) and the tank's part of (1), over the rows that this node's tank could fall in.</summary>
    private void PriceTank(ITankCost family, TankSettings tanks, int node, Linear servedLps)
    {
        var site = problem.Network[node];
        var heights = hydraulics.Tanks[node].Heights;
        var mostL = tanks.CapacityL(site.SubtreeDemandLps);
        var leastL = tanks.CapacityL(
            site.DemandLps > 0
                ? site.DemandLps
                : problem.WetChildren(node).Min(child => problem.Network[child].SubtreeDemandLps)
        );
        TankRow[] rows =
        [
            .. tankPrices
                .Index()
                .Where(row => row.Item.Holds(Within(row.Item.MinCapacityL)) && IsWorthHaving(row.Index))
                .Select(row => new TankRow(
                    row.Index,
                    Within(row.Item.MinCapacityL) / mostL,
                    Within(row.Item.MaxCapacityL) / mostL,
                    Model.Binary(new("e", node, row.Index))
                )),
        ];
        pricedTanks.Add((node, rows));

        var capacity = Model.Continuous(new("d", node), 0, 1);
        Model.Require(new("c15", node), capacity.Is(1 / site.SubtreeDemandLps * servedLps));
        Model.Require(new("c42", node), Linear.Sum(rows.Select(row => row.Chosen)).Is(hydraulics.Tanks[node].Built));
        foreach (var (row, held) in rows.Zip(family.Add(Model, node, rows, capacity)))
        {
            var prices = tankPrices[row.Index];
            Model.Charge((prices.CostRs(0) * row.Chosen) + (prices.UnitCostRsPerL * mostL * held));
        }

        foreach (var (index, height) in heights.Index())
        {
            var ofHeight = rows.Where(row => tanks.Models[row.Index].HeightM == height.HeightM);
            Model.Require(
                new("standard", node, index),
                Linear.Sum(ofHeight.Select(row => row.Chosen)).Is(height.Chosen)
            );
        }

        double Within(double capacityL) => Math.Min(Math.Max(capacityL, leastL), mostL);

        bool IsWorthHaving(int row)
        {
            if (tanks.Models.Count == 0)
            {
                return true;
            }

            var standard = tanks.Models[row];
            var cheapest = tanks.ModelFor(standard.HeightM, Math.Min(standard.CapacityL, mostL));
            return standard == cheapest && heights.Any(height => height.HeightM == standard.HeightM);
        }
    }
}
