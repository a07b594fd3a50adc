using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>The notes and totals of a sheet, which are passed over and mentioned together.</summary>
internal sealed class RemarkList
{
    private const int MaxNamed = 5;

    private readonly List<Cell> first = [];
    private int count;

    public void Add(Cell cell)
    {
        if (++count <= MaxNamed)
        {
            first.Add(cell);
        }
    }

    private static string Describe(Cell cell)
    {
        var name = InvariantText.Of($"{FilePlace.ColumnName(cell.FilePlace.Column)}{cell.FilePlace.Line}");
        return cell.Kind == CellKind.Text ? $"{name} {Names.Quote(cell.Text)}" : name;
    }

    public void Report(ReadContext context)
    {
        if (count > 0)
        {
            var named = first.Select(Describe);
            var more = count > MaxNamed ? InvariantText.Of($" and {count - MaxNamed} more") : "";
            context.Report(
                InputDiagnostics.Remarks,
                new(0, Sheet: first[0].FilePlace.Sheet),
                $"Taken as notes or totals, and not used: {string.Join(", ", named)}{more}."
            );
        }
    }
}
