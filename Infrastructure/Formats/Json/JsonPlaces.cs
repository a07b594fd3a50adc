using System.Text.Json;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Json;

/// <summary>
/// Finds the line of a JSON path such as "nodes[3].elevationM". It keeps one number for each item of a list, and looks
/// for the rest when asked.
/// </summary>
internal sealed class JsonPlaces(ArraySegment<byte> utf8)
{
    private const int BlockBytes = 4096;

    private readonly Dictionary<string, int> keyOffsets = [];
    private readonly Dictionary<string, List<int>> itemOffsets = [];
    private int[]? linesBeforeBlock;

    /// <summary>Paths of values that were reported as missing or unreadable.</summary>
    public HashSet<string> Failed { get; } = [];

    /// <summary>
    /// Whether every list, object and text that was needed could be read, so that at most numbers and switches failed.
    /// </summary>
    public bool IsWhole { get; set; } = true;

    public void AddKey(string path, int offset) => keyOffsets[path] = offset;

    public List<int> AddList(string path) => itemOffsets[path] = [];

    /// <summary>
    /// With the line of the path itself or, if the file leaves that out, of the nearest thing around it.
    /// </summary>
    public FilePlace Find(string path)
    {
        var (open, close) = (path.IndexOf('['), path.IndexOf(']'));
        if (
            open >= 0
            && close > open
            && itemOffsets.TryGetValue(path[..open], out var items)
            && int.TryParse(
                path.AsSpan(open + 1, close - open - 1),
                System.Globalization.CultureInfo.InvariantCulture,
                out var index
            )
            && index < items.Count
        )
        {
            return At(KeyWithin(items[index], path[(close + 1)..].TrimStart('.').Split('.', '[')[0]), path);
        }

        for (var around = path; around.Length > 0; around = around[..Math.Max(0, around.LastIndexOfAny(['.', '[']))])
        {
            if (keyOffsets.TryGetValue(around, out var offset))
            {
                return At(offset, path);
            }
        }

        return new FilePlace(0, Path: path);
    }

    public FilePlace At(int offset, string path)
    {
        linesBeforeBlock ??= CountLines();
        var block = offset / BlockBytes;
        return new FilePlace(
            1 + linesBeforeBlock[block] + utf8.AsSpan()[(block * BlockBytes)..offset].Count((byte)'\n'),
            Path: path
        );
    }

    public static string PathOf(IEnumerable<(string? Key, int Index)> steps) =>
        string.Concat(steps.Select(step => step.Key is null ? InvariantText.Of($"[{step.Index}]") : $".{step.Key}"))
            .TrimStart('.');

    private int[] CountLines()
    {
        var lines = new int[(utf8.Count / BlockBytes) + 1];
        for (var block = 1; block < lines.Length; block++)
        {
            lines[block] = lines[block - 1] + utf8.AsSpan((block - 1) * BlockBytes, BlockBytes).Count((byte)'\n');
        }

        return lines;
    }

    private int KeyWithin(int itemOffset, string key)
    {
        if (key.Length == 0 || utf8[itemOffset] != '{')
        {
            return itemOffset;
        }

        var reader = new Utf8JsonReader(utf8.AsSpan(itemOffset), TolerantJson.ReaderOptions);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals(key))
            {
                return itemOffset + (int)reader.TokenStartIndex;
            }

            reader.Skip();
        }

        return itemOffset;
    }
}
