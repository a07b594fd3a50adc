using System.Numerics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Solvers.Loops.Searches;

/// <summary>
/// Foretells the weighted shortfall after one edge changes its size, without solving the flows. It keeps each edge's
/// effect on every head and limited flow; those change slowly, so only a few are worked out again at each move.
/// </summary>
internal sealed class SizeMoves(LoopProblem problem, FlowSolver hydraulics, Effort effort)
{
    private readonly float[][] headRates = [.. problem.Edges.Select(_ => Vectors.Padded<float>(problem.Needs.Length))];
    private readonly float[][] flowRates =
    [
        .. problem.Edges.Select(_ => Vectors.Padded<float>(problem.LimitedEdges.Length)),
    ];
    private readonly double[] bypasses = new double[problem.Edges.Length];
    private readonly double[] risesM = new double[problem.VertexCount];
    private readonly int[] limitOfEdge =
    [
        .. problem.Edges.Select((_, edge) => Array.BinarySearch(problem.LimitedEdges, edge)),
    ];
    private readonly float headScaleM = (float)problem.HeadScaleM;

    private readonly float[] slacksM = Vectors.Padded<float>(problem.Needs.Length);
    private readonly float[] flowsLps = Vectors.Padded<float>(problem.LimitedEdges.Length);
    private readonly float[] metresPerLps = Vectors.Padded<float>(problem.LimitedEdges.Length);

    /// <summary>Rupees for a metre of shortfall at each need.</summary>
    public float[] HeadWeights { get; } = Vectors.Padded<float>(problem.Needs.Length);

    /// <summary>The same for each limit of flow.</summary>
    public float[] FlowWeights { get; } = Vectors.Padded<float>(problem.LimitedEdges.Length);

    public List<int> ShortNeeds { get; } = [];

    public List<int> BrokenLimits { get; } = [];

    /// <summary>Takes in a sizing whose flows have just been solved.</summary>
    public void Observe(Sizing sizing)
    {
        ShortNeeds.Clear();
        BrokenLimits.Clear();
        for (var need = 0; need < problem.Needs.Length; need++)
        {
            slacksM[need] = (float)(problem.Needs[need].HeadM(sizing.HeadsM) - problem.Needs[need].LeastHeadM);
            if (slacksM[need] < 0)
            {
                ShortNeeds.Add(need);
            }
        }

        for (var limit = 0; limit < problem.LimitedEdges.Length; limit++)
        {
            var edge = problem.LimitedEdges[limit];
            flowsLps[limit] = (float)sizing.FlowsLps[edge];
            metresPerLps[limit] = (float)(headScaleM / sizing.Curves[edge].Corners[0].MostFlowLps);
            if (Math.Abs(flowsLps[limit]) * metresPerLps[limit] > headScaleM)
            {
                BrokenLimits.Add(limit);
            }
        }

        effort.Spend(4 * (slacksM.Length + flowsLps.Length));
    }

    public void Refresh(int edge)
    {
        bypasses[edge] = hydraulics.Bypass(edge, risesM);
        var (heads, flows) = (headRates[edge], flowRates[edge]);
        for (var need = 0; need < problem.Needs.Length; need++)
        {
            heads[need] = (float)problem.Needs[need].HeadM(risesM);
        }

        for (var limit = 0; limit < problem.LimitedEdges.Length; limit++)
        {
            var other = problem.LimitedEdges[limit];
            var acrossM = risesM[problem.From[other]] - risesM[problem.To[other]] - (other == edge ? 1 : 0);
            flows[limit] = (float)(hydraulics.Conductances[other] * acrossM);
        }

        effort.Spend(2 * (heads.Length + flows.Length));
    }

    /// <summary>
    /// The extra loss, as a multiple of the present one, that stands for a change of the edge's resistance: the rest of
    /// the network is taken as linear, and the edge itself as it is.
    /// </summary>
    public double LossMultiple(int edge, double resistanceRatio)
    {
        var bypass = bypasses[edge];
        var multiple = (resistanceRatio - 1) / (1 - bypass + (bypass * resistanceRatio));
        for (var iteration = 0; iteration < 2 && bypass > 0.01; iteration++)
        {
            var flowRatio = 1 - (bypass * multiple / Formulas.FlowExponent);
            var slope = resistanceRatio * Math.Pow(flowRatio, Formulas.FlowExponent - 1);
            multiple += ((slope * flowRatio) - 1 - ((1 - bypass) * multiple)) / (1 - bypass + (bypass * slope));
        }

        return multiple;
    }

    /// <summary>
    /// The weighted shortfall after an extra loss on the edge, or any number above the ceiling if it is.
    /// </summary>
    /// <param name="limitLps">The edge's own limit afterwards.</param>
    public float PenaltyRs(int edge, float lossM, double limitLps, double ceilingRs)
    {
        var penaltyRs = 0f;
        foreach (var need in ShortNeeds)
        {
            penaltyRs -= HeadWeights[need] * float.MinNative(0, slacksM[need] + (lossM * headRates[edge][need]));
        }

        if (penaltyRs > ceilingRs)
        {
            return penaltyRs;
        }

        penaltyRs = HeadPenaltyRs(edge, lossM);
        return penaltyRs > ceilingRs ? penaltyRs : penaltyRs + FlowPenaltyRs(edge, lossM, limitLps);
    }

    private float HeadPenaltyRs(int edge, float lossM)
    {
        var slacks = Vectors.Of(slacksM);
        var rates = Vectors.Of(headRates[edge])[..slacks.Length];
        var weights = Vectors.Of(HeadWeights)[..slacks.Length];
        var sum = Vector<float>.Zero;
        for (var index = 0; index < slacks.Length; index++)
        {
            sum -= weights[index] * Vector.MinNative(default, slacks[index] + (lossM * rates[index]));
        }

        effort.Spend(10 + (slacksM.Length / 6));
        return Vector.Sum(sum);
    }

    private float FlowPenaltyRs(int edge, float lossM, double limitLps)
    {
        var own = limitOfEdge[edge];
        var before = own >= 0 ? metresPerLps[own] : 0;
        SetOwn((float)(headScaleM / limitLps));
        var flows = Vectors.Of(flowsLps);
        var rates = Vectors.Of(flowRates[edge])[..flows.Length];
        var scales = Vectors.Of(metresPerLps)[..flows.Length];
        var weights = Vectors.Of(FlowWeights)[..flows.Length];
        var sum = Vector<float>.Zero;
        for (var index = 0; index < flows.Length; index++)
        {
            var loads = Vector.Abs(flows[index] + (lossM * rates[index])) * scales[index];
            sum += weights[index] * Vector.MaxNative(default, loads - new Vector<float>(headScaleM));
        }

        SetOwn(before);
        effort.Spend(10 + (flowsLps.Length / 5));
        return Vector.Sum(sum);

        void SetOwn(float scale)
        {
            if (own >= 0)
            {
                metresPerLps[own] = scale;
            }
        }
    }
}
