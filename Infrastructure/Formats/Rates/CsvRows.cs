using nietras.SeparatedValues;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>Separated text as the rows of a sheet.</summary>
internal static class CsvRows
{
    private const int LinesSampled = 200;

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <param name="isKnown">
    /// Whether a cell is a label or heading. The separator is the one that sets most of those apart.
    /// </param>
    public static IEnumerable<Row> Read(ArraySegment<byte> utf8, Func<string, bool> isKnown)
    {
        using var text = TextDecoding.Open(utf8);
        var content = text.ReadToEnd();
        var sample = content.Split('\n', LinesSampled + 1).Take(LinesSampled).ToList();
        var separator = Separators.MaxBy(candidate =>
            sample
                .Where(line => line.Contains(candidate))
                .Sum(line => line.Split(candidate).Count(cell => isKnown(Unquoted(cell.Trim()))))
        );

        using var reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .FromText(content);

        // Without a header, Sep takes the first row for line 2, so lines are counted here.
        for (var line = 1; reader.MoveNext(); line += 1 + reader.Current.Span.Count('\n'))
        {
            if (RowOf(reader.Current, new FilePlace(line)) is { Cells.Count: > 0 } row)
            {
                yield return row with
                {
                    IsCommaSeparated = separator == ',',
                };
            }
        }
    }

    private static Row RowOf(SepReader.Row fields, FilePlace filePlace)
    {
        List<Cell> cells = [];
        for (var index = 0; index < fields.ColCount; index++)
        {
            var field = fields[index].ToString().Trim();
            if (field.Contains('\n') && !IsQuoted(field))
            {
                // Left alone, it would swallow the rows that follow.
                throw new RefusalException(
                    InputDiagnostics.Damaged.At(
                        filePlace.ToString(),
                        "A double quote on this line is not closed. "
                            + "Remove it, or save the file as CSV from a spreadsheet."
                    )
                );
            }

            if (Cell.Of(Unquoted(field), filePlace with { Column = index + 1 }) is { IsBlank: false } cell)
            {
                cells.Add(cell);
            }
        }

        return new(filePlace, cells);
    }

    private static bool IsQuoted(string field) =>
        field is ['"', .. var inner, '"'] && !inner.Replace("\"\"", "", StringComparison.Ordinal).Contains('"');

    private static string Unquoted(string field) =>
        IsQuoted(field) ? field[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : field;
}
