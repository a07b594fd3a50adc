using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <param name="hasWorkbook">
/// Without a design there is none, and a long table's other rows are only in the upload.
/// </param>
internal sealed class InputsSection(Scheme scheme, string? rates, bool hasWorkbook)
{
    private readonly string whole = hasWorkbook ? "design.xlsx" : "the scheme's file";

    public PageTable? Settings => PageTable.Of(InputTables.Settings(scheme, rates), whole);

    public IReadOnlyList<PageTable> Rates =>
        [
            .. new[] { InputTables.PipeRates(scheme), InputTables.TankRates(scheme) }
                .Select(table => PageTable.Of(table, whole))
                .OfType<PageTable>(),
        ];

    public bool UsesTanks => scheme.TanksInUse() is not null;

    public bool UsesPumps => scheme.PumpsInUse() is not null;
}
