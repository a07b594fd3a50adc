using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>
/// The branches that leave one node, each with its curves against the head at its start. Reused from node to node.
/// </summary>
internal sealed class Junction
{
    private readonly List<double> topsM = [];
    private readonly List<double> cornersM = [];
    private Branch[] branches = [];

    public int Count { get; private set; }

    public ReadOnlySpan<Branch> Branches => new(branches, 0, Count);

    public void Clear() => Count = 0;

    public Branch Add(double demandLps)
    {
        if (Count == branches.Length)
        {
            branches = [.. branches, .. Enumerable.Range(0, Count + 2).Select(_ => new Branch())];
        }

        branches[Count].DemandLps = demandLps;
        return branches[Count++];
    }

    /// <summary>
    /// The tanks worth trying, lowest first. Where height is free, a tank stands as high as it can without ruling out a
    /// class in some branch.
    /// </summary>
    /// <param name="highestM">No outlet above this could be filled.</param>
    public void ListTanks(in NetworkNode site, TankKinds kinds, double highestM, List<TankLevel> tanks)
    {
        tanks.Clear();
        foreach (var kind in kinds.LowestFirst)
        {
            var levels = kinds.LevelsAt(site, kind);
            if (levels.IsEmpty || levels.LeastM > highestM)
            {
                continue;
            }

            ListTops(levels);
            var fromM = levels.LeastM;
            foreach (var topM in topsM)
            {
                if (kind.HeightCostRsPerM > 0 && fromM < topM)
                {
                    AddCorners(new HeadRange(fromM, topM), kind, tanks);
                }

                tanks.Add(new TankLevel(new HeadRange(fromM, topM), kind));
                fromM = topM;
            }
        }
    }

    private void ListTops(HeadRange levels)
    {
        topsM.Clear();
        foreach (var branch in Branches)
        {
            foreach (var (topM, _) in branch.Outlet is null ? [] : branch.Outlet.Steps)
            {
                if (topM >= levels.LeastM && topM < levels.MostM)
                {
                    topsM.Add(topM);
                }
            }
        }

        topsM.Sort();
        topsM.Add(levels.MostM);
    }

    /// <summary>
    /// A zone's cost plus its height's is least at an end of the range, or where some branch's curve drops or flattens.
    /// </summary>
    private void AddCorners(HeadRange levels, TankKind kind, List<TankLevel> tanks)
    {
        cornersM.Clear();
        cornersM.Add(levels.LeastM);
        foreach (var branch in Branches)
        {
            var curve = branch.FromTank(levels.MostM);
            for (var index = 0; index < curve.Length && curve[index].HeadM < levels.MostM; index++)
            {
                if (
                    curve[index].HeadM > levels.LeastM
                    && (index == 0 || !Piece.IsConcaveKink(curve[index - 1], curve[index]))
                )
                {
                    cornersM.Add(curve[index].HeadM);
                }
            }
        }

        cornersM.Sort();
        foreach (var levelM in cornersM)
        {
            tanks.Add(new TankLevel(new HeadRange(levelM, levelM), kind));
        }
    }
}

internal sealed class Branch
{
    public double DemandLps { get; set; }

    public CurveBuffer Primary { get; } = new();

    public CurveBuffer Secondary { get; } = new();

    /// <summary>In a rated scheme, what takes the secondary curve's place at a tank's outlet.</summary>
    public OutletSteps? Outlet { get; set; }

    /// <summary>What <see cref="Feed"/> last wrote.</summary>
    public CurveBuffer Fed { get; } = new();

    public CurveBuffer In(LinkRole role) => role == LinkRole.Primary ? Primary : Secondary;

    /// <summary>Its cost against a tank's outlet level, up to the one given.</summary>
    public ReadOnlySpan<Piece> FromTank(double topM) => Outlet is null ? Secondary.Pieces : Outlet.UpTo(topM);

    /// <summary>Works out its cost when a tank feeds it, against the head at the tank's node.</summary>
    public void Feed(HeadRange levels, double fillingM)
    {
        var curve = FromTank(levels.MostM);
        var first = Math.Max(0, Piece.IndexAt(curve, levels.LeastM));
        var last = Piece.IndexAt(curve, levels.MostM + (Piece.HeadToleranceM / 2));
        CurveAlgebra.Shift(curve[first..(last + 1)], fillingM, 0, Fed);
        if (last >= 0)
        {
            var top = curve[last].From(Math.Max(levels.MostM, curve[last].HeadM));
            Fed.Append(new Piece(top.HeadM + fillingM, top.CostRs, 0));
        }
    }
}
