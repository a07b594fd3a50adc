using System.Net;
using System.Text.RegularExpressions;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>
/// Google Earth has no attribute table, so people type "Population: 850" in a description. Programs that export to it
/// write a table there.
/// </summary>
internal static partial class Descriptions
{
    private const int MaxChars = 20_000;

    public static IEnumerable<(string Name, Cell Value)> AttributesIn(Cell description)
    {
        var text = description.Text[..Math.Min(description.Text.Length, MaxChars)];
        if (text.Contains("<tr", StringComparison.OrdinalIgnoreCase))
        {
            text = text.ReplaceLineEndings(" ");
        }

        text = BetweenCells().Replace(text, ":");
        text = LineBreak().Replace(text, "\n");
        text = WebUtility.HtmlDecode(Tag().Replace(text, ""));
        foreach (var statement in BetweenStatements().Split(text).Select(Names.Trim))
        {
            var pair = Pair().Match(statement);
            if (pair.Success)
            {
                var value = pair.Groups["value"].Value.TrimEnd('.', ',');
                yield return (pair.Groups["name"].Value, Cell.Of(value, description.FilePlace));
            }
            else if (Names.Key(statement) == "source")
            {
                yield return (AttributeField.Kind.Label, Cell.Of("source", description.FilePlace));
            }
        }
    }

    [GeneratedRegex(@":?\s{0,200}</t[dh]>\s*<t[dh]\b[^<>]*>", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BetweenCells();

    [GeneratedRegex(@"</?(?:br|p|div|tr|li)\b[^<>]*>", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LineBreak();

    [GeneratedRegex("</?[A-Za-z][^<>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"[\n;|]|, *(?=\p{L})|(?<=[0-9m])\. +(?=\p{L})")]
    private static partial Regex BetweenStatements();

    // With no colon or equals sign the value must be a number, or every sentence would be an attribute.
    [GeneratedRegex(
        @"^(?<name>\p{L}[^:=]{0,59}?)\s*(?::-\s|[:=])(?<value>.*)$"
            + @"|^(?<name>\p{L}[^:=\d]{0,59}?)\s+(?:[-–]\s+)?(?<value>-?\d.*)$"
    )]
    private static partial Regex Pair();
}
