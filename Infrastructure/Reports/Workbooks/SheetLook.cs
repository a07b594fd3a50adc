using System.Drawing;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Workbooks;

/// <summary>How a sheet looks.</summary>
internal static class SheetLook
{
    public const double HeadingHeight = 32;

    // A cell holds 32,767 characters, and escaping may add a few.
    private const int MaxCellLength = 32_000;
    private const int RowsMeasured = 50;
    private const int LeastWidth = 10;
    private const int GreatestWidth = 90;

    public static readonly Color HeadingFill = Color.FromArgb(0x14, 0x43, 0x6B);
    public static readonly Color FlaggedText = Color.FromArgb(0xA8, 0x2A, 0x1E);

    public static string Heading(Column column) =>
        column.Unit.Length == 0 ? column.Heading : $"{column.Heading} ({column.Unit})";

    /// <summary>Excel groups digits by the reader's locale, so lakhs and crores are spelt out.</summary>
    public static string NumberFormat(Format format) =>
        format switch
        {
            Format.Whole => @"[>=9999999.5]##\,##\,##\,##0;[>=99999.5]##\,##\,##0;#,##0",
            Format.OneDecimal => "0.0",
            Format.TwoDecimals => "0.00",
            Format.ThreeDecimals => "0.000",
            Format.AsGiven => "General",
            _ => "@",
        };

    public static string Text(string text) => UserText.Line(text, MaxCellLength);

    /// <summary>In characters, judged from the first rows, since measuring text would need fonts.</summary>
    public static double[] Widths(Table table)
    {
        var widths = new double[table.Columns.Count];
        for (var index = 0; index < widths.Length; index++)
        {
            // A heading may wrap once, between words.
            var column = table.Columns[index];
            var longestWord = column.Heading.Split(' ').Max(word => word.Length);
            widths[index] = Math.Max(LeastWidth, Math.Max((Heading(column).Length / 2) + 5, longestWord + 2));
        }

        foreach (var row in table.Rows.Take(RowsMeasured))
        {
            for (var index = 0; index < widths.Length; index++)
            {
                var needed = row.Cells[index].ToString().Length + (table.Columns[index].IsText ? 2 : 5);
                widths[index] = Math.Min(GreatestWidth, Math.Max(widths[index], needed));
            }
        }

        return widths;
    }

    public static string SumFormula(string column, int lastRow) =>
        InvariantText.Of($"SUM({column}2:{column}{lastRow})");
}
