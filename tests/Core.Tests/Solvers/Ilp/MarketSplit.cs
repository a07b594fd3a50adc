using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Core.Solvers.Ilp.Families;

namespace WaterOpt.Core.Tests.Solvers.Ilp;

/// <summary>
/// A search that no machine finishes: split 70 items so as to halve eight random totals. Solutions are easy to find,
/// but branch and bound never raises the bound on their cost above 0.
/// </summary>
internal sealed class MarketSplit : IAllocation
{
    /// <summary>How far the bound of <see cref="EndlessSolver"/> stays below the cheapest design, at least.</summary>
    public const double RebateRs = 10_000;

    /// <summary>Model 4 with that search added, so that it finds designs and never proves one cheapest.</summary>
    public static IlpSolver EndlessSolver { get; } =
        new("endless", Formulation.Model4 with { Allocation = new MarketSplit() });

    public static void AddTo(LinearModel model)
    {
        var random = new Random(1);
        var items = Enumerable.Range(0, 70).Select(item => model.Binary(new("x", item))).ToArray();
        for (var total = 0; total < 8; total++)
        {
            var weights = items.Select(_ => random.Next(1, 100)).ToArray();
            var over = model.Continuous(new("over", total), 0, 1e4);
            var under = model.Continuous(new("under", total), 0, 1e4);
            var chosen = Linear.Sum(items.Zip(weights, (item, weight) => weight * item));
            model.Require(new("half", total), (chosen + under - over).Is(weights.Sum() / 2));
            model.Charge(1000 * (over + under));
        }
    }

    public Func<int, Linear> Add(LinearModel model, Network network, Linear[] primary)
    {
        AddTo(model);
        model.Charge(-RebateRs);
        return Formulation.Model4.Allocation.Add(model, network, primary);
    }
}
