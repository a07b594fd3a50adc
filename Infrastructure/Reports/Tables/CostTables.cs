using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>What is to be bought, and what it comes to.</summary>
internal sealed class CostTables(SolvedNetwork design)
{
    // More tanks or pumps than this are one line of the bill, since each has its line in a table of its own.
    private const int MostItemised = 20;

    private readonly PipeLot[] lots =
    [
        .. design
            .Result.Links.SelectMany(link => link.Segments)
            .Where(pipe => pipe.Kind != SegmentKind.Existing)
            .AggregateBy(
                pipe => (pipe.DiameterMm, pipe.Roughness),
                (LengthM: 0.0, CostRs: 0.0),
                (sum, pipe) => (sum.LengthM + pipe.LengthM, sum.CostRs + pipe.CostRs)
            )
            .OrderBy(lot => lot.Key)
            .Select(lot => new PipeLot(lot.Key.DiameterMm, lot.Key.Roughness, lot.Value.LengthM, lot.Value.CostRs)),
    ];

    public double NewPipeM => lots.Sum(lot => lot.LengthM);

    public Table Summary(RunReport report)
    {
        var (cost, result) = (design.Cost, design.Result);
        var findings = report.Findings.Count(finding => finding.Severity > Severity.Note);
        return Table.OfFacts(
            "Summary",
            "Item",
            [
                new("Scheme", report.Title),
                new("Organization", design.Scheme.Organization),
                new("File", report.File),
                new("Run", report.Run),
                new("Iteration", result.Iteration),
                new("Result", ReportTerms.Of(result.Status)),
                new("Warnings and errors, on the sheet Findings", findings == 0 ? null : (double?)findings),
                new(
                    "Most that another design could save",
                    Cell.Of(result.Solver?.Gap > 0 ? 100 * result.Solver.Gap : null, ThreeDecimals),
                    "%"
                ),
                Money("Total cost", cost.TotalRs),
                Money("Pipes", cost.PipesRs),
                Money("Tanks", cost.TanksRs),
                Money("Pumps", cost.PumpCapitalRs),
                Money("Lifetime energy", cost.PumpEnergyRs),
                Money("Capital cost", cost.CapitalRs),
                Money("Energy bill in the first year", result.YearlyEnergyRs),
                new(
                    result.PerCapita is { Estimated: true } ? "Population, estimated from the demands" : "Population",
                    Cell.Of(result.PerCapita?.Population, Whole)
                ),
                Money("Capital cost per person", result.PerCapita?.CapitalCostRs),
                Money("Ceiling per person", result.PerCapita?.CeilingRs),
                new("Number of nodes, with the source", design.Count),
                new("Number of tanks", design.Tanks.Count),
                new("Number of pumps", design.Pumps.Count),
                new(
                    "Length of all pipe, new and existing",
                    Cell.Of(result.Links.Sum(link => link.Segments.Sum(pipe => pipe.LengthM)), Whole),
                    "m"
                ),
                new("Length of new pipe", Cell.Of(NewPipeM, Whole), "m"),
            ]
        );

        static Fact Money(string label, double? rupees) => new(label, Cell.Of(rupees, Whole), "₹");
    }

    public Table NewPipes() =>
        Table
            .Of("New pipe by size", DesignTables.WithRunningTotal(lots, lot => lot.CostRs))
            .Text("Item", _ => "Pipe")
            .Number("Diameter", "mm", AsGiven, row => row.Item.DiameterMm)
            .Number("Roughness", "C", AsGiven, row => row.Item.Roughness)
            .Number("Length", "m", OneDecimal, row => row.Item.LengthM)
            .Totalled()
            .Rupees("Cost", row => row.Item.CostRs)
            .Totalled()
            .Rupees("Cumulative cost", row => row.SoFarRs)
            .Build();

    /// <summary>Its total is the capital cost.</summary>
    public Table BillOfQuantities()
    {
        var items = lots.Select(Pipe)
            .Concat(Itemised(design.Tanks, "Tanks", Tank))
            .Concat(Itemised(design.Pumps, "Pumps", Pump));
        var valves = design.Result.Links.Count(link => link.ValveDropM > 0);
        return new(
            "Bill of quantities",
            [
                new("Item", "", Prose),
                new("Quantity", "", TwoDecimals),
                new("Unit", "", Text),
                new("Rate", "₹", TwoDecimals),
                new("Amount", "₹", Whole, Totalled: true),
            ],
            (valves == 0 ? items : items.Append(new("Valves, not priced", valves, "no.", null, null))).Select(
                item => new Row([
                    item.Name,
                    Cell.Of(item.Quantity, item.Unit == "no." ? Whole : TwoDecimals),
                    item.Unit,
                    Cell.Of(item.RateRs, TwoDecimals),
                    Cell.Of(item.AmountRs, Whole),
                ])
            )
        );
    }

    private static IEnumerable<Item> Itemised(IReadOnlyList<int> places, string table, Func<int, Item> item) =>
        places.Count <= MostItemised
            ? places.Select(item)
            :
            [
                new(
                    $"{table}, as in the table of {table.ToLowerInvariant()}",
                    places.Count,
                    "no.",
                    null,
                    places.Sum(place => item(place).AmountRs)
                ),
            ];

    private static Item Pipe(PipeLot lot) =>
        new(
            $"Pipe, {Figures.Plain(lot.DiameterMm)} mm, C {Figures.Plain(lot.Roughness)}",
            lot.LengthM,
            "m",
            lot.CostRs / lot.LengthM,
            lot.CostRs
        );

    private Item Tank(int node)
    {
        var tank = design.Tank(node)!;
        return new($"Tank at {design.Mention(node)}, {ReportTerms.Size(tank)}", 1, "no.", tank.CostRs, tank.CostRs);
    }

    private Item Pump(int link)
    {
        var (state, pump) = (design.Link(link), design.Link(link).Pump!);
        var name =
            $"Pump on pipe {state.Id}, {Figures.Fixed(state.FlowLps, 2)} L/s at {Figures.Fixed(pump.HeadM, 1)} m";
        return new(name, pump.PowerKw, "kW", design.Scheme.Pumps!.CapitalCostRsPerKw, pump.CapitalRs);
    }

    private sealed record PipeLot(double DiameterMm, double Roughness, double LengthM, double CostRs);

    private sealed record Item(string Name, double Quantity, string Unit, double? RateRs, double? AmountRs);
}
