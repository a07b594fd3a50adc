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
        LevelsM = [.. sources.Select(source => source.ElevationM), .. scheme.Nodes.Select(node => node.ElevationM)];
        Positions = [.. sources.Select(source => source.Position), .. scheme.Nodes.Select(node => node.Position)];
        numbers = new(LevelsM.Length);
        var ids = sources.Select(source => source.Id).Concat(scheme.Nodes.Select(node => node.Id));
        foreach (var (number, id) in ids.Index())
        {
            if (IdChecks.IsUsable(id))
            {
                numbers.TryAdd(id, number);
            }
        }

        Ends = [.. scheme.Links.Select(link => (numbers.Find(link.From), numbers.Find(link.To)))];
        LinksAt = new int[LevelsM.Length];
        foreach (var (from, to) in Joined())
        {
            LinksAt[from]++;
            LinksAt[to]++;
        }
    }

    public int SourceCount { get; }

    public double[] LevelsM { get; }

    public GeoPoint?[] Positions { get; }

    /// <summary>For each link; -1 for an end that is no node.</summary>
    public (int From, int To)[] Ends { get; }

    public int[] LinksAt { get; }

    public IEnumerable<(int From, int To)> Joined() => Ends.Where(ends => ends.From >= 0 && ends.To >= 0);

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
}
