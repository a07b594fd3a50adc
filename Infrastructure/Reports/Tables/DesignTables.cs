using WaterOpt.Core.Designs;
using WaterOpt.Infrastructure.Reports.Exports;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>The design, part by part.</summary>
internal sealed class DesignTables(SolvedNetwork design)
{
    private readonly EpanetIds epanet = new(design);

    public Table Nodes() =>
        Table
            .Of("Nodes", design.Nodes)
            .Text("Node", design.Id)
            .Prose("Name", design.Name)
            .Number("Population", "", Whole, node => design.Given(node).Population)
            .Totalled()
            .Number("Average demand", "L/s", ThreeDecimals, node => design.Network[node].DemandLps)
            .Totalled()
            .Number("Design demand", "L/s", ThreeDecimals, node => design.DesignDemandLps(node))
            .Totalled()
            .Number("Ground level", "m", TwoDecimals, node => design.ElevationM(node))
            .Number("Head", "m", TwoDecimals, node => design.HeadM(node))
            .Number("Pressure", "m", TwoDecimals, node => design.PressureM(node))
            .Number("Minimum pressure", "m", TwoDecimals, node => design.Network[node].MinPressureM)
            .Text("Served by tank at", design.ServingTankId)
            .Text("EPANET id", epanet.Node)
            .WorkbookOnly()
            .Build();

    /// <summary>
    /// A row for each size laid. What belongs to the whole link stands on its first row alone, so that columns can be
    /// added up.
    /// </summary>
    public Table Pipes() =>
        Table
            .Of(
                "Pipes",
                design.Links.SelectMany(link =>
                    design
                        .Link(link)
                        .Segments.Select(
                            (pipe, index) => (Index: link, Link: design.Link(link), Pipe: pipe, First: index == 0)
                        )
                )
            )
            .Text("Pipe", row => row.Link.Id)
            .Text("From", row => row.Link.From)
            .Text("To", row => row.Link.To)
            .Text("Network", row => design.Scheme.TanksInUse() is null ? null : ReportTerms.Of(row.Link.Role))
            .Text("Kind", row => ReportTerms.Of(row.Pipe.Kind))
            .Number("Diameter", "mm", AsGiven, row => row.Pipe.DiameterMm)
            .Number("Length", "m", OneDecimal, row => row.Pipe.LengthM)
            .Totalled()
            .Number("Roughness", "C", AsGiven, row => row.Pipe.Roughness)
            .WorkbookOnly()
            .Number("Flow", "L/s", TwoDecimals, row => row.Pipe.FlowLps)
            .Number("Speed", "m/s", TwoDecimals, row => row.Pipe.SpeedMPerS)
            .Number("Headloss", "m", TwoDecimals, row => row.Pipe.HeadlossM)
            .Number("Gradient", "m/km", TwoDecimals, row => GradientMPerKm(row.Pipe))
            .Rupees("Cost", row => row.Pipe.CostRs)
            .Totalled()
            .Number("Pump head", "m", TwoDecimals, row => row.First ? row.Link.Pump?.HeadM : null)
            .WorkbookOnly()
            .Number("Pump power", "kW", TwoDecimals, row => row.First ? row.Link.Pump?.PowerKw : null)
            .WorkbookOnly()
            .Number("Valve drop", "m", TwoDecimals, row =>
                row is { First: true, Link.ValveDropM: > 0 } ? row.Link.ValveDropM : null
            )
            .WorkbookOnly()
            .Number("Working pressure", "m", TwoDecimals, row => row.First ? row.Link.WorkingPressureM : null)
            .WorkbookOnly()
            .Number("Static pressure", "m", TwoDecimals, row => row.First ? row.Link.StaticPressureM : null)
            .WorkbookOnly()
            .Text("EPANET id", row => row.First ? epanet.Link(row.Index) : null)
            .WorkbookOnly()
            .Build();

