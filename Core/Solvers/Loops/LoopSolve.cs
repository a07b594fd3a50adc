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
    private const double StepsPerEdgeIfLarge = 3e6;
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
    private readonly ChoiceSearch? choiceSearch;
    private readonly double effortFactor;
    private readonly long searchSteps;
    private List<Sizing> layouts = [];

    /// <param name="problem">Each of its edges has an option.</param>
    public LoopSolve(LoopProblem problem, Incumbent incumbent, Effort effort, LoopTuning tuning)
    {
        (this.problem, this.incumbent, effortFactor) = (problem, incumbent, tuning.EffortFactor);
        var decisions = problem.LoopCount + (problem.ChoiceEdges.Union(problem.LimitedEdges).Count() / 2.0);
        var wantedSteps = SearchStepsPerDecisionAndEdge * decisions * problem.Edges.Length;
        searchSteps = Scaled(
            Math.Min(wantedSteps, Math.Max(MostSearchSteps, StepsPerEdgeIfLarge * problem.Edges.Length))
        );

        var random = new Random(tuning.Seed);
        var hydraulics = new FlowSolver(problem, effort);
        stepSimplex = new HighsSimplex(effort);
        boundSimplex = new HighsSimplex(effort);
        var step = new DenseOrSparseStep(
            new DenseStep(problem, hydraulics, effort, tuning.MostDenseCells / problem.Edges.Length),
            new Lazy<SparseStep>(() => new SparseStep(problem, hydraulics, stepSimplex))
        );
        var descent = new Descent(problem, hydraulics, step, IsLarge ? new Widening(problem, incumbent, effort) : null);
        rounding = new Rounding(problem, descent, random);
        layoutSearch = new LayoutSearch(problem, descent, random, effort, Build);
        var mayWalk = problem.Edges.Length <= SizeWalk.MostEdges && problem.SizableEdges.Length > 0;
        if (HasChoices || (mayWalk && problem.LimitedEdges.Length > 0))
        {
            var walk = mayWalk ? new SizeWalk(problem, hydraulics, incumbent, random, effort) : null;
            choiceSearch = new ChoiceSearch(problem, descent, walk, incumbent, random, effort);
        }

        Proof = new BranchAndBound(problem, descent, boundSimplex, incumbent, effort);
    }

    public BranchAndBound Proof { get; }

    private bool HasChoices => problem.ChoiceEdges.Length > 0;

    /// <summary>Whether one descent takes so long that the time limit may fall within it.</summary>
    private bool IsLarge => problem.Edges.Length > 1000;

    public void FindFirstDesign()
    {
        layouts = layoutSearch.Improve(layoutSearch.Start(searchSteps / 100), searchSteps / 50);
        if (incumbent.CostRs == double.PositiveInfinity)
        {
            choiceSearch?.Run(layouts, searchSteps / 50);
        }
    }

    public void Finish()
    {
        // One box settles a tree and most schemes without a design, and gives a bound in case time runs out.
        Proof.Run(steps: 0);
        if (!Proof.HasProof)
        {
            var layoutSteps = choiceSearch is null ? searchSteps : searchSteps / 2;
            layouts = layoutSearch.Run(layouts, layoutSteps);
            choiceSearch?.Run(layouts, searchSteps - layoutSteps);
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

    /// <summary>
    /// Whole sizes have a search of their own, so one design is enough until then. A large network's descent has
    /// already left a design within a hair of the layout.
    /// </summary>
    private void Build(Sizing layout)
    {
        var isWorthPolishing = !HasChoices && (!IsLarge || problem.LoopCount == 0);
        if (isWorthPolishing || incumbent.CostRs == double.PositiveInfinity)
        {
            incumbent.Offer(rounding.Finish(layout));
        }
    }
}
