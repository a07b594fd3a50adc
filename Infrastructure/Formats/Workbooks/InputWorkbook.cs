using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Workbooks;

/// <summary>
/// An .xls or .xlsx file as sheets of cells. One that is damaged, protected or past a limit is refused.
/// </summary>
internal sealed partial class InputWorkbook : IDisposable
{
    public const int MaxRows = 1_048_576;

    private static readonly byte[] ZipStart = [0x50, 0x4B, 0x03, 0x04];
    private static readonly byte[] CompoundStart = [0xD0, 0xCF, 0x11, 0xE0];

    private readonly IExcelDataReader reader;
    private readonly List<LostCells> lostCells;
    private readonly ReadContext context;

    // ExcelDataReader asks for Windows code pages by number.
    static InputWorkbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private InputWorkbook(Stream stream, ReadContext context)
    {
        this.context = context;
        IsXlsx = FileKinds.Start(stream, ZipStart.Length).SequenceEqual(ZipStart);
        lostCells = IsXlsx ? XlsxSurvey.Run(stream, context) : XlsSurvey.Run(stream, context);
        stream.Position = 0;
        try
        {
            reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
        }
        catch (InvalidPasswordException)
        {
            throw NeedsPassword();
        }
    }

    public bool IsXlsx { get; }

    public int SheetCount => reader.ResultsCount;

    /// <summary>
    /// Whether the stream starts as a workbook does. <see cref="Open"/> tells the other files that start so what they
    /// are.
    /// </summary>
    public static bool Is(Stream stream)
    {
        var start = FileKinds.Start(stream, ZipStart.Length);
        return start.SequenceEqual(ZipStart) || start.SequenceEqual(CompoundStart);
    }

    public static InputWorkbook Open(Stream stream, ReadContext context) =>
        Guarded(() => new InputWorkbook(stream, context));

    public static RefusalException NeedsPassword() =>
        new(InputDiagnostics.Protected.At("", "The workbook needs a password to open. Save a copy without one."));

    /// <summary>Each call starts again from the first sheet.</summary>
    public IEnumerable<Sheet> Sheets()
    {
        Guarded(() =>
        {
            reader.Reset();
            return true;
        });
        for (var index = 0; index < SheetCount && (index == 0 || Guarded(reader.NextResult)); index++)
        {
            var name = reader.Name ?? "";
            yield return new(
                name,
                reader.VisibleState is "hidden" or "veryhidden",
                Rows(name, lostCells.ElementAtOrDefault(index) ?? new())
            );
        }
    }

    public void Dispose() => reader.Dispose();

    private static T Guarded<T>(Func<T> read) =>
        LibraryGuard.Run(
            read,
            "",
            "The workbook is damaged or cut short. Check that it opens in Excel, save it again, and copy it whole."
        );

    private IEnumerable<Row> Rows(string sheet, LostCells lost)
    {
        if ((long)reader.RowCount * reader.FieldCount > InputLimits.MaxSheetArea)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    new FilePlace(0, Sheet: sheet).ToString(),
                    $"The sheet spans {reader.RowCount} rows and {reader.FieldCount} columns, and the limit is "
                        + $"{InputLimits.MaxSheetArea:N0} cells. Delete the rows and columns beyond its data."
                )
            );
        }

        var merged = (reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => (Line: range.FromRow + 1, Column: range.FromColumn + 1));
        var filePlace = new FilePlace(0, Sheet: sheet);
        for (var hasRows = true; hasRows || filePlace.Line < lost.LastRow; )
        {
            context.Cancellation.ThrowIfCancellationRequested();
            filePlace = filePlace with { Line = filePlace.Line + 1 };
            var cells = hasRows ? Guarded(() => reader.Read() ? CellsOfRow(filePlace) : null) : null;
            hasRows = cells is not null;
            if (cells is not null && merged.Count > 0)
            {
                NoteMerged(cells, merged, lost);
            }

            if (lost.Restore(filePlace, cells ?? []) is { Count: > 0 } restored)
            {
                yield return new(filePlace, restored);
            }
        }
    }

    /// <summary>The cells merged into a value from below read as blanks, although they seem to hold it.</summary>
    private static void NoteMerged(List<Cell> cells, ILookup<(int Line, int Column), CellRange> merged, LostCells lost)
    {
        foreach (var top in cells)
        {
            var range = merged[(top.FilePlace.Line, top.FilePlace.Column)].FirstOrDefault();
            if (range is null || top.IsWords())
            {
                continue;
            }

            for (var line = top.FilePlace.Line + 1; line <= range.ToRow + 1; line++)
            {
                lost.Add(line, top.FilePlace.Column, LostCells.Merged);
            }
        }
    }

    private List<Cell> CellsOfRow(FilePlace row)
    {
        var cells = new List<Cell>();
        for (var index = 0; index < reader.FieldCount; index++)
        {
            var filePlace = row with { Column = index + 1 };
            var cell = reader.GetValue(index) switch
            {
                null => default,
                string text => Cell.Of(text, filePlace),
                bool isTrue => new Cell(CellKind.Boolean, filePlace, isTrue ? 1 : 0),
                double number => NumberCell(number, filePlace),
                int number => NumberCell(number, filePlace),
                _ => Cell.Unusable(
                    "is a date or a time, which Excel may have made of what was typed. "
                        + "Format the cell as a number or as text, and type it again.",
                    filePlace
                ),
            };
            if (!cell.IsBlank)
            {
                cells.Add(cell);
            }
        }

        return cells;
    }

    private Cell NumberCell(double number, FilePlace filePlace)
    {
        var format = reader.GetNumberFormatString(filePlace.Column - 1);
        var shownUnit = format?.Split('"').ElementAtOrDefault(1)?.Trim();
        if (shownUnit is not (null or "m" or "mm") && Unit.IsKnown(shownUnit))
        {
            // The cell shows this unit, so it is judged as if it had been typed.
            return Cell.Of(InvariantText.Of($"{number} {shownUnit}"), filePlace);
        }

        var isPercentage = format is not null && format.Contains('%') && Literals().Replace(format, "").Contains('%');
        return new(isPercentage ? CellKind.Percentage : CellKind.Number, filePlace, number);
    }

    // A percent sign in quotes or after a backslash is only shown; it does not scale the number.
    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].
            """
    )]
    private static partial Regex Literals();
}
