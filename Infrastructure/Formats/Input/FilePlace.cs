using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>
/// A place in a file, cheap to keep and put into words only when a message needs it. The default is the whole file.
/// </summary>
/// <param name="Line">A line, or a sheet's row, from 1.</param>
/// <param name="Column">A sheet's column, from 1; 0 for the whole row.</param>
/// <param name="Path">A JSON path.</param>
internal readonly record struct FilePlace(int Line, int Column = 0, string? Sheet = null, string? Path = null)
{
    private const int Letters = 26;

    public static string ColumnName(int column) =>
        column <= 0 ? "" : ColumnName((column - 1) / Letters) + (char)('A' + ((column - 1) % Letters));

    public override string ToString() =>
        this switch
        {
            { Sheet: not null, Line: 0 } => $"sheet {Sheet}",
            { Sheet: not null, Column: 0 } => InvariantText.Of($"sheet {Sheet}, row {Line}"),
            { Sheet: not null } => InvariantText.Of($"sheet {Sheet}, cell {ColumnName(Column)}{Line}"),
            { Line: 0 } => Path ?? "",
            { Path: null or "" } => InvariantText.Of($"line {Line}"),
            _ => InvariantText.Of($"line {Line}, {Path}"),
        };
}
