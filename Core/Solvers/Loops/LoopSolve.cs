using WaterOpt.Core.Solvers.Loops.Bounds;
using WaterOpt.Core.Solvers.Loops.Descents;
using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;
using WaterOpt.Core.Solvers.Loops.Programs;
using WaterOpt.Core.Solvers.Loops.Searches;

namespace WaterOpt.Core.Solvers.Loops;

/// <summary>One problem's search and proof, and how the effort is shared between them.</summary>
internal sealed class LoopSolve : IDisposable
{
    private const double MostSearchSteps = 5e9;
    private const double SearchStepsPerDecisionAndEdge = 5e5;

    // Branching can close the gap where there are few loops to branch on. Elsewhere it only improves the bound.
    private const int MostLoopsToProve = 6;
    private const double ProofSteps = 6e9;
    private const double BoundSteps = 1e9;

    private readonly LoopProblem problem;
    private readonly Incumbent incumbent;
    private readonly HighsSimplex stepSimplex;
    private readonly HighsSimplex boundSimplex;
    private readonly Rounding rounding;
    private readonly LayoutSearch layoutSearch;
    private readonly Func<ChoiceSearch> choiceSearch;
    private readonly double effortFactor;
    private readonly long searchSteps;
    private List<Sizing> layouts = [];

    /// <param name="problem">Each of its edges has an option.</param>
    public LoopSolve(LoopProblem problem, Incumbent incumbent, Effort effort, LoopTuning tuning)
    {
        (this.problem, this.incumbent, effortFactor) = (problem, incumbent, tuning.EffortFactor);
        var decisions = problem.LoopCount + (problem.ChoiceEdges.Length / 2.0);
        searchSteps = Scaled(
            Math.Min(MostSearchSteps, SearchStepsPerDecisionAndEdge * decisions * problem.Edges.Length)
        );

        var random = new Random(tuning.Seed);
        var hydraulics = new FlowSolver(problem, effort);
        stepSimplex = new HighsSimplex(effort);
        boundSimplex = new HighsSimplex(effort);
        IStepSolver step =
            problem.Edges.Length <= tuning.MostDenseEdges
                ? new DenseStep(problem, hydraulics, effort)
                : new SparseStep(problem, hydraulics, stepSimplex);
        var descent = new Descent(problem, hydraulics, step);
        rounding = new Rounding(problem, descent, random);
        layoutSearch = new LayoutSearch(problem, descent, random, effort, Build);
        choiceSearch = () => new ChoiceSearch(problem, hydraulics, descent, incumbent, random, effort);
        Proof = new BranchAndBound(problem, descent, boundSimplex, incumbent, effort);
    }

    public BranchAndBound Proof { get; }

    private bool HasChoices => problem.ChoiceEdges.Length > 0;

    public void FindFirstDesign()
    {
        layouts = layoutSearch.Improve(layoutSearch.Start(searchSteps / 100), searchSteps / 50);
        if (HasChoices && incumbent.CostRs == double.PositiveInfinity)
        {
            choiceSearch().Run(layouts, searchSteps / 50);
        }
    }

    public void Finish()
    {
        // One box settles a tree and most schemes without a design, and gives a bound in case time runs out.
        Proof.Run(steps: 0);
        if (!Proof.HasProof)
        {
            var layoutSteps = HasChoices ? searchSteps / 2 : searchSteps;
            layouts = layoutSearch.Run(layouts, layoutSteps);
            if (HasChoices)
            {
                choiceSearch().Run(layouts, searchSteps - layoutSteps);
            }
        }

        var mayProve = problem.LoopCount <= MostLoopsToProve || incumbent.CostRs == double.PositiveInfinity;
        Proof.Run(Scaled(mayProve ? ProofSteps : BoundSteps));
    }

    public void Dispose()
    {
        stepSimplex.Dispose();
        boundSimplex.Dispose();
    }

    private long Scaled(double steps) => (long)(effortFactor * steps);

    /// <summary>With whole sizes to choose, that has a search of its own, so one design is enough until then.</summary>
    private void Build(Sizing layout)
    {
        if (!HasChoices || incumbent.CostRs == double.PositiveInfinity)
        {
            incumbent.Offer(rounding.Finish(layout));
        }
    }
}
