using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Searches;

/// <summary>Sends the water of one edge of a loop the other way round it.</summary>
/// <param name="ExtraRs">What that is estimated to add to the cost.</param>
internal readonly record struct Exchange(Leg[] Loop, Leg Emptied, double ExtraRs);

/// <summary>
/// The exchanges of a sizing's tree. An edge's headloss is priced, so the cost of another flow in it can be told
/// without a linear program; prices go round the loop with the water, as they add up at vertices in the same way.
/// </summary>
internal sealed class Exchanges(Sizing sizing, Effort effort)
{
    private readonly LoopProblem problem = sizing.Problem;
    private readonly FlowTree tree = FlowTree.Of(sizing);
    private readonly Dictionary<int, (Leg[] Legs, double PricedRs)> loops = [];

    // An edge that leads to no tight node has no price, but would not stay so if it were given more water.
    private readonly double leastPricePerLps =
        0.2 * sizing.PricesRsPerM.Sum(Math.Abs) / Math.Max(1e-9, sizing.FlowsLps.Sum(Math.Abs));

    public Exchange Draw(Random random)
    {
        var chord = tree.Chords[random.Next(tree.Chords.Count)];
        if (!loops.TryGetValue(chord, out var loop))
        {
            var legs = tree.LoopOf(chord);
            loop = loops[chord] = (legs, PricedRs(legs, 0, 0));
        }

        var emptied = loop.Legs[random.Next(loop.Legs.Length)];
        var (flowLps, priceRsPerM) = Diverted(emptied);
        return new Exchange(loop.Legs, emptied, PricedRs(loop.Legs, flowLps, priceRsPerM) - loop.PricedRs);
    }

    /// <param name="changed">A copy of the sizing, in which other loops may have been changed.</param>
    public void Apply(Exchange exchange, Sizing changed)
    {
        var (divertedLps, divertedRsPerM) = Diverted(exchange.Emptied);
        foreach (var (edge, sign) in exchange.Loop)
        {
            var beforeLps = changed.FlowsLps[edge];
            var flowLps = changed.FlowsLps[edge] += sign * divertedLps;
            var priceRsPerM = Math.Abs(changed.PricesRsPerM[edge] += sign * divertedRsPerM);
            if (Math.Abs(flowLps - beforeLps) < 0.1 * Math.Abs(beforeLps))
            {
                continue;
            }

            priceRsPerM = Math.Max(priceRsPerM, leastPricePerLps * (Math.Abs(flowLps) - Math.Abs(beforeLps)));
            var chargeRs = priceRsPerM * Math.Abs(LoopProblem.UnitLossM(flowLps));
            changed.Resize(edge, problem.Edges[edge].CurveFor(flowLps).CheapestAt(chargeRs).Resistance, flowLps);
        }
    }

    private (double FlowLps, double PriceRsPerM) Diverted(Leg emptied) =>
        (-emptied.Sign * sizing.FlowsLps[emptied.Edge], -emptied.Sign * sizing.PricesRsPerM[emptied.Edge]);

    /// <summary>The loop's pipes and priced headloss, less the priced fall between any two fixed heads on it.</summary>
    private double PricedRs(Leg[] legs, double divertedLps, double divertedRsPerM)
    {
        var sumRs = 0.0;
        foreach (var (edge, sign) in legs)
        {
            var flowLps = sizing.FlowsLps[edge] + (sign * divertedLps);
            var priceRsPerM = sizing.PricesRsPerM[edge] + (sign * divertedRsPerM);
            var chargeRs = Math.Max(0, priceRsPerM * LoopProblem.UnitLossM(flowLps));
            var option = problem.Edges[edge].CurveFor(flowLps).CheapestAt(chargeRs);
            var fallM = sizing.HeadsM[problem.From[edge]] - sizing.HeadsM[problem.To[edge]];
            sumRs += option.CostRs + (chargeRs * option.Resistance) - (sign * divertedRsPerM * fallM);
        }

        effort.Spend(80 * legs.Length);
        return sumRs;
    }
}
