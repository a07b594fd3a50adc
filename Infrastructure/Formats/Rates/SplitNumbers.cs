using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>Finds a number that a CSV file has cut in two: without quotes, 1,018 is a 1 and a 018.</summary>
internal sealed class SplitNumbers(RatesColumns columns, ReadContext context)
{
    public const string Advice = "In a CSV file, a number with a comma in it needs double quotes.";

    // A price does not fall to a twenty-fifth from one row to the next.
    private const double MostFall = 25;

    private readonly Dictionary<int, double> previous = [];

    /// <returns>Whether the row has one.</returns>
    public bool Report(Row row)
    {
        if (!row.IsCommaSeparated)
        {
            return false;
        }

        foreach (var (head, tail) in row.Cells.Zip(row.Cells.Skip(1)))
        {
            if (tail.FilePlace.Column == head.FilePlace.Column + 1 && IsSplit(head, tail, row))
            {
                context.Report(
                    InputDiagnostics.AmbiguousNumber,
                    head.FilePlace,
                    $"\"{head.Text},{tail.Text}\" looks like one number, but the comma makes two of it. "
                        + $"{Advice} Or type it without."
                );
                return true;
            }
        }

        foreach (var cell in row.Cells)
        {
            previous[cell.FilePlace.Column] = NumberText.Parse(cell.Text).WithPoint;
        }

        return false;
    }

    private static bool AreDigits(string text, int least, int most) =>
        text.Length >= least && text.Length <= most && text.All(char.IsAsciiDigit);

    private bool IsSplit(Cell head, Cell tail, Row row)
    {
        var column = head.FilePlace.Column;
        var field = columns.FieldAt(column);
        var isLarge = field is null ? columns.IsRead(column) : field.LeastRealValue is not null;
        var leading = head.Text.TrimStart('₹', 'R', 's', '.', ' ');
        var group = tail.Text.Split('.', '/')[0];
        var nextHeading = columns.UnreadHeading(column + 1);
        var isUnheaded = nextHeading.IsBlank && !columns.IsRead(column + 1);
        if (!columns.IsRead(column) || !AreDigits(leading, 1, 3) || !AreDigits(group, 1, 3) || isUnheaded)
        {
            return false;
        }

        // Nobody's remark is a bare figure. A decimal comma leaves one too.
        if (Names.IsRemark(nextHeading.Text))
        {
            return field?.Unit != Unit.Text;
        }

        var value = NumberText.Parse(leading).WithPoint;
        var last = row.Cells[^1].FilePlace.Column;
        var overflows = !columns.IsRead(last) && columns.UnreadHeading(last).IsBlank;
        var hasFallen = value * MostFall < previous.GetValueOrDefault(column) && value < 20;
        var isTooSmall = value > 0 && (value < (field ?? columns.Cost).LeastRealValue || hasFallen);
        return isLarge && group.Length > 1 && (group[0] == '0' || (group.Length == 3 && (isTooSmall || overflows)));
    }
}
