using System.Buffers;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>One solve: the reach of heads on the way down, the curves on the way up, and the design on the way down again.</summary>
internal sealed class TreeSolve : IDisposable
{
    private const int NodesBetweenChecks = 32;

    private readonly Problem problem;
    private readonly Deadline deadline;
    private readonly Schedule schedule;
    private readonly NodeRecord[] records;
    private readonly LinkChoice[] choices;
    private readonly NodeCurves[] curves;
    private readonly NodeDecisions[] decisions;

    public TreeSolve(Problem problem, Deadline deadline, int mostThreads)
    {
        this.problem = problem;
        this.deadline = deadline;
        schedule = new Schedule(problem.Network, mostThreads);
        records = ArrayPool<NodeRecord>.Shared.Rent(problem.Network.NodeCount);
        choices = ArrayPool<LinkChoice>.Shared.Rent(problem.Network.NodeCount);
        curves = [.. Enumerable.Range(0, schedule.Threads).Select(_ => new NodeCurves(problem, records, deadline))];
        decisions = [.. curves.Select(own => new NodeDecisions(problem, records, choices, own, deadline))];
    }

    public long PieceCount => curves.Sum(own => own.Store.PieceCount);

    public SolverOutcome Run()
    {
        var network = problem.Network;
        var sourceHeadM = network.Scheme.Source.HeadM;
        ComputeCurves(new HeadRange(sourceHeadM, sourceHeadM));

        (choices[0], records[0].HeadM) = (new LinkChoice(LinkRole.Primary, 0), sourceHeadM);
        var leastRs = decisions[0].Decide(0);
        if (leastRs == double.PositiveInfinity)
        {
            return new SolverOutcome(SolveStatus.Infeasible);
        }

        schedule.FromSource((thread, nodes) =>
        {
            for (var index = 0; index < nodes.Length; index++)
            {
                CheckNowAndThen(index);
                if (nodes[index] > 0 && decisions[thread].Decide(nodes[index]) == double.PositiveInfinity)
                {
                    throw new InvalidOperationException($"The curves promise a design below node {network.NodeId(nodes[index])}, but none was found.");
                }
            }
        });
        return new SolverOutcome(SolveStatus.Optimal, DesignAssembly.Assemble(network, problem.Tables, choices), leastRs);
    }

    public void Dispose()
    {
        Array.ForEach(curves, own => own.Dispose());
        Array.Clear(records, 0, problem.Network.NodeCount);
        ArrayPool<NodeRecord>.Shared.Return(records);
        ArrayPool<LinkChoice>.Shared.Return(choices);
    }

    private void ComputeCurves(HeadRange sourceHeads)
    {
        schedule.FromSource((_, nodes) =>
        {
            foreach (var node in nodes)
            {
                records[node].Reach = node == 0 ? Reach.AtSource(sourceHeads) : records[problem.Network[node].Parent].Reach.Down(problem, node);
            }
        });
        schedule.FromLeaves((thread, nodes) =>
        {
            for (var index = nodes.Length - 1; index >= 0 && nodes[index] > 0; index--)
            {
                CheckNowAndThen(nodes.Length - 1 - index);
                curves[thread].Compute(nodes[index]);
            }
        });
    }

    private void CheckNowAndThen(int nodesDone)
    {
        if (nodesDone % NodesBetweenChecks == 0)
        {
            deadline.Check();
        }
    }
}