    public Table Tanks() =>
        Table
            .Of(
                "Tanks",
                WithRunningTotal(design.Tanks, node => design.Tank(node)!.CostRs)
                    .Select(row => (Node: row.Item, Tank: design.Tank(row.Item)!, row.SoFarRs))
            )
            .Text("Node", row => row.Tank.Node)
            .Prose("Name", row => design.Name(row.Node))
            .Number("Demand served", "L/s", ThreeDecimals, row => design.ServedLps(row.Node))
            .Totalled()
            .Number("Capacity", "L", Whole, row => row.Tank.CapacityL)
            .Totalled()
            .Number("Ground level", "m", TwoDecimals, row => design.ElevationM(row.Node))
            .Number("Height", "m", TwoDecimals, row => row.Tank.HeightM)
            .Number("Lowest water level", "m", TwoDecimals, row => design.TankLevelM(row.Node))
            .Rupees("Cost", row => row.Tank.CostRs)
            .Totalled()
            .Rupees("Cumulative cost", row => row.SoFarRs)
            .WorkbookOnly()
            .Build();

    public Table TankZones() =>
        Table
            .Of(
                "Tank zones",
                design
                    .Nodes.Where(node => design.ServingTank(node) > 0 && design.Network[node].DemandLps > 0)
                    .OrderBy(node => design.Network[design.ServingTank(node)].NodePosition)
            )
            .Text("Tank at", node => design.Id(design.ServingTank(node)))
            .Text("Node served", design.Id)
            .Prose("Name", design.Name)
            .Number("Ground level", "m", TwoDecimals, node => design.ElevationM(node))
            .Number("Average demand", "L/s", ThreeDecimals, node => design.Network[node].DemandLps)
            .Totalled()
            .Number("Share of capacity", "L", Whole, node =>
                design.Scheme.Tanks!.CapacityL(design.Network[node].DemandLps)
            )
            .Totalled()
            .Build();

    public Table Pumps() =>
        Table
            .Of("Pumps", design.Pumps.Select(link => (Link: design.Link(link), Pump: design.Link(link).Pump!)))
            .Text("Pipe", row => row.Link.Id)
            .Text("At node", row => row.Link.From)
            .Number("Flow", "L/s", TwoDecimals, row => row.Link.FlowLps)
            .Number("Head", "m", TwoDecimals, row => row.Pump.HeadM)
            .Number("Power", "kW", TwoDecimals, row => row.Pump.PowerKw)
            .Totalled()
            .Number("Running", "h/day", AsGiven, row => design.Scheme.SupplyHoursOf(row.Link.Role))
            .Rupees("Energy in first year", row => row.Pump.YearlyEnergyRs)
            .Totalled()
            .Rupees("Capital cost", row => row.Pump.CapitalRs)
            .Totalled()
            .Rupees("Lifetime energy", row => row.Pump.EnergyRs)
            .Totalled()
            .Rupees("Total cost", row => row.Pump.CapitalRs + row.Pump.EnergyRs)
            .Totalled()
            .Build();

    public Table Valves() =>
        Table
            .Of("Valves", design.Links.Select(design.Link).Where(link => link.ValveDropM > 0))
            .Text("Pipe", link => link.Id)
            .Text("At node", link => link.From)
            .Number("Flow", "L/s", TwoDecimals, link => link.FlowLps)
            .Number("Head drop", "m", TwoDecimals, link => link.ValveDropM)
            .Build();

    public Table OverPressure() =>
        Table
            .Of(
                "Pipes over the pressure limit",
                design.Links.Where(design.IsOverPressure).Select(design.Link).OrderByDescending(GreatestPressureM)
            )
            .Text("Pipe", link => link.Id)
            .Text("From", link => link.From)
            .Text("To", link => link.To)
            .Text("Diameter (mm)", ReportTerms.Diameters)
            .Number("Working pressure", "m", TwoDecimals, link => link.WorkingPressureM)
            .Number("Static pressure", "m", TwoDecimals, link => link.StaticPressureM)
            .Number("Limit", "m", TwoDecimals, _ => design.Scheme.Limits.MaxPipePressureM)
            .Number("Over by", "m", TwoDecimals, link =>
                GreatestPressureM(link) - design.Scheme.Limits.MaxPipePressureM
            )
            .Build();

    public static double GradientMPerKm(SegmentState pipe) =>
        pipe.LengthM > 0 ? 1000 * pipe.HeadlossM / pipe.LengthM : 0;

    public static IEnumerable<(T Item, double SoFarRs)> WithRunningTotal<T>(
        IEnumerable<T> items,
        Func<T, double> costRs
    )
    {
        var soFarRs = 0.0;
        foreach (var item in items)
        {
            yield return (item, soFarRs += costRs(item));
        }
    }

    private static double GreatestPressureM(LinkState link) => Math.Max(link.WorkingPressureM, link.StaticPressureM);
}
