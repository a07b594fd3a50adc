using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <param name="WrongUnit">What the heading gives in brackets, if that is not the field's unit.</param>
/// <param name="Remoteness">0 for the field's own label, and more for another name or one with a year added.</param>
internal sealed record FieldMatch(Field Field, string? WrongUnit, int Remoteness);

/// <summary>Recognises the titles, labels and headings of an input workbook.</summary>
internal static class Vocabulary
{
    public const string TankTitle = "ESR GENERAL DATA";
    public const string PumpTitle = "PUMP GENERAL DATA";
    public const string ExtraTitle = "WATEROPT DATA";

    private static readonly Table[] AllTables = [.. Tables.All, .. AddedTables.All];
    private static readonly HashSet<string> BlockTitles =
    [
        .. new[] { "GENERAL DATA", TankTitle, PumpTitle, ExtraTitle }.Select(Heading.KeyOf),
    ];
    private static readonly HashSet<string> ResultTitles =
    [
        .. new[] { "NODE RESULTS", "PIPE RESULTS" }.Select(Heading.KeyOf),
    ];
    private static readonly Dictionary<string, Table> TableTitles = AllTables
        .SelectMany(table => TitleKeys(table).Select(key => KeyValuePair.Create(key, table)))
        .ToDictionary();
    private static readonly Dictionary<string, FieldMatch> Labels = ByKey(Settings.All);
    private static readonly Dictionary<Table, Dictionary<string, FieldMatch>> Headings = AllTables.ToDictionary(
        table => table,
        table => ByKey(table.Fields)
    );
    private static readonly HashSet<string> KeyStarts =
    [
        .. Headings
            .Values.Append(Labels)
            .SelectMany(known => known.Keys)
            .Concat([.. BlockTitles, .. ResultTitles, .. TableTitles.Keys])
            .SelectMany(key => Enumerable.Range(1, key.Length).Select(length => key[..length])),
    ];

    public static Table? TableTitled(Cell cell) => TableTitles.GetValueOrDefault(TitleKey(cell));

    public static bool IsBlockTitle(Cell cell) => BlockTitles.Contains(TitleKey(cell));

    public static bool IsResultTitle(Cell cell) => ResultTitles.Contains(TitleKey(cell));

    public static FieldMatch? Setting(Cell cell) => Match(cell, Labels);

    public static FieldMatch? Column(Table table, Cell cell) => Match(cell, Headings[table]);

    /// <summary>
    /// The table whose needed headings a row has, so that a table is found even if its title is changed or gone.
    /// </summary>
    public static Table? TableHeadedBy(Row row) =>
        row.Cells.Count(CouldBeKnown) < 2
            ? null
            : Array.Find(AllTables, table => !table.NeedsTitle && HasNeededHeadings(row, table));

    public static void ReportWrongUnit(ReadContext context, Cell heading, Field field, string unit) =>
        context.Report(
            InputDiagnostics.WrongUnit,
            heading.FilePlace,
            $"\"{field.Label}\" is marked {Names.Quote(unit)}, but it must be "
                + $"{(field.Unit == Unit.None ? "a plain number" : $"in {field.Unit.Symbol}")}. "
                + $"Convert the values if they are not, and correct or remove the mark."
        );

    /// <summary>Whether a cell could be a quantity or a switch, as opposed to a remark or a date.</summary>
    public static bool IsValue(this Cell cell) =>
        cell.Kind is not (CellKind.Blank or CellKind.Unusable) && !cell.IsWords();

    private static bool HasNeededHeadings(Row row, Table table) =>
        Array.TrueForAll(table.Fields, field =>
            field.IsOptional || row.Cells.Any(cell => Column(table, cell)?.Field == field)
        );

    /// <summary>Our own tables may also go by their plain names: "Other sources", "Pressure breaks".</summary>
    private static string[] TitleKeys(Table table)
    {
        var key = Heading.KeyOf(table.Title);
        var hasPlainName =
            table == AddedTables.OtherSources || table == AddedTables.PressureBreaks || table == AddedTables.TankModels;
        return hasPlainName ? [key, key[..^"data".Length].TrimEnd('s') + "s"] : [key];
    }

    private static string TitleKey(Cell cell) => CouldBeKnown(cell) ? Heading.Of(cell.Text).Key : "";

    /// <summary>A quick look at the first word, as a large sheet may have millions of cells of text.</summary>
    private static bool CouldBeKnown(Cell cell)
    {
        if (cell.Kind != CellKind.Text)
        {
            return false;
        }

        var text = cell.Text;
        var start = 0;
        while (start < text.Length && !char.IsLetterOrDigit(text[start]))
        {
            start++;
        }

        var end = start;
        while (end < text.Length && char.IsLetterOrDigit(text[end]))
        {
            end++;
        }

        return KeyStarts.Contains(Heading.KeyOf(text[start..end]));
    }

    private static Dictionary<string, FieldMatch> ByKey(Field[] fields)
    {
        Dictionary<string, FieldMatch> known = [];
        foreach (var field in fields)
        {
            for (var index = 0; index < field.Labels.Count; index++)
            {
                known.Add(Heading.KeyOf(field.Labels[index]), new(field, null, 2 * index));
            }
        }

        return known;
    }

    private static FieldMatch? Match(Cell cell, Dictionary<string, FieldMatch> known)
    {
        foreach (var (key, rest, isBracketed) in CouldBeKnown(cell) ? Heading.Readings(cell.Text) : [])
        {
            if (!known.TryGetValue(key, out var match))
            {
                continue;
            }

            var unit = match.Field.Unit;
            if (rest.Length == 0 || (unit.IsWritten(rest) && (isBracketed || unit != Unit.Text)))
            {
                return match;
            }

            if (unit != Unit.Text && unit.IsHeadedBy(rest))
            {
                return match with { Remoteness = match.Remoteness + 1 };
            }

            if (isBracketed)
            {
                return match with { WrongUnit = rest, Remoteness = int.MaxValue };
            }
        }

        return null;
    }
}
