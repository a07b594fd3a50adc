using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Workbooks;

/// <summary>
/// A sheet's error cells, uncalculated formulas and cells merged into a number above. ExcelDataReader gives them all as
/// blanks, and a demand of #REF! must not be read as no demand.
/// </summary>
internal sealed class LostCells
{
    public const string Error = "is an error, such as #REF! or #DIV/0!. Correct the formula, or type the value.";
    public const string Uncalculated =
        "is a formula whose result was not saved. "
        + "Open the workbook in Excel or LibreOffice, recalculate it and save it.";
    public const string Merged =
        "is merged with the cell above, so it is not clear whose that value is. Unmerge the cells, and fill in each.";

    private readonly Dictionary<int, List<(int Column, string Problem)>> byRow = [];
    private int count;

    public int LastRow { get; private set; }

    public void Add(int row, int column, string problem)
    {
        if (++count > InputLimits.MaxItems)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    "",
                    $"A sheet has more than {InputLimits.MaxItems:N0} cells that are errors, uncalculated or merged. "
                        + $"Recalculate it, and correct them."
                )
            );
        }

        byRow.TryAdd(row, []);
        byRow[row].Add((column, problem));
        LastRow = Math.Max(LastRow, row);
    }

    /// <summary>A row's cells, with its lost ones put back.</summary>
    public List<Cell> Restore(FilePlace row, List<Cell> cells) =>
        !byRow.TryGetValue(row.Line, out var lost)
            ? cells
            :
            [
                .. lost.Select(cell => Cell.Unusable(cell.Problem, row with { Column = cell.Column }))
                    .Concat(cells)
                    .DistinctBy(cell => cell.FilePlace.Column)
                    .OrderBy(cell => cell.FilePlace.Column),
            ];
}
