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

    private readonly SolvedNetwork design;
    private readonly string[] nodes;
    private readonly string[] links;

    public EpanetIds(SolvedNetwork design)
    {
        this.design = design;
        nodes = Assign(design.Scheme.Nodes.Select(node => node.Id).Prepend(design.Scheme.Source.Id), firstPosition: 0);
        links = Assign(design.Scheme.Links.Select(link => link.Id), firstPosition: 1);
    }

    public string Node(int node) => nodes[design.Network[node].NodePosition + 1];

    public string Link(int link) => links[design.Network[link].LinkPosition];

    private static string[] Assign(IEnumerable<string> ids, int firstPosition)
    {
        // The engine tells "a" from "A", but not every program that opens its files does.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return
        [
            .. ids.Select(
                (id, index) =>
                    IsPlain(id) && taken.Add(id) ? id : Shorten(id, InvariantText.Of($"~{index + firstPosition}"))
            ),
        ];
    }

    private static bool IsPlain(string id) =>
        id.Length is > 0 and <= MaxLength && !id.AsSpan().ContainsAnyExcept(PlainCharacters);

    private static string Shorten(string id, string ending) =>
        string.Concat(id.Replace(' ', '_').Where(PlainCharacters.Contains).Take(MaxLength - ending.Length)) + ending;
}
