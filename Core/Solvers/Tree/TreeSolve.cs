using System.Buffers;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Ratings;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// One solve: the reach of heads on the way down, the curves on the way up, and the design on the way down again.
/// </summary>
internal sealed class TreeSolve : IDisposable
{
    // A thinned curve is either exact at a head, but for rounding, or far below the truth.
    private const double PromiseTolerance = 1e-12;

    // Reading a design back is quick beside computing its curves, so it may go on past the time limit.
    private static readonly TimeSpan FinishingTime = TimeSpan.FromSeconds(30);

    private readonly TreeProblem problem;
    private readonly SubtreeScheduler scheduler;
    private readonly NodeRecord[] records;
    private readonly DesignPlan plan;
    private readonly CurveStore[] stores;
    private readonly NodeCurves[] unrated = [];
    private readonly RatedNodes? rated;
    private readonly ISubtreeCurves[] curves;
    private readonly NodeDecisions[] decisions;

    /// <param name="paused">Called now and then during a rated solve.</param>
    public TreeSolve(TreeProblem problem, Action? paused = null)
    {
        // A rated node asks for curves all through its subtree, so the work near the source cannot be shared out.
        this.problem = problem;
        scheduler = new SubtreeScheduler(problem.Network, problem.IsRated ? 1 : problem.Tuning.MostThreads);
        records = ArrayPool<NodeRecord>.Shared.Rent(problem.Network.NodeCount);
        plan = new DesignPlan(problem.Network, problem.Tables, problem.Stretches);
        stores = [.. Enumerable.Range(0, scheduler.Threads).Select(_ => new CurveStore())];
        if (problem.IsRated)
        {
            rated = new RatedNodes(problem, records, stores[0]);
            rated.Curves.Paused = paused;
            curves = [rated];
        }
        else
        {
            unrated = [.. stores.Select(store => new NodeCurves(problem, records, store))];
            curves = [.. unrated];
        }

        decisions = [.. curves.Select(own => new NodeDecisions(problem, records, plan, own))];
    }

    public long PieceCount => stores.Sum(store => store.PieceCount) + unrated.Sum(own => own.MainPieceCount);

    public int Rounds { get; private set; }

    /// <exception cref="TimeoutException">The time ran out before there was any design.</exception>
    public SolverOutcome Run()
    {
        var sourceHeadM = problem.Network.Scheme.Source.HeadM;
        FindReaches(new HeadRange(sourceHeadM, sourceHeadM));
        records[0].Supply = Supply.FromOutlet(sourceHeadM, 0);

        // Thinned curves give a lower bound. A design that meets it is optimal; otherwise they are redrawn, in more
        // detail around that design. The detail doubles each round, so at worst nothing is thinned in the end.
        var boundRs = 0.0;
        while (true)
        {
            try
            {
                ComputeCurves();
            }
            catch (TimeoutException) when (Rounds > 1)
            {
                using var finishing = problem.Deadline.Extend(FinishingTime);
                Decide(onMains: false);
                return Unproven(problem.Network.Scheme, DesignAssembly.Assemble(plan), boundRs);
            }

            rated?.Curves.Paused = null;
            using var readingBack = problem.Deadline.Extend(FinishingTime);
            var leastRs = decisions[0].Decide(0);
            if (leastRs == double.PositiveInfinity)
            {
                return new SolverOutcome(SolveStatus.Infeasible);
            }

            if (Decide(onMains: true) && Decide(onMains: false))
            {
                return new SolverOutcome(SolveStatus.Optimal, DesignAssembly.Assemble(plan), leastRs);
            }

            boundRs = Math.Max(boundRs, leastRs);
        }
    }

    /// <summary>A design that time cut short, at the cost that the verifier finds for it.</summary>
    public static SolverOutcome Unproven(Scheme scheme, Design design, double boundRs)
    {
        var costRs = Verifier.Verify(scheme, design).Design?.Cost.TotalRs ?? 0;
        return new SolverOutcome(SolveStatus.Feasible, design, costRs)
        {
            Gap = costRs > boundRs ? 1 - (boundRs / costRs) : 0,
        };
    }

    /// <summary>
    /// The least source head, not below the present one, at which there is a design; infinite if none would do.
    /// </summary>
    public double LeastSourceHeadM()
    {
        var leastM = problem.Network.Scheme.Source.HeadM;
        rated?.Curves.LooksAboveLevel = true;
        FindReaches(new HeadRange(leastM, double.PositiveInfinity));
        ComputeCurves();

        // With ratings, the head that one link needs may be too much for another, which then needs more still.
        for (var triedM = double.NegativeInfinity; triedM < leastM && leastM < double.PositiveInfinity; )
        {
            triedM = leastM;
            foreach (var child in problem.Network.Children(0))
            {
                leastM = Math.Max(leastM, curves[0].LeastSourceHeadM(child, triedM));
            }
        }

        return leastM;
    }

    /// <summary>
    /// After <see cref="LeastSourceHeadM"/>: false if no head at the node would serve it and all below it.
    /// </summary>
    public bool CanServe(int node, LinkRole role) => curves[0].CanServe(node, role);

    public void Dispose()
    {
        Array.ForEach(stores, store => store.Dispose());
        Array.ForEach(unrated, own => own.Dispose());
        Array.Clear(records, 0, problem.Network.NodeCount);
        ArrayPool<NodeRecord>.Shared.Return(records);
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
        Array.ForEach(unrated, own => own.BeginRound(exactPieces));
        scheduler.FromLeaves(
            (thread, nodes) =>
            {
                for (var index = nodes.Length - 1; index >= 0 && nodes[index] > 0; index--)
                {
                    problem.Deadline.CheckNowAndThen(nodes.Length - 1 - index);
                    if (isFirstRound || problem.IsOnMain(nodes[index]))
                    {
                        curves[thread].Compute(nodes[index]);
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
            throw problem.BrokenPromise(node);
        }

        ref var record = ref records[node].In(plan.Links[node].Role);
        (record.FocusM, record.WasUsed) = (records[node].Supply.HeadM, true);
        return !record.IsThinned
            || costRs
                <= record.Curve[Piece.IndexAt(record.Curve, record.FocusM)].CostAt(record.FocusM)
                    + (PromiseTolerance * Math.Abs(costRs));
    }
}
