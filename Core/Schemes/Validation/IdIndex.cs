namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Numbers by id. Ids are exact: "A1" and "a1" are two.</summary>
internal sealed class IdIndex(int capacity)
{
    private readonly Dictionary<string, int> numbers = new(capacity);
    private Dictionary<string, string>? idsByLooseSpelling;

    public bool TryAdd(string id, int number) => numbers.TryAdd(id, number);

    /// <returns>-1 for an unknown id.</returns>
    public int Find(string? id) => id is not null && numbers.TryGetValue(id, out var number) ? number : -1;

    /// <summary>
    /// A sentence, after a space, naming an id that differs only in case, spaces or leading zeros; else empty.
    /// </summary>
    public string Hint(string unknownId)
    {
        idsByLooseSpelling ??= numbers.Keys.DistinctBy(Loose).ToDictionary(Loose);
        return idsByLooseSpelling.TryGetValue(Loose(unknownId), out var id) ? $" Did you mean \"{id}\"?" : "";
    }

    private static string Loose(string id) =>
        id.Trim().TrimStart('0').Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
}
