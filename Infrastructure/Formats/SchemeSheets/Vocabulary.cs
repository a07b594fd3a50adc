using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <param name="WrongUnit">What the heading gives in brackets, if that is not the field's unit.</param>
internal readonly record struct FieldMatch(Field Field, string? WrongUnit);

/// <summary>Recognises the titles, labels and headings of an input workbook.</summary>
internal static class Vocabulary
{
    public const string TankTitle = "ESR GENERAL DATA";
    public const string PumpTitle = "PUMP GENERAL DATA";
    public const string ExtraTitle = "WATEROPT DATA";

    private static readonly HashSet<string> BlockTitles =
    [
        .. new[] { "GENERAL DATA", TankTitle, PumpTitle, ExtraTitle }.Select(Heading.KeyOf),
    ];
    private static readonly HashSet<string> ResultTitles =
    [
        .. new[] { "NODE RESULTS", "PIPE RESULTS" }.Select(Heading.KeyOf),
    ];
    private static readonly Dictionary<string, Table> TableTitles = Tables.All.ToDictionary(table =>
        Heading.KeyOf(table.Title)
    );
    private static readonly Dictionary<string, Field> Labels = ByKey(Settings.All);
    private static readonly Dictionary<Table, Dictionary<string, Field>> Headings = Tables.All.ToDictionary(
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
            : Array.Find(Tables.All, table =>
                !table
                    .Fields.Where(field => !field.IsOptional)
                    .Except(row.Cells.Select(cell => Column(table, cell)?.Field))
                    .Any()
            );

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

    private static string TitleKey(Cell cell) => CouldBeKnown(cell) ? Heading.Of(cell.Text).Key : "";

    /// <summary>A quick look at the first word, as a large sheet may have millions of cells of text.</summary>
    private static bool CouldBeKnown(Cell cell) =>
        cell.Kind == CellKind.Text
        && KeyStarts.Contains(
            Heading.KeyOf(
                string.Concat(
                    cell.Text.SkipWhile(letter => !char.IsLetterOrDigit(letter)).TakeWhile(char.IsLetterOrDigit)
                )
            )
        );

    private static Dictionary<string, Field> ByKey(Field[] fields) =>
        fields
            .SelectMany(field => field.Labels.Select(label => KeyValuePair.Create(Heading.KeyOf(label), field)))
            .ToDictionary();

    private static FieldMatch? Match(Cell cell, Dictionary<string, Field> known)
    {
        foreach (var (key, unit, isBracketed) in CouldBeKnown(cell) ? Heading.Readings(cell.Text) : [])
        {
            if (known.TryGetValue(key, out var field))
            {
                if (unit.Length == 0 || (field.Unit.IsWritten(unit) && (isBracketed || field.Unit != Unit.Text)))
                {
                    return new(field, null);
                }

                if (isBracketed)
                {
                    return new(field, unit);
                }
            }
        }

        return null;
    }
}
