using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;
using WaterOpt.Core.Solvers.Loops.Programs;

namespace WaterOpt.Core.Solvers.Loops.Descents;

/// <summary>
/// The step as a program in the resistances alone, each as its relative change. Few constraints bind, so a row is
/// written only once an answer breaks it. Rows are numbered by need, and then by edge for the limits of flow.
/// </summary>
internal sealed class DenseStep(LoopProblem problem, FlowSolver hydraulics, Effort effort, int mostRows = int.MaxValue)
    : IStepSolver
{
    private const double BrokenM = 1e-9;

    private readonly DenseSimplex simplex = new(problem.Edges.Length, effort);
    private readonly double[] changes = new double[problem.Edges.Length];
    private readonly double[] coefficients = new double[problem.Edges.Length];
    private readonly double[] unitLossesM = new double[problem.Edges.Length];
    private readonly double[] limitsLps = new double[problem.Edges.Length];
    private readonly double[] risesM = new double[problem.VertexCount];
    private readonly bool[] isWritten = new bool[problem.Needs.Length + problem.Edges.Length];
    private readonly bool[] isNearWorse = new bool[problem.VertexCount];
    private readonly List<int> rows = [];
    private readonly List<double> duals = [];
    private readonly List<int> between = [];
    private readonly List<(double SlackM, int Row)> broken = [];
    private StepRequest request;

    /// <summary>Whether a step has failed because it needed too many rows.</summary>
    public bool IsOutgrown { get; private set; }

    public double? Solve(StepRequest request, double[] resistances)
    {
        this.request = request;
        var sizing = request.Sizing;
        WriteCosts();
        foreach (var row in sizing.TightRows.Where(row => double.IsFinite(SlackM(row))))
        {
            WriteRow(row);
        }

        simplex.Guess(between);
        double shortfallM;
        do
        {
            IsOutgrown = rows.Count >= mostRows;
            if (IsOutgrown || !simplex.Solve())
            {
                return null;
            }

            simplex.Read(changes, duals);
            shortfallM = FindBrokenRows();

            WriteWorstRows();
        } while (broken.Count > 0);

        for (var edge = 0; edge < changes.Length; edge++)
        {
            resistances[edge] = sizing.Resistances[edge] * (1 + changes[edge]);
        }

        SetPrices();
        return shortfallM;
    }

    private void WriteCosts()
    {
        var (sizing, costs) = (request.Sizing, simplex.Costs);
        costs.Clear();
        between.Clear();
        for (var edge = 0; edge < changes.Length; edge++)
        {
            var (curve, resistance) = (sizing.Curves[edge], sizing.Resistances[edge]);
            var (start, inverse) = (request.Lowest[edge], 1 / resistance);
            costs.BeginVariable();
            for (var corner = curve.CornerAt(start); start < request.Highest[edge]; corner++)
            {
                costs.AddPiece((start - resistance) * inverse, curve.Slopes[corner] * resistance);
                var end = curve.Corners[corner + 1].Resistance;
                if (start < resistance && resistance < end)
                {
                    between.Add(edge);
                }

                start = end;
            }

            costs.EndVariable((request.Highest[edge] - resistance) * inverse);
            unitLossesM[edge] = Math.Abs(hydraulics.LossesM[edge]);
        }

        foreach (var edge in problem.LimitedEdges)
        {
            limitsLps[edge] = sizing.Curves[edge].MostFlowLps(sizing.Resistances[edge]);
        }

        rows.Clear();
        Array.Clear(isWritten);
        simplex.Start(unitLossesM);
        effort.Spend(100 * changes.Length);
    }

    /// <summary>Infinite for a limit that the edge's present sizes do not have.</summary>
    private double SlackM(int row)
    {
        if (row < problem.Needs.Length)
        {
            return problem.Needs[row].HeadM(request.Sizing.HeadsM) - problem.Needs[row].LeastHeadM - request.MarginM;
        }

        var edge = row - problem.Needs.Length;
        return request.Sizing.FlowSlackM(request.Sizing.FlowsLps[edge], limitsLps[edge]) - request.MarginM;
    }

    /// <summary>The slack that the edge's limit gains for each metre more of head across it.</summary>
    private double SlackPerM(int edge) =>
        -Math.Sign(request.Sizing.FlowsLps[edge])
        * problem.HeadScaleM
        / limitsLps[edge]
        * hydraulics.Conductances[edge];

    private void WriteRow(int row)
    {
        rows.Add(row);
        isWritten[row] = true;
        Weigh([row], [1], coefficients);
        for (var edge = 0; edge < coefficients.Length; edge++)
        {
            coefficients[edge] *= hydraulics.LossesM[edge];
        }

        simplex.AddRow(coefficients, SlackM(row), request.PenaltyRsPerM);
    }

    /// <summary>Neighbours break together, and mending the worst of them often mends the rest.</summary>
    private void WriteWorstRows()
    {
        broken.Sort();
        Array.Clear(isNearWorse);
        var until = rows.Count + 3 + (rows.Count / 6);
        foreach (var (_, row) in broken.TakeWhile(_ => rows.Count < until))
        {
            var isVertex = row < problem.FreeCount;
            if (!isVertex || !isNearWorse[row])
            {
                WriteRow(row);
            }

            foreach (var edge in isVertex ? problem.EdgesAt[row] : [])
            {
                isNearWorse[problem.From[edge]] = true;
                isNearWorse[problem.To[edge]] = true;
            }
        }

        effort.Spend(50 * broken.Count);
    }

    /// <summary>How a weighted sum of rows' slacks answers to a metre more of loss along each edge.</summary>
    private void Weigh(ReadOnlySpan<int> weighed, ReadOnlySpan<double> weights, double[] rates)
    {
        Array.Clear(risesM);
        Array.Clear(rates);
        for (var index = 0; index < weighed.Length; index++)
        {
            var edge = weighed[index] - problem.Needs.Length;
            if (edge < 0)
            {
                var need = problem.Needs[weighed[index]];
                risesM[need.From] += weights[index] * (1 - need.Share);
                risesM[need.To] += weights[index] * need.Share;
            }
            else
            {
                var weight = weights[index] * SlackPerM(edge);
                risesM[problem.From[edge]] += weight;
                risesM[problem.To[edge]] -= weight;
                rates[edge] = -weight;
            }
        }

        hydraulics.Respond(risesM);
        var (from, to, conductances) = (problem.From, problem.To, hydraulics.Conductances);
        for (var edge = 0; edge < rates.Length; edge++)
        {
            rates[edge] += conductances[edge] * (risesM[from[edge]] - risesM[to[edge]]);
        }
    }

    /// <returns>The sum of the shortfalls of the rows that are written.</returns>
    private double FindBrokenRows()
    {
        Array.Clear(risesM);
        for (var edge = 0; edge < changes.Length; edge++)
        {
            var heldBackLps = hydraulics.Conductances[edge] * hydraulics.LossesM[edge] * changes[edge];
            risesM[problem.From[edge]] += heldBackLps;
            risesM[problem.To[edge]] -= heldBackLps;
        }

        hydraulics.Respond(risesM);
        broken.Clear();
        var shortfallM = 0.0;
        for (var row = 0; row < problem.Needs.Length; row++)
        {
            Note(row, problem.Needs[row].HeadM(risesM));
        }

        foreach (var edge in problem.LimitedEdges)
        {
            var acrossM = risesM[problem.From[edge]] - risesM[problem.To[edge]];
            Note(problem.Needs.Length + edge, SlackPerM(edge) * (acrossM - (hydraulics.LossesM[edge] * changes[edge])));
        }

        effort.Spend(12 * (changes.Length + problem.LimitedEdges.Length));
        return shortfallM;

        void Note(int row, double gainM)
        {
            var slackM = SlackM(row) + gainM;
            if (slackM < -BrokenM && !isWritten[row])
            {
                broken.Add((slackM, row));
            }
            else if (slackM < -10 * BrokenM)
            {
                shortfallM -= slackM;
            }
        }
    }

    private void SetPrices()
    {
        request.Sizing.TightRows = [.. rows.Where((_, index) => duals[index] > 0)];
        Weigh([.. rows], [.. duals.Select(dual => -dual)], request.Sizing.PricesRsPerM);
    }
}
