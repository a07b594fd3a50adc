using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;
using WaterOpt.Core.Solvers.Loops.Programs;

namespace WaterOpt.Core.Solvers.Loops.Descents;

/// <summary>
/// The step as a sparse program in the changes of heads, flows and lengths, for networks in which too many constraints
/// bind for dense rows. Its shape never changes, so each solve starts from the last one's basis. The rows are each
/// edge's loss, then each free vertex's balance, then the needs along edges.
/// </summary>
internal sealed class SparseStep(LoopProblem problem, FlowSolver hydraulics, HighsSimplex simplex) : IStepSolver
{
    private const double Unbounded = double.PositiveInfinity;

    private readonly List<(int Row, double Coefficient)>[] headTerms = HeadTerms(problem);

    // HiGHS's tolerances are absolute, so costs are given in a unit near an edge's.
    private readonly double unitRs = Math.Max(1e-9, problem.DearestRs / problem.Edges.Length / 1000);

    public double? Solve(StepRequest request, double[] resistances)
    {
        var program = new SparseProgram();
        for (var row = 0; row < problem.Edges.Length + problem.FreeCount; row++)
        {
            program.AddRow(0, 0);
        }

        List<int> shortfalls = [];
        AddHeads(program, request, shortfalls);
        AddFlows(program, request, shortfalls);
        var pieces = AddPieces(program, request);
        var solution = simplex.Solve(program, likeTheLast: true);
        if (solution.Status != ProgramStatus.Optimal)
        {
            return null;
        }

        request.Sizing.Resistances.CopyTo(resistances, 0);
        foreach (var (column, edge, resistance) in pieces)
        {
            resistances[edge] += resistance * solution.Values[column];
        }

        for (var edge = 0; edge < resistances.Length; edge++)
        {
            request.Sizing.PricesRsPerM[edge] = unitRs * solution.Duals[edge];
        }

        return shortfalls.Sum(column => Math.Max(0, solution.Values[column]));
    }

    private static List<(int Row, double Coefficient)>[] HeadTerms(LoopProblem problem)
    {
        var terms = Enumerable.Range(0, problem.VertexCount).Select(_ => new List<(int, double)>()).ToArray();
        foreach (var (index, edge) in problem.Edges.Index())
        {
            terms[edge.From].Add((index, 1));
            terms[edge.To].Add((index, -1));
        }

        foreach (var (index, need) in problem.Needs.Index().Skip(problem.FreeCount))
        {
            terms[need.From].Add((problem.Edges.Length + index, 1 - need.Share));
            terms[need.To].Add((problem.Edges.Length + index, need.Share));
        }

        return terms;
    }

    private void AddHeads(SparseProgram program, StepRequest request, List<int> shortfalls)
    {
        var penalty = request.PenaltyRsPerM / unitRs;
        foreach (var (index, need) in problem.Needs.Index())
        {
            var leastRiseM = need.LeastHeadM + request.MarginM - need.HeadM(request.Sizing.HeadsM);
            if (index >= problem.FreeCount)
            {
                shortfalls.Add(program.AddColumn(penalty, 0, Unbounded));
                program.AddTerm(program.AddRow(leastRiseM, Unbounded), 1);
                continue;
            }

            program.AddColumn(0, leastRiseM, Unbounded);
            headTerms[index].ForEach(term => program.AddTerm(term.Row, term.Coefficient));
            shortfalls.Add(program.AddColumn(penalty, 0, Unbounded));
            headTerms[index].ForEach(term => program.AddTerm(term.Row, -term.Coefficient));
        }
    }

    private void AddFlows(SparseProgram program, StepRequest request, List<int> shortfalls)
    {
        var sizing = request.Sizing;
        var limited = problem.LimitedEdges.ToHashSet();
        foreach (var edge in problem.LoopEdges)
        {
            var flowLps = sizing.FlowsLps[edge];
            var limitLps = sizing.Curves[edge].MostFlowLps(sizing.Resistances[edge]);
            var direction = flowLps < 0 ? -1 : 1;
            var lpsPerM = double.IsFinite(limitLps) ? limitLps / problem.HeadScaleM : 0;
            var roomLps = lpsPerM > 0 ? lpsPerM * (sizing.FlowSlackM(flowLps, limitLps) - request.MarginM) : Unbounded;
            program.AddColumn(0, -Unbounded, roomLps);
            AddFlowTerms(program, edge, direction);
            if (limited.Contains(edge))
            {
                shortfalls.Add(program.AddColumn(request.PenaltyRsPerM / unitRs, 0, Unbounded));
                AddFlowTerms(program, edge, direction * lpsPerM);
            }
        }
    }

    private void AddFlowTerms(SparseProgram program, int edge, double flowLps)
    {
        program.AddTerm(edge, -flowLps / hydraulics.Conductances[edge]);
        if (problem.From[edge] < problem.FreeCount)
        {
            program.AddTerm(problem.Edges.Length + problem.From[edge], -flowLps);
        }

        if (problem.To[edge] < problem.FreeCount)
        {
            program.AddTerm(problem.Edges.Length + problem.To[edge], flowLps);
        }
    }

    /// <summary>A column is the share of an edge's length that changes from one corner's size to the next.</summary>
    private List<(int Column, int Edge, double Resistance)> AddPieces(SparseProgram program, StepRequest request)
    {
        List<(int, int, double)> pieces = [];
        for (var edge = 0; edge < problem.Edges.Length; edge++)
        {
            var (corners, resistance) = (request.Sizing.Curves[edge].Corners, request.Sizing.Resistances[edge]);
            for (var corner = 1; corner < problem.Edges[edge].Options.Length; corner++)
            {
                if (corner >= corners.Length)
                {
                    program.AddColumn(0, 0, 0);
                    program.AddTerm(edge, 1);
                    continue;
                }

                var (wider, narrower) = (corners[corner - 1], corners[corner]);
                var span = narrower.Resistance - wider.Resistance;
                var (lower, upper) = (Change(request.Lowest[edge]), Change(request.Highest[edge]));
                pieces.Add((program.AddColumn((narrower.CostRs - wider.CostRs) / unitRs, lower, upper), edge, span));
                program.AddTerm(edge, -hydraulics.LossesM[edge] * span / resistance);

                double Change(double target) => (Within(target) - Within(resistance)) / span;

                double Within(double value) => Math.Clamp(value, wider.Resistance, narrower.Resistance);
            }
        }

        return pieces;
    }
}
