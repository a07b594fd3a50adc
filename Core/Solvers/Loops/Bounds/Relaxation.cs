using WaterOpt.Core.Solvers.Loops.Problems;
using WaterOpt.Core.Solvers.Loops.Programs;

namespace WaterOpt.Core.Solvers.Loops.Bounds;

/// <summary>What the relaxation gives an edge: a mixture of its hull's points.</summary>
/// <param name="PriceRsPerM">Of its loss.</param>
/// <param name="Widest">The first option in the mixture, as <paramref name="Narrowest"/> is the last.</param>
internal readonly record struct EdgeMixture(
    double FlowLps,
    double LossM,
    double CostRs,
    double PriceRsPerM,
    int Widest,
    int Narrowest
);

/// <param name="BoundRs">No design in the box costs less; infinite if there is none.</param>
/// <param name="Edges">Null if the program was not solved.</param>
internal sealed record Relaxed(double BoundRs, EdgeMixture[]? Edges = null);

/// <summary>
/// The linear program in which each edge takes any mixture of its hull's points. Its rows are each edge's shares and
/// its loss, in pairs, then each free vertex's balance, then the needs along edges.
/// </summary>
internal sealed class Relaxation(LoopProblem problem, HighsSimplex simplex, Effort effort)
{
    // A larger program would take longer than the whole search.
    private const int MostColumns = 60_000;

    private readonly double unitRs = Math.Max(1e-9, problem.DearestRs / problem.Edges.Length / 1000);

    private int FirstBalanceRow => 2 * problem.Edges.Length;

    public Relaxed Solve(Box box)
    {
        List<HullPoint>[] hulls = [.. problem.Edges.Select((edge, index) => EdgeHull.Points(edge, index, box))];
        var columnCount = hulls.Sum(hull => hull.Count);
        effort.Spend(300L * columnCount);
        if (hulls.Any(hull => hull.Count == 0))
        {
            return new Relaxed(double.PositiveInfinity);
        }

        var cheapestRs = problem.PumpsRs + hulls.Sum(hull => hull.Min(point => point.CostRs));
        if (columnCount > MostColumns)
        {
            return new Relaxed(cheapestRs);
        }

        var program = Write(box, hulls);
        var solution = simplex.Solve(program);
        if (solution.Status == ProgramStatus.Optimal)
        {
            var boundRs = problem.PumpsRs + (unitRs * program.BoundFrom(solution.Duals, costWeight: 1));
            return new Relaxed(Math.Max(cheapestRs, boundRs), Read(hulls, solution));
        }

        var roundingM = 1e-9 * solution.Duals.Max(Math.Abs);
        var isEmpty =
            solution.Status == ProgramStatus.Infeasible && program.BoundFrom(solution.Duals, costWeight: 0) > roundingM;
        return new Relaxed(isEmpty ? double.PositiveInfinity : cheapestRs);
    }

    private SparseProgram Write(Box box, List<HullPoint>[] hulls)
    {
        var program = new SparseProgram();
        foreach (var _ in hulls)
        {
            program.AddRow(1, 1);
            program.AddRow(0, 0);
        }

        foreach (var demandLps in problem.DemandsLps)
        {
            program.AddRow(demandLps, demandLps);
        }

        foreach (var (edge, hull) in hulls.Index())
        {
            hull.ForEach(point => AddPoint(program, edge, point));
        }

        var highestM = problem.FixedHeadsM.Max();
        var alongEdges = problem
            .Needs.Skip(problem.FreeCount)
            .SelectMany(need =>
            {
                var leastM = need.LeastHeadM - Sizing.ShortfallToleranceM;
                var row = program.AddRow(leastM, Math.Max(leastM, highestM) + 1);
                return new[]
                {
                    (Vertex: need.From, Row: row, Share: 1 - need.Share),
                    (Vertex: need.To, Row: row, need.Share),
                };
            });
        var needsAt = alongEdges.ToLookup(term => term.Vertex);
        foreach (var (vertex, heads) in box.Heads.Index())
        {
            program.AddColumn(0, heads.Least, heads.Most);
            foreach (var edge in problem.EdgesAt[vertex])
            {
                program.AddTerm((2 * edge) + 1, problem.From[edge] == vertex ? -1 : 1);
            }

            foreach (var term in needsAt[vertex])
            {
                program.AddTerm(term.Row, term.Share);
            }
        }

        return program;
    }

    private void AddPoint(SparseProgram program, int edge, HullPoint point)
    {
        program.AddColumn(point.CostRs / unitRs, 0, 1);
        program.AddTerm(2 * edge, 1);
        program.AddTerm((2 * edge) + 1, point.LossM);
        if (problem.From[edge] < problem.FreeCount)
        {
            program.AddTerm(FirstBalanceRow + problem.From[edge], -point.FlowLps);
        }

        if (problem.To[edge] < problem.FreeCount)
        {
            program.AddTerm(FirstBalanceRow + problem.To[edge], point.FlowLps);
        }
    }

    private EdgeMixture[] Read(List<HullPoint>[] hulls, ProgramSolution solution)
    {
        var mixtures = new EdgeMixture[hulls.Length];
        var column = 0;
        foreach (var (edge, hull) in hulls.Index())
        {
            var (flowLps, lossM, costRs, widest, narrowest) = (0.0, 0.0, 0.0, int.MaxValue, -1);
            foreach (var point in hull)
            {
                var share = solution.Values[column++];
                flowLps += share * point.FlowLps;
                lossM += share * point.LossM;
                costRs += share * point.CostRs;
                if (share > 1e-9)
                {
                    (widest, narrowest) = (Math.Min(widest, point.Option), Math.Max(narrowest, point.Option));
                }
            }

            var priceRsPerM = unitRs * Math.Abs(solution.Duals[(2 * edge) + 1]);
            mixtures[edge] = new EdgeMixture(flowLps, lossM, costRs, priceRsPerM, widest, narrowest);
        }

        return mixtures;
    }
}
