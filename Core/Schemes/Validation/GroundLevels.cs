namespace WaterOpt.Core.Schemes.Validation;

/// <summary>
/// The sources and then the nodes, numbered in that order, whether or not the links join them soundly.
/// </summary>
internal sealed class GroundLevels
{
    private readonly IdIndex numbers;

    public GroundLevels(Scheme scheme)
    {
        Source[] sources = [scheme.Source, .. scheme.OtherSources];
        SourceCount = sources.Length;
        LevelsM = new double[sources.Length + scheme.Nodes.Count];
        Positions = new GeoPoint?[LevelsM.Length];
        numbers = new(LevelsM.Length);
        for (var number = 0; number < SourceCount; number++)
        {
            Add(number, sources[number].Id, sources[number].ElevationM, sources[number].Position);
        }

        for (var index = 0; index < scheme.Nodes.Count; index++)
        {
            var node = scheme.Nodes[index];
            Add(SourceCount + index, node.Id, node.ElevationM, node.Position);
        }

        Ends = new (int, int)[scheme.Links.Count];
        LinksAt = new int[LevelsM.Length];
        for (var index = 0; index < Ends.Length; index++)
        {
            var (from, to) = Ends[index] = (
                numbers.Find(scheme.Links[index].From),
                numbers.Find(scheme.Links[index].To)
            );
            if (from >= 0 && to >= 0)
            {
                LinksAt[from]++;
                LinksAt[to]++;
            }
        }
    }

    public int SourceCount { get; }

    public double[] LevelsM { get; }

    public GeoPoint?[] Positions { get; }

    /// <summary>For each link; -1 for an end that is no node.</summary>
    public (int From, int To)[] Ends { get; }

    public int[] LinksAt { get; }

    /// <summary>How far the ground rises or falls along a link whose ends are both known.</summary>
    public double StepM(int link) => Math.Abs(LevelsM[Ends[link].From] - LevelsM[Ends[link].To]);

    /// <returns>NaN for an id that is no node's.</returns>
    public double Of(string id)
    {
        var number = numbers.Find(id);
        return number < 0 ? double.NaN : LevelsM[number];
    }

    public SchemePlace PlaceOf(int number, string field) =>
        number switch
        {
            0 => new(SchemePart.Source, Field: field),
            _ when number < SourceCount => new(SchemePart.OtherSource, number - 1, field),
            _ => new(SchemePart.Node, number - SourceCount, field),
        };

    private void Add(int number, string id, double levelM, GeoPoint? position)
    {
        (LevelsM[number], Positions[number]) = (levelM, position);
        if (IdChecks.IsUsable(id))
        {
            numbers.TryAdd(id, number);
        }
    }
}
