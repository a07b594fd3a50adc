using System.Buffers;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Links;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// One solve: the reach of heads on the way down, the curves on the way up, and the design on the way down again.
/// </summary>
internal sealed class TreeSolve : IDisposable
{
    // A thinned curve is either exact at a head, but for rounding, or far below the truth.
    private const double PromiseTolerance = 1e-12;

    private readonly TreeProblem problem;
    private readonly SubtreeScheduler scheduler;
    private readonly NodeRecord[] records;
    private readonly LinkChoice[] choices;
    private readonly NodeCurves[] curves;
    private readonly NodeDecisions[] decisions;

    public TreeSolve(TreeProblem problem)
    {
        this.problem = problem;
        scheduler = new SubtreeScheduler(problem.Network, problem.Tuning.MostThreads);
        records = ArrayPool<NodeRecord>.Shared.Rent(problem.Network.NodeCount);
        choices = ArrayPool<LinkChoice>.Shared.Rent(problem.Network.NodeCount);
        curves = [.. Enumerable.Range(0, scheduler.Threads).Select(_ => new NodeCurves(problem, records))];
        decisions = [.. curves.Select(own => new NodeDecisions(problem, records, choices, own))];
    }

    public long PieceCount => curves.Sum(own => own.PieceCount);

    public int Rounds { get; private set; }

    public SolverOutcome Run()
    {
        var sourceHeadM = problem.Network.Scheme.Source.HeadM;
        FindReaches(new HeadRange(sourceHeadM, sourceHeadM));
        (choices[0], records[0].HeadM) = (new LinkChoice(LinkRole.Primary, 0), sourceHeadM);

        // Thinned curves give a lower bound. A design that meets it is optimal; otherwise they are redrawn, in more
        // detail around that design. The detail doubles each round, so at worst nothing is thinned in the end.
        while (true)
        {
            ComputeCurves();
            var leastRs = decisions[0].Decide(0);
            if (leastRs == double.PositiveInfinity)
            {
                return new SolverOutcome(SolveStatus.Infeasible);
            }

            if (Decide(onMains: true) && Decide(onMains: false))
            {
                return new SolverOutcome(
                    SolveStatus.Optimal,
                    DesignAssembly.Assemble(problem.Network, problem.Tables, choices),
                    leastRs
                );
            }
        }
    }

    /// <summary>
    /// The least source head, not below the present one, at which there is a design; infinite if none would do.
    /// </summary>
    public double LeastSourceHeadM()
    {
        var leastM = problem.Network.Scheme.Source.HeadM;
        FindReaches(new HeadRange(leastM, double.PositiveInfinity));
        ComputeCurves();

        var links = new LinkCurves(problem);
        var curve = new CurveBuffer();
        foreach (var child in problem.Network.Children(0))
        {
            links.Compute(
                child,
                LinkRole.Primary,
                records[child].Primary.Curve,
                records[0].ReachableHeads.Primary,
                curve
            );
            leastM = Math.Max(leastM, curve.Count > 0 ? curve.Pieces[0].HeadM : double.PositiveInfinity);
        }

        return leastM;
    }

    /// <summary>
    /// After <see cref="LeastSourceHeadM"/>: whether some head at the node would serve it and all below it.
    /// </summary>
    public bool CanServe(int node, LinkRole role) => records[node].In(role).Curve.Count > 0;

    public void Dispose()
    {
        Array.ForEach(curves, own => own.Dispose());
        Array.Clear(records, 0, problem.Network.NodeCount);
        ArrayPool<NodeRecord>.Shared.Return(records);
        ArrayPool<LinkChoice>.Shared.Return(choices);
    }

    private void FindReaches(HeadRange sourceHeads) =>
        scheduler.FromSource(
            (_, nodes) =>
            {
                foreach (var node in nodes)
                {
                    var reach =
                        node == 0
                            ? ReachableHeads.AtSource(sourceHeads)
                            : records[problem.Network[node].Parent].ReachableHeads.Down(problem, node);
                    records[node] = new NodeRecord
                    {
                        ReachableHeads = reach,
                        Primary = { FocusM = reach.Primary.LeastM },
                        Secondary = { FocusM = reach.Secondary.LeastM },
                    };
                }
            }
        );

    private void ComputeCurves()
    {
        var exactPieces = problem.Tuning.FirstExactPieces << Rounds;
        var isFirstRound = ++Rounds == 1;
        Array.ForEach(curves, own => own.ForgetMains());
        scheduler.FromLeaves(
            (thread, nodes) =>
            {
                for (var index = nodes.Length - 1; index >= 0 && nodes[index] > 0; index--)
                {
                    problem.Deadline.CheckNowAndThen(nodes.Length - 1 - index);
                    if (isFirstRound || problem.IsOnMain(nodes[index]))
                    {
                        curves[thread].Compute(nodes[index], exactPieces);
                    }
                }
            }
        );
    }

    /// <returns>False if a thinned curve promised less than the design costs.</returns>
    private bool Decide(bool onMains)
    {
        var promisesKept = true;
        scheduler.FromSource(
            (thread, nodes) =>
            {
                for (var index = 0; index < nodes.Length; index++)
                {
                    problem.Deadline.CheckNowAndThen(index);
                    if (
                        nodes[index] > 0
                        && problem.IsOnMain(nodes[index]) == onMains
                        && !KeepsPromise(nodes[index], decisions[thread].Decide(nodes[index]))
                    )
                    {
                        promisesKept = false;
                    }
                }
            }
        );
        return promisesKept;
    }

    private bool KeepsPromise(int node, double costRs)
    {
        if (costRs == double.PositiveInfinity)
        {
            throw new InvalidOperationException(
                $"The curves promise a design below node {problem.Network.NodeId(node)}, but none was found."
            );
        }

        ref var record = ref records[node].In(choices[node].Role);
        (record.FocusM, record.WasUsed) = (records[node].HeadM, true);
        return !record.IsThinned
            || costRs
                <= record.Curve[Piece.IndexAt(record.Curve, record.FocusM)].CostAt(record.FocusM)
                    + (PromiseTolerance * Math.Abs(costRs));
    }
}
