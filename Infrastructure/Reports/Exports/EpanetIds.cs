using System.Buffers;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Reports.Exports;

/// <summary>
/// EPANET allows 31 bytes without spaces, semicolons or quotes. A plain id is kept. Any other keeps its plain
/// characters and gains "~" and its position in the scheme; what the export adds gains ":" and a word. Plain ids have
/// neither, so all differ.
/// </summary>
internal sealed class EpanetIds
{
    // Leaves room for the longest suffix, ":parallel".
    private const int MaxLength = 22;

    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-."
    );

    private readonly string[] nodes;
    private readonly string[] links;

    public EpanetIds(SolvedNetwork design)
    {
        nodes = Assign([0, .. design.Nodes, .. design.Sources.Skip(1)], design.Id, firstPosition: 0);
        links = Assign(design.Links, link => design.Link(link).Id, firstPosition: 1);
    }

    public string Node(int node) => nodes[node];

    public string Link(int link) => links[link];

    public string Tank(int node) => nodes[node] + ":tank";

    public string Sump(int link) => links[link] + ":sump";

    /// <returns>By number.</returns>
    private static string[] Assign(IReadOnlyList<int> numbers, Func<int, string> idOf, int firstPosition)
    {
        // The engine tells "a" from "A", but not every program that opens its files does.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var ids = new string[numbers.Count == 0 ? 0 : numbers.Max() + 1];
        for (var index = 0; index < numbers.Count; index++)
        {
            var id = idOf(numbers[index]);
            ids[numbers[index]] =
                IsPlain(id) && taken.Add(id) ? id : Shorten(id, InvariantText.Of($"~{index + firstPosition}"));
        }

        return ids;
    }

    private static bool IsPlain(string id) =>
        id.Length is > 0 and <= MaxLength && !id.AsSpan().ContainsAnyExcept(PlainCharacters);

    private static string Shorten(string id, string ending) =>
        string.Concat(id.Replace(' ', '_').Where(PlainCharacters.Contains).Take(MaxLength - ending.Length)) + ending;
}
