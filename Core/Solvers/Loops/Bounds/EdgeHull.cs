using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Bounds;

/// <param name="Option">The one that it belongs to; -1 for a mix.</param>
internal readonly record struct HullPoint(double FlowLps, double LossM, double CostRs, int Option);

/// <summary>
/// Points whose mixtures cover every flow, loss and cost that an edge can have within a box. Each size's curve is
/// enclosed by its chord and tangents. Between two sizes the cost is linear in the loss and concave in the flow, so a
/// split pipe adds only the points where the box's corners, or a limit of flow, cut between the curves.
/// </summary>
internal static class EdgeHull
{
    public static List<HullPoint> Points(Edge edge, int index, Box box)
    {
        List<HullPoint> points = [];
        var (flows, fall) = (box.Flows[index], box.Fall(index));
        for (var option = box.Options[index].First; option <= box.Options[index].Last; option++)
        {
            var (_, costRs, resistance, limitLps) = edge.Options[option];
            var own = flows.Within(
                LoopProblem.FlowLps(fall.Least / resistance),
                LoopProblem.FlowLps(fall.Most / resistance)
            );
            own = own.Within(-limitLps, limitLps);
            if (!own.IsEmpty && box.Allows(index, option))
            {
                points.AddRange(
                    Enclosure(own)
                        .Select(point => new HullPoint(point.FlowLps, resistance * point.UnitLossM, costRs, option))
                );
            }
        }

        if (!edge.IsOneSize)
        {
            AddMixes(points, edge, flows, fall);
        }

        return points;
    }

    private static void AddMixes(List<HullPoint> points, Edge edge, Interval flows, Interval fall)
    {
        var limitsLps = edge.FlowLimitsLps.SelectMany(limitLps => new[] { -limitLps, limitLps });
        var inside = limitsLps.Where(flowLps => flowLps > flows.Least && flowLps < flows.Most);
        foreach (var flowLps in inside.Append(flows.Least).Append(flows.Most).Distinct())
        {
            var curve = edge.CurveFor(Math.Max(Math.Abs(flowLps), Math.BitIncrement(flows.NearestZero)));
            foreach (var lossM in new[] { fall.Least, fall.Most })
            {
                var resistance = lossM / LoopProblem.UnitLossM(flowLps);
                if (resistance > curve.LeastResistance * (1 - 1e-9) && resistance < curve.MostResistance * (1 + 1e-9))
                {
                    points.Add(new HullPoint(flowLps, lossM, curve.CostRs(curve.Clamp(resistance)), -1));
                }
            }
        }
    }

    /// <summary>The corners of a polygon round the curve of loss against flow.</summary>
    private static (double FlowLps, double UnitLossM)[] Enclosure(Interval flows)
    {
        var (least, most) = (flows.Least, flows.Most);
        if (flows.Width <= 1e-7 * Math.Abs(most))
        {
            // The curve leaves so short a chord by less than rounding.
            return flows.Width == 0 ? [On(least)] : [On(least), On(most)];
        }

        var middle = least < 0 && most > 0 ? 0 : (least + most) / 2;
        return [On(least), Crossing(least, middle), Crossing(middle, most), On(most)];
    }

    private static (double FlowLps, double UnitLossM) On(double flowLps) => (flowLps, LoopProblem.UnitLossM(flowLps));

    /// <summary>Where the tangents at two flows of one sign meet.</summary>
    private static (double FlowLps, double UnitLossM) Crossing(double first, double second)
    {
        var (firstSlope, secondSlope) = (Slope(first), Slope(second));
        var rise = LoopProblem.UnitLossM(second) - LoopProblem.UnitLossM(first);
        var beyond = (rise - (secondSlope * (second - first))) / (firstSlope - secondSlope);
        beyond = Math.Clamp(beyond, 0, second - first);
        return (first + beyond, LoopProblem.UnitLossM(first) + (firstSlope * beyond));

        static double Slope(double flowLps) =>
            Formulas.FlowExponent * Math.Pow(Math.Abs(flowLps), Formulas.FlowExponent - 1);
    }
}
