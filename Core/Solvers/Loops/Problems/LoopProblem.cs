using WaterOpt.Core.Hydraulics;

namespace WaterOpt.Core.Solvers.Loops.Problems;

/// <summary>A least head at a vertex, or at a share of the way along an edge of one size.</summary>
/// <param name="Link">The position of the link that it is on or, for a node, of one that leads to it.</param>
internal readonly record struct HeadNeed(int From, int To, double Share, double LeastHeadM, int Link)
{
    public double HeadM(double[] headsM) => headsM[From] + (Share * (headsM[To] - headsM[From]));
}

/// <summary>
/// A scheme as pipes alone, between vertices that draw water and vertices of fixed head, which are numbered last.
/// Below a fixed valve or pump, heads are counted as if it were not there, and the needs are shifted to match.
/// </summary>
internal sealed class LoopProblem
{
    /// <param name="needs">Each free vertex's own, in their order, and then any others.</param>
    public LoopProblem(Edge[] edges, double[] demandsLps, double[] fixedHeadsM, HeadNeed[] needs, double pumpsRs)
    {
        (Edges, DemandsLps, FixedHeadsM, Needs, PumpsRs) = (edges, demandsLps, fixedHeadsM, needs, pumpsRs);
        From = [.. edges.Select(edge => edge.From)];
        To = [.. edges.Select(edge => edge.To)];
        var edgesAt = From.Index().Concat(To.Index()).ToLookup(end => end.Item, end => end.Index);
        EdgesAt = [.. Enumerable.Range(0, VertexCount).Select(vertex => edgesAt[vertex].ToArray())];
        LoopEdges = [.. Enumerable.Range(0, edges.Length).Where(edge => edges[edge].FixedFlowLps is null)];
        LimitedEdges = [.. LoopEdges.Where(edge => edges[edge].FlowLimitsLps.Any(double.IsFinite))];
        SizableEdges = [.. Enumerable.Range(0, edges.Length).Where(edge => edges[edge].Options.Length > 1)];
        ChoiceEdges = [.. SizableEdges.Where(edge => edges[edge].IsOneSize)];
        HeadScaleM = Math.Max(1, fixedHeadsM.Max() - needs.Select(need => need.LeastHeadM).DefaultIfEmpty().Min());
        FlowScaleLps = Math.Max(1e-3, demandsLps.Sum());
        DearestRs = pumpsRs + edges.Sum(edge => edge.Options.Select(option => option.CostRs).DefaultIfEmpty().Max());
    }

    public Edge[] Edges { get; }

    /// <summary>The edges' ends again, side by side for the inner loops.</summary>
    public int[] From { get; }

    public int[] To { get; }

    /// <summary>By vertex.</summary>
    public int[][] EdgesAt { get; }

    /// <summary>During the supply hours, for each free vertex.</summary>
    public double[] DemandsLps { get; }

    public double[] FixedHeadsM { get; }

    public HeadNeed[] Needs { get; }

    /// <summary>The fixed pumps' cost, which every design has.</summary>
    public double PumpsRs { get; }

    public int[] LoopEdges { get; }

    /// <summary>The edges of loops on which some option has a limit of flow.</summary>
    public int[] LimitedEdges { get; }

    /// <summary>The edges with more than one option.</summary>
    public int[] SizableEdges { get; }

    /// <summary>Those of them that take one option whole.</summary>
    public int[] ChoiceEdges { get; }

    /// <summary>The most head that there is to lose, and at least 1.</summary>
    public double HeadScaleM { get; }

    public double FlowScaleLps { get; }

    /// <summary>No design costs more.</summary>
    public double DearestRs { get; }

    public int FreeCount => DemandsLps.Length;

    public int VertexCount => FreeCount + FixedHeadsM.Length;

    public int LoopCount => Edges.Length - FreeCount;

    /// <summary>The head that a unit of resistance loses, with the flow's sign.</summary>
    public static double UnitLossM(double flowLps) =>
        Math.CopySign(Math.Pow(Math.Abs(flowLps), Formulas.FlowExponent), flowLps);

    /// <summary>The inverse of <see cref="UnitLossM"/>.</summary>
    public static double FlowLps(double unitLossM) =>
        Math.CopySign(Math.Pow(Math.Abs(unitLossM), 1 / Formulas.FlowExponent), unitLossM);
}
