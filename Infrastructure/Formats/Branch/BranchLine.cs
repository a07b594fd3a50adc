using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Branch;

/// <summary>In the order of the file.</summary>
internal enum BranchSection
{
    Head,
    Pipes,
    Nodes,
    Reference,
    Sizes,
}

/// <summary>A line that is not blank, and its fields.</summary>
internal sealed record BranchLine(BranchSection Section, bool IsTitle, string Text, FilePlace FilePlace)
{
    private const int MaxFields = 16;
    private const int MaxTitleChars = 60;

    private static readonly string[] Titles =
    [
        "",
        "Pipe Data",
        "Node Data",
        "Reference Node",
        "Pipes 'C' Value & Cost Data",
    ];
    private static readonly string[] TitleKeys = [.. Titles.Select(Names.Key)];

    private string[]? fields;

    public int Count => Fields.Length;

    private string[] Fields => fields ??= Text.Split((char[]?)null, MaxFields, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Blank past the end of the line.</summary>
    public Cell this[int index] => Cell.Of(Fields.ElementAtOrDefault(index), FilePlace);

    public static string TitleOf(BranchSection section) => Titles[(int)section];

    public static IEnumerable<BranchLine> All(ArraySegment<byte> utf8)
    {
        using var reader = TextDecoding.Open(utf8);
        var (section, number) = (BranchSection.Head, 0);
        while (reader.ReadLine() is { } line)
        {
            number++;
            if (Names.Trim(line) is { Length: > 0 } text)
            {
                // With a comma or a semicolon, or in a row of tabs, it is a workbook's title in a CSV file.
                var couldBeTitle =
                    char.IsLetter(text[0])
                    && text.Length <= MaxTitleChars
                    && !text.AsSpan().ContainsAny(',', ';')
                    && !line.EndsWith("\t\t\t", StringComparison.Ordinal);
                var title = couldBeTitle ? Array.IndexOf(TitleKeys, Names.Key(text)) : -1;
                var isTitle = title > 0 && (section != BranchSection.Head || title == (int)BranchSection.Pipes);
                section = isTitle ? (BranchSection)title : section;
                yield return new(section, isTitle, text, new(number));
            }
        }
    }
}
