using WaterOpt.Core.Designs;
using WaterOpt.Infrastructure.Reports.Exports;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>The design's nodes and pipes.</summary>
internal sealed class NetworkTables(SolvedNetwork design)
{
    private readonly bool hasNames = design.Scheme.Catalogue.Any(size => !string.IsNullOrWhiteSpace(size.Name));

    private EpanetIds Epanet => field ??= new(design);

    /// <summary>Empty for a tree, whose one source is among the inputs.</summary>
    public Table Sources() =>
        Table
            .Of("Sources", design.IsTree ? [] : design.Sources)
            .Text("Source", design.Id)
            .Prose("Name", design.Name)
            .Number("Ground level", "m", TwoDecimals, node => design.ElevationM(node))
            .Number("Head", "m", TwoDecimals, node => design.HeadM(node))
            .Number("Supply", "L/s", TwoDecimals, node => design.SupplyLps(node))
            .Totalled()
            .Number("Each day", "kL", Whole, node => design.SupplyLps(node) * design.Scheme.SupplyHours * 3.6)
            .Totalled()
            .Text("Remark", node => TakesWaterIn(node) ? "takes water in" : null)
            .Build(flagged: TakesWaterIn);

    public Table Nodes() =>
        Table
            .Of("Nodes", design.Nodes)
            .Text("Node", design.Id)
            .Prose("Name", design.Name)
            .Number("Population", "", Whole, node => design.Scheme.PopulationOf(design.Given(node)))
            .Totalled()
            .Number("Average demand", "L/s", ThreeDecimals, node => design.DemandLps(node))
            .Totalled()
            .Number("Design demand", "L/s", ThreeDecimals, node => design.DesignDemandLps(node))
            .Totalled()
            .Number("Ground level", "m", TwoDecimals, node => design.ElevationM(node))
            .Number("Head", "m", TwoDecimals, node => design.HeadM(node))
            .Number("Pressure", "m", TwoDecimals, node => design.PressureM(node))
            .Number("Minimum pressure", "m", TwoDecimals, node => design.MinPressureM(node))
            .Text("Served by tank at", design.ServingTankId)
            .Text("EPANET id", node => Epanet.Node(node))
            .WorkbookOnly()
            .Build();

    /// <summary>
    /// A row for each size laid. What belongs to the whole link stands on its first row alone, so that columns can be
    /// added up.
    /// </summary>
    public Table Pipes()
    {
        var isAllNew = design.Scheme.Links.All(link => link.ExistingDiameterMm is null);
        var usesTanks = design.Scheme.TanksInUse() is not null;
        return Table
            .Of("Pipes", LaidPipe.AllOf(design))
            .Text("Pipe", row => design.Link(row.Link).Id)
            .Text("From", row => design.Link(row.Link).From)
            .Text("To", row => design.Link(row.Link).To)
            .Text("Network", row => usesTanks ? ReportTerms.Of(design.Link(row.Link).Role) : null)
            .Text("Kind", row => ReportTerms.Of(row.Pipe.Kind))
            .WorkbookOnly(when: hasNames && isAllNew)
            .Prose("Size", row => PipeNames.Of(row.Pipe))
            .OnlyIf(hasNames)
            .Number("Diameter", "mm", AsGiven, row => row.Pipe.DiameterMm)
            .WorkbookOnly(when: hasNames)
            .Number("From chainage", "m", OneDecimal, row => row.FromChainageM)
            .WorkbookOnly(when: !design.IsRated)
            .Number("Length", "m", OneDecimal, row => row.Pipe.LengthM)
            .Totalled()
            .Number("Roughness", "C", AsGiven, row => row.Pipe.Roughness)
            .WorkbookOnly()
            .Number("Flow", "L/s", TwoDecimals, row => row.Pipe.FlowLps)
            .Number("Speed", "m/s", TwoDecimals, row => row.Pipe.SpeedMPerS)
            .Number("Headloss", "m", TwoDecimals, row => row.Pipe.HeadlossM)
            .Number("Gradient", "m/km", TwoDecimals, row => row.GradientMPerKm)
            .WorkbookOnly(when: design.IsRated)
            .Number("Greatest static", "m", OneDecimal, row => row.StaticPressureM)
            .OnlyIf(design.IsRated)
            .Number("Rating", "m", OneDecimal, row => row.Pipe.RatingM)
            .OnlyIf(design.IsRated)
            .Rupees("Cost", row => row.Pipe.CostRs)
            .Totalled()
            .Number("Pump head", "m", TwoDecimals, row => First(row)?.Pump?.HeadM)
            .WorkbookOnly()
            .Number("Pump power", "kW", TwoDecimals, row => First(row)?.Pump?.PowerKw)
            .WorkbookOnly()
            .Number("Valve drop", "m", TwoDecimals, row =>
                First(row) is { ValveDropM: > 0 } link ? link.ValveDropM : null
            )
            .WorkbookOnly()
            .Number("Working pressure", "m", TwoDecimals, row => First(row)?.WorkingPressureM)
            .WorkbookOnly()
            .Number("Static pressure", "m", TwoDecimals, row => First(row)?.StaticPressureM)
            .WorkbookOnly()
            .Text("EPANET id", row => row.Index == 0 ? Epanet.Link(row.Link) : null)
            .WorkbookOnly()
            .Build();
    }

    public Table NewPipes() =>
        Table
            .Of("New pipe by size", RunningTotal.Of(PipeLot.Of(design), lot => lot.CostRs))
            .Text("Item", row => row.Item.Sample.Key().Name ?? "Pipe")
            .Number("Diameter", "mm", AsGiven, row => row.Item.Sample.DiameterMm)
            .Number("Roughness", "C", AsGiven, row => row.Item.Sample.Roughness)
            .Number("Rating", "m", OneDecimal, row => row.Item.Sample.RatingM)
            .OnlyIf(design.IsRated)
            .Number("Length", "m", OneDecimal, row => row.Item.LengthM)
            .Totalled()
            .Rupees("Cost", row => row.Item.CostRs)
            .Totalled()
            .Rupees("Cumulative cost", row => row.SoFarRs)
            .Build();

    public Table UnbuiltRoutes() =>
        Table
            .Of("Routes not taken", design.UnbuiltLinks)
            .Text("Route", link => link.Id)
            .Text("From", link => link.From)
            .Text("To", link => link.To)
            .Number("Length", "m", OneDecimal, link => link.LengthM)
            .Totalled()
            .Build();

    private bool TakesWaterIn(int source) => design.SupplyLps(source) <= -ReportTerms.LeastFlowLps;

    private LinkState? First(LaidPipe row) => row.Index == 0 ? design.Link(row.Link) : null;
}
