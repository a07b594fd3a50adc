using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>
/// The branches that leave one node, each with its curves against the head at its start. Reused from node to node.
/// </summary>
internal sealed class Junction
{
    private Branch[] branches = [];

    public static Junction None { get; } = new();

    public int Count { get; private set; }

    public ReadOnlySpan<Branch> Branches => new(branches, 0, Count);

    public void Clear() => Count = 0;

    public Branch Add(double demandLps)
    {
        if (Count == branches.Length)
        {
            branches = [.. branches, .. Enumerable.Range(0, Count + 4).Select(_ => new Branch())];
        }

        branches[Count].DemandLps = demandLps;
        return branches[Count++];
    }

    /// <summary>
    /// The tank levels worth trying. Free height means the highest. Otherwise a zone's cost plus its height's is least
    /// at an end of the range, or where some branch's curve drops or flattens.
    /// </summary>
    public void ListLevels(double elevationM, TankPrices prices, List<double> levelsM)
    {
        var (lowestM, highestM) = (elevationM + prices.Settings.MinHeightM, elevationM + prices.Settings.MaxHeightM);
        levelsM.Clear();
        if (prices.Settings.HeightCostRsPerM > 0 && lowestM < highestM)
        {
            levelsM.Add(lowestM);
            foreach (var branch in Branches)
            {
                var curve = branch.Secondary.Pieces;
                for (var index = 0; index < curve.Length && curve[index].HeadM < highestM; index++)
                {
                    if (
                        curve[index].HeadM > lowestM
                        && (index == 0 || !Piece.IsConcaveKink(curve[index - 1], curve[index]))
                    )
                    {
                        levelsM.Add(curve[index].HeadM);
                    }
                }
            }

            levelsM.Sort();
        }

        levelsM.Add(highestM);
    }
}

internal sealed class Branch
{
    public double DemandLps { get; set; }

    public CurveBuffer Primary { get; } = new();

    public CurveBuffer Secondary { get; } = new();

    /// <summary>The secondary curve against the head at the node, for one limit on the tank's level.</summary>
    public CurveBuffer Fed { get; } = new();
}
