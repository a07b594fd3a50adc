using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Bounds;

internal readonly record struct Interval(double Least, double Most)
{
    public double Width => Most - Least;

    public bool IsEmpty => !(Least <= Most);

    /// <summary>The least size of any number in it.</summary>
    public double NearestZero => Math.Max(0, Math.Max(Least, -Most));

    public Interval Within(double least, double most) => new(Math.Max(Least, least), Math.Min(Most, most));
}

/// <summary>A set of designs: ranges of every edge's flow and options, and of every head.</summary>
internal sealed class Box
{
    // Every bound that is worked out is loosened by this share of its scale, so that rounding cuts off no design.
    private const double Rounding = 1e-10;

    private readonly LoopProblem problem;

    /// <summary>Every design. With no pump in the problem, no head is above the highest fixed one.</summary>
    public Box(LoopProblem problem)
    {
        this.problem = problem;

        // Water cannot run in a circle, so from one source no pipe carries more than is drawn.
        var mostLps = problem.FixedHeadsM.Length == 1 ? problem.FlowScaleLps * (1 + Rounding) : double.PositiveInfinity;
        var highestM = problem.FixedHeadsM.Max();
        Flows =
        [
            .. problem.Edges.Select(edge => new Interval(edge.FixedFlowLps ?? -mostLps, edge.FixedFlowLps ?? mostLps)),
        ];
        Options = [.. problem.Edges.Select(edge => (0, edge.Options.Length - 1))];
        Heads =
        [
            .. problem
                .Needs.Take(problem.FreeCount)
                .Select(need => new Interval(need.LeastHeadM - Sizing.ShortfallToleranceM, highestM)),
            .. problem.FixedHeadsM.Select(headM => new Interval(headM, headM)),
        ];
    }

    public Box(Box other)
    {
        problem = other.problem;
        Flows = [.. other.Flows];
        Options = [.. other.Options];
        Heads = [.. other.Heads];
    }

    public Interval[] Flows { get; }

    public (int First, int Last)[] Options { get; }

    public Interval[] Heads { get; }

    /// <summary>The fall of head along an edge.</summary>
    public Interval Fall(int edge)
    {
        var (from, to) = (Heads[problem.From[edge]], Heads[problem.To[edge]]);
        var roundingM = Rounding * problem.HeadScaleM;
        return new Interval(from.Least - to.Most - roundingM, from.Most - to.Least + roundingM);
    }

    /// <summary>A flow exactly at the option's limit belongs to the box on the other side of that limit.</summary>
    public bool Allows(int edge, int option)
    {
        var leastLps = Flows[edge].NearestZero;
        return leastLps == 0 || leastLps < problem.Edges[edge].Options[option].MostFlowLps;
    }

    /// <summary>Narrows each range to what the others leave possible.</summary>
    /// <returns>False if that proves the box empty.</returns>
    public bool Tighten(Effort effort)
    {
        var width = double.PositiveInfinity;
        for (var pass = 0; pass < 50; pass++)
        {
            effort.Spend(400L * problem.Edges.Length);
            var edges = Enumerable.Range(0, problem.Edges.Length);
            var vertices = Enumerable.Range(0, problem.FreeCount);
            if (!(pass % 2 == 0 ? edges : edges.Reverse()).All(TightenEdge) || !vertices.All(TightenVertex))
            {
                return false;
            }

            var before = width;
            width =
                (Flows.Sum(flow => flow.Width) / problem.FlowScaleLps)
                + (Heads.Sum(head => head.Width) / problem.HeadScaleM);
            if (pass > 1 && width >= 0.995 * before)
            {
                break;
            }
        }

        return true;
    }

    private bool TightenEdge(int edge)
    {
        var (least, most, capacityLps) = (double.PositiveInfinity, 0.0, 0.0);
        for (var option = Options[edge].First; option <= Options[edge].Last; option++)
        {
            if (Allows(edge, option))
            {
                var allowed = problem.Edges[edge].Options[option];
                (least, most) = (Math.Min(least, allowed.Resistance), allowed.Resistance);
                capacityLps = Math.Max(capacityLps, allowed.MostFlowLps);
            }
        }

        if (most == 0)
        {
            return false;
        }

        var flow = Flows[edge];
        if (problem.Edges[edge].FixedFlowLps is null)
        {
            var fall = Fall(edge);
            var leastLps = LoopProblem.FlowLps(fall.Least / (fall.Least > 0 ? most : least));
            var mostLps = LoopProblem.FlowLps(fall.Most / (fall.Most > 0 ? least : most));
            flow = Flows[edge] = flow.Within(leastLps, mostLps).Within(-capacityLps, capacityLps);
        }

        var roundingM = Rounding * problem.HeadScaleM;
        var leastM = (LoopProblem.UnitLossM(flow.Least) * (flow.Least > 0 ? least : most)) - roundingM;
        var mostM = (LoopProblem.UnitLossM(flow.Most) * (flow.Most > 0 ? most : least)) + roundingM;
        var (from, to) = (problem.From[edge], problem.To[edge]);
        Heads[to] = Heads[to].Within(Heads[from].Least - mostM, Heads[from].Most - leastM);
        Heads[from] = Heads[from].Within(Heads[to].Least + leastM, Heads[to].Most + mostM);
        return !flow.IsEmpty && !Heads[from].IsEmpty && !Heads[to].IsEmpty;
    }

    /// <summary>Each edge brings what the vertex draws, less what the others bring.</summary>
    private bool TightenVertex(int vertex)
    {
        var edges = problem.EdgesAt[vertex];
        var (leastLps, mostLps) = (-problem.DemandsLps[vertex], -problem.DemandsLps[vertex]);
        foreach (var edge in edges)
        {
            var inflow = Turned(Flows[edge], edge);
            (leastLps, mostLps) = (leastLps + inflow.Least, mostLps + inflow.Most);
        }

        var roundingLps = Rounding * (problem.FlowScaleLps + mostLps - leastLps);
        foreach (var edge in edges)
        {
            if (problem.Edges[edge].FixedFlowLps is null)
            {
                var inflow = Turned(Flows[edge], edge);
                Flows[edge] = Turned(
                    inflow.Within(inflow.Most - mostLps - roundingLps, inflow.Least - leastLps + roundingLps),
                    edge
                );
            }
        }

        return leastLps <= roundingLps && mostLps >= -roundingLps;

        Interval Turned(Interval flow, int edge) => problem.To[edge] == vertex ? flow : new(-flow.Most, -flow.Least);
    }
}
