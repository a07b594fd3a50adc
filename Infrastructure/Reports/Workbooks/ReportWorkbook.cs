using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Workbooks;

/// <summary>Writes tables as the sheets of an .xlsx file: headings frozen in row 1, then the rows, then any totals.</summary>
internal static class ReportWorkbook
{
    public const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    // ClosedXML holds every cell in memory, which a scheme of 100,000 nodes cannot afford.
    private const int MostItemsInMemory = 2_000;

    /// <param name="items">How many nodes or schemes the sheets describe.</param>
    public static Task WriteAsync(
        IEnumerable<Table> sheets,
        int items,
        Stream stream,
        CancellationToken cancellation
    ) =>
        items <= MostItemsInMemory
            ? InMemoryWorkbook.WriteAsync(sheets, stream, cancellation)
            : StreamedWorkbook.WriteAsync(sheets, stream, cancellation);
}
