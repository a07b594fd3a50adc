using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Bounds;

/// <summary>Halves a box at the edge whose mixture is furthest from anything that can be laid.</summary>
internal sealed class Branching(LoopProblem problem)
{
    /// <returns>Empty if no range is worth halving.</returns>
    public Box[] Split(Box box, Relaxed relaxed)
    {
        if (relaxed.Edges is not { } mixtures)
        {
            var widest = problem
                .LoopEdges.Where(edge => CanSplitFlow(box, edge))
                .OrderByDescending(edge => box.Flows[edge].Width);
            return
            [
                .. widest
                    .Take(1)
                    .SelectMany(edge => AtFlow(box, edge, box.Flows[edge].Least + (box.Flows[edge].Width / 2))),
            ];
        }

        // An edge without a price can be far from the truth too, and the others' flows with it.
        var leastPriceRsPerM = 0.1 * Math.Max(1, relaxed.BoundRs) / problem.HeadScaleM;
        var (worstRs, worstEdge, byOption) = (0.0, -1, false);
        foreach (var (edge, mixture) in mixtures.Index())
        {
            var priceRsPerM = mixture.PriceRsPerM + leastPriceRsPerM;
            var ofFlowRs = CanSplitFlow(box, edge) ? ErrorRs(box, edge, mixture, priceRsPerM, mayMix: true) : 0;
            var isMixed = problem.Edges[edge].IsOneSize && mixture.Widest < mixture.Narrowest;
            var ofAllRs = isMixed ? Math.Max(1e-9, ErrorRs(box, edge, mixture, priceRsPerM, mayMix: false)) : 0;
            if (Math.Max(ofFlowRs, ofAllRs) > worstRs)
            {
                (worstRs, worstEdge, byOption) = (Math.Max(ofFlowRs, ofAllRs), edge, ofAllRs > 2 * ofFlowRs);
            }
        }

        if (worstEdge < 0)
        {
            return [];
        }

        var worst = mixtures[worstEdge];
        return byOption
            ? AtOption(box, worstEdge, (worst.Widest + worst.Narrowest) / 2)
            : AtFlow(box, worstEdge, Cut(box, worstEdge, worst));
    }

    private static Box[] AtFlow(Box box, int edge, double flowLps)
    {
        var (below, above) = (new Box(box), new Box(box));
        below.Flows[edge] = box.Flows[edge] with { Most = flowLps };
        above.Flows[edge] = box.Flows[edge] with { Least = flowLps };
        return [below, above];
    }

    private static Box[] AtOption(Box box, int edge, int lastOfWider)
    {
        var (wider, narrower) = (new Box(box), new Box(box));
        wider.Options[edge].Last = lastOfWider;
        narrower.Options[edge].First = lastOfWider + 1;
        return [wider, narrower];
    }

    private bool CanSplitFlow(Box box, int edge) => box.Flows[edge].Width > 1e-7 * problem.FlowScaleLps;

    /// <summary>What real pipe for the mixture's flow costs more, with any other loss charged at the price.</summary>
    private double ErrorRs(Box box, int edge, EdgeMixture mixture, double priceRsPerM, bool mayMix)
    {
        var unitLossM = LoopProblem.UnitLossM(mixture.FlowLps);
        var (first, last) = box.Options[edge];
        var options = problem.Edges[edge].Options[first..(last + 1)];
        var carrying = options.Where(option => option.MostFlowLps * (1 + 1e-9) >= Math.Abs(mixture.FlowLps)).ToList();
        var leastRs = carrying
            .Select(option => Charged(option.CostRs, option.Resistance))
            .DefaultIfEmpty(problem.DearestRs)
            .Min();
        if (mayMix && carrying.Count > 0 && unitLossM != 0)
        {
            var curve = new CostCurve(carrying);
            var resistance = curve.Clamp(mixture.LossM / unitLossM);
            leastRs = Math.Min(leastRs, Charged(curve.CostRs(resistance), resistance));
        }

        return leastRs;

        double Charged(double costRs, double resistance) =>
            Math.Max(0, costRs - mixture.CostRs) + (priceRsPerM * Math.Abs((resistance * unitLossM) - mixture.LossM));
    }

    /// <summary>At a limit that the mixture hides, or at no flow, or else near the mixture's flow.</summary>
    private double Cut(Box box, int edge, EdgeMixture mixture)
    {
        var flows = box.Flows[edge];
        var near = double.Lerp(
            flows.Least + (flows.Width / 2),
            Math.Clamp(mixture.FlowLps, flows.Least, flows.Most),
            0.8
        );
        var limitLps = problem.Edges[edge].Options[Math.Max(0, mixture.Narrowest)].MostFlowLps;
        var hidden = Math.CopySign(limitLps, mixture.FlowLps);
        if (limitLps < Math.Abs(mixture.FlowLps) && hidden > flows.Least && hidden < flows.Most)
        {
            return hidden;
        }

        var margin = 0.05 * flows.Width;
        return flows.Least < -margin && flows.Most > margin ? 0 : near;
    }
}
