using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Ratings;

/// <summary>A curve, and the zone levels that it holds for.</summary>
internal readonly record struct LevelCurve(ArraySegment<Piece> Curve, HeadRange Levels)
{
    public static LevelCurve NoDesign(HeadRange levels) => new(ArraySegment<Piece>.Empty, levels);
}

/// <summary>
/// The curves that have been asked for at one point. They last only as long as their store keeps them.
/// </summary>
internal sealed class LevelCurves
{
    // In the order of the levels that they were computed for.
    private readonly List<double> levelsM = [];
    private readonly List<LevelCurve> curves = [];
    private int generation;

    public bool TryFind(CurveStore store, double levelM, out LevelCurve found)
    {
        var next = PlaceOf(store, levelM);
        for (var index = Math.Max(0, next - 1); index <= next && index < curves.Count; index++)
        {
            if (curves[index].Levels.Holds(levelM))
            {
                found = curves[index];
                return true;
            }
        }

        found = default;
        return false;
    }

    public LevelCurve Keep(CurveStore store, double levelM, ReadOnlySpan<Piece> curve, HeadRange levels)
    {
        var kept = new LevelCurve(store.Keep(curve), levels);
        var place = PlaceOf(store, levelM);
        levelsM.Insert(place, levelM);
        curves.Insert(place, kept);
        return kept;
    }

    private int PlaceOf(CurveStore store, double levelM)
    {
        if (generation != store.Generation)
        {
            generation = store.Generation;
            levelsM.Clear();
            curves.Clear();
        }

        var place = levelsM.BinarySearch(levelM);
        return place < 0 ? ~place : place;
    }
}
