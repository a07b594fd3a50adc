using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>Census counts as they are published: a row for each village, and a column for each year.</summary>
internal sealed class CensusByYear
{
    private readonly List<Cell> years;
    private readonly int idColumn;

    private CensusByYear(List<Cell> years, int idColumn) => (this.years, this.idColumn) = (years, idColumn);

    /// <returns>Null unless two or more of the headings are years.</returns>
    public static CensusByYear? FromHeadings(Row header, ReadContext context)
    {
        var years = header.Cells.Select(YearOf).OfType<Cell>().ToList();
        if (years.Count < 2)
        {
            return null;
        }

        var id = header.Cells.FirstOrDefault(cell =>
            Vocabulary.Column(AddedTables.Census, cell)?.Field == AddedTables.Census.Fields[0]
        );
        if (id.IsBlank)
        {
            context.Report(
                InputDiagnostics.Ignored,
                header.FilePlace,
                "These census counts have no column \"Node ID\", and were not used. "
                    + "Add it to have each village's population forecast."
            );
        }

        return new(years, id.FilePlace.Column);
    }

    /// <returns>False if the row is no village's, and so ends the table.</returns>
    public bool Add(Row row, JalTantraFile file)
    {
        var counts = years
            .Select(year => (Year: year, Count: row[year.FilePlace.Column]))
            .Where(pair => pair.Count.Text is not ("" or "-"))
            .ToList();
        if (idColumn > 0 && !row.Cells.Any(TableRows.SaysTotal))
        {
            if (row[idColumn].IsBlank && counts.Count > 0)
            {
                file.Context.Report(
                    InputDiagnostics.Missing,
                    row.FilePlace,
                    "These counts have no \"Node ID\". Fill it in, or remove the row."
                );
                return true;
            }

            counts.ForEach(pair =>
                file.Add(AddedTables.Census, pair.Count.FilePlace, [row[idColumn], pair.Year, pair.Count])
            );
        }

        return counts.Count > 0 || row.Cells.Count > 1;
    }

    /// <summary>Of "2011" or "Population 2011".</summary>
    private static Cell? YearOf(Cell heading)
    {
        var digits = string.Concat(heading.Text.Where(char.IsAsciiDigit));
        var isYear = digits.Length == 4 && digits[..2] is "19" or "20";
        return isYear ? Cell.Of(digits, heading.FilePlace) : null;
    }
}
