namespace WaterOpt.Core.Solvers.Loops.Problems;

/// <summary>A design as the search holds it, with what was last worked out of it.</summary>
internal sealed class Sizing
{
    /// <summary>A tenth of what the verifier allows for rounding.</summary>
    public const double ShortfallToleranceM = 1e-7;

    /// <summary>Starts with the widest pipes.</summary>
    public Sizing(LoopProblem problem)
    {
        Problem = problem;
        Curves = [.. problem.Edges.Select(edge => edge.CurveFor(0))];
        Resistances = [.. Curves.Select(curve => curve.LeastResistance)];
        FlowsLps = [.. problem.Edges.Select(edge => edge.FixedFlowLps ?? (problem.FlowScaleLps / 10))];
        HeadsM = [.. Enumerable.Repeat(problem.FixedHeadsM.Max(), problem.FreeCount), .. problem.FixedHeadsM];
        PricesRsPerM = new double[problem.Edges.Length];
    }

    private Sizing(Sizing other)
    {
        Problem = other.Problem;
        Curves = [.. other.Curves];
        Resistances = [.. other.Resistances];
        FlowsLps = [.. other.FlowsLps];
        HeadsM = [.. other.HeadsM];
        PricesRsPerM = [.. other.PricesRsPerM];
        TightRows = other.TightRows;
        (CostRs, ShortfallM, ValueRs) = (other.CostRs, other.ShortfallM, other.ValueRs);
    }

    public LoopProblem Problem { get; }

    /// <summary>With an edge's resistance, its curve says which sizes are laid.</summary>
    public CostCurve[] Curves { get; }

    public double[] Resistances { get; }

    public double[] FlowsLps { get; }

    public double[] HeadsM { get; }

    /// <summary>What a metre more of headloss on each edge would cost. Like flows, prices add up at a vertex.</summary>
    public double[] PricesRsPerM { get; }

    /// <summary>The constraints that held the last step back, from which the next one starts.</summary>
    public int[] TightRows { get; set; } = [];

    public double CostRs { get; private set; }

    /// <summary>The worst miss of a head or of a flow limit; the whole of a limit counts as the head scale.</summary>
    public double ShortfallM { get; private set; }

    /// <summary>The cost that it is expected to have once the last shortfalls are made up.</summary>
    public double ValueRs { get; set; } = double.PositiveInfinity;

    public bool IsFeasible => ShortfallM <= ShortfallToleranceM;

    public Sizing Copy() => new(this);

    /// <summary>Feasible and cheaper or, where neither is feasible, less short. Both must have been assessed.</summary>
    public bool IsBetterThan(Sizing? other)
    {
        if (other is null)
        {
            return true;
        }

        return IsFeasible && other.IsFeasible ? CostRs < other.CostRs : ShortfallM < other.ShortfallM;
    }

    /// <summary>How far inside its limit the edge's flow is, in the units of <see cref="ShortfallM"/>.</summary>
    public double FlowSlackM(double flowLps, double limitLps)
    {
        // The verifier allows a limit no rounding to speak of, so the tolerance is taken off it here.
        var slackM = Problem.HeadScaleM * (1 - (Math.Abs(flowLps) / limitLps));
        return slackM - (10 * ShortfallToleranceM);
    }

    public bool IsOverloaded(int edge) => Math.Abs(FlowsLps[edge]) > Curves[edge].MostFlowLps(Resistances[edge]);

    /// <summary>Works out the cost and the shortfall, once the flows and heads have been solved.</summary>
    public void Assess()
    {
        var costRs = Problem.PumpsRs;
        for (var edge = 0; edge < Curves.Length; edge++)
        {
            costRs += Curves[edge].CostRs(Resistances[edge]);
        }

        var shortfallM = 0.0;
        foreach (ref readonly var need in Problem.Needs.AsSpan())
        {
            shortfallM = Math.Max(shortfallM, need.LeastHeadM - need.HeadM(HeadsM));
        }

        foreach (var edge in Problem.LimitedEdges)
        {
            var limitLps = Curves[edge].MostFlowLps(Resistances[edge]);
            shortfallM = Math.Max(shortfallM, -FlowSlackM(FlowsLps[edge], limitLps));
        }

        (CostRs, ShortfallM) = (costRs, shortfallM);
    }

    /// <summary>Gives the edge the nearest resistance that the options for this flow allow.</summary>
    public void Resize(int edge, double resistance, double flowLps)
    {
        Curves[edge] = Problem.Edges[edge].CurveFor(flowLps);
        Resistances[edge] = Curves[edge].Clamp(resistance);
    }

    /// <summary>Lets pinned edges mix sizes again.</summary>
    public void Release(IEnumerable<int> edges)
    {
        foreach (var edge in edges)
        {
            Resize(edge, Resistances[edge], FlowsLps[edge]);
        }
    }

    public void PinCorner(int edge, int corner) =>
        Pin(edge, Array.IndexOf(Problem.Edges[edge].Options, Curves[edge].Corners[corner]));

    public void Pin(int edge, int option)
    {
        Curves[edge] = Problem.Edges[edge].Only(option);
        Resistances[edge] = Curves[edge].LeastResistance;
    }
}
