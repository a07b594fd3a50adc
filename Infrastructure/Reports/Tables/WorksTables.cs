using WaterOpt.Core.Designs;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>The design's tanks, pumps, breaks and valves.</summary>
internal sealed class WorksTables(SolvedNetwork design)
{
    public Table Tanks()
    {
        var settings = design.Scheme.Tanks;
        return Table
            .Of("Tanks", RunningTotal.Of(design.Tanks, node => Tank(node).CostRs))
            .Text("Node", row => design.Id(row.Item))
            .Prose("Name", row => design.Name(row.Item))
            .Number("Demand served", "L/s", ThreeDecimals, row => design.ServedLps(row.Item))
            .Totalled()
            .Number("Capacity needed", "L", Whole, row => Tank(row.Item).NeededCapacityL)
            .Totalled()
            .OnlyIf(settings?.Models.Count > 0)
            .Number("Capacity", "L", Whole, row => Tank(row.Item).CapacityL)
            .Totalled()
            .Number("Ground level", "m", TwoDecimals, row => design.ElevationM(row.Item))
            .Number("Height", "m", TwoDecimals, row => Tank(row.Item).HeightM)
            .Number("Lowest water level", "m", TwoDecimals, row => design.TankLevelM(row.Item))
            .Number("Top water level", "m", TwoDecimals, row => design.TankLevelM(row.Item) + settings!.WaterDepthM)
            .OnlyIf(settings?.WaterDepthM > 0)
            .Rupees("Cost", row => Tank(row.Item).CostRs)
            .Totalled()
            .Rupees("Cumulative cost", row => row.SoFarRs)
            .WorkbookOnly()
            .Build();
    }

    public Table TankZones()
    {
        var zones = design.Nodes.Where(node => design.DemandLps(node) > 0).ToLookup(design.ServingTank);
        return Table
            .Of("Tank zones", design.Tanks.SelectMany(tank => zones[tank]))
            .Text("Tank at", design.ServingTankId)
            .Text("Node served", design.Id)
            .Prose("Name", design.Name)
            .Number("Ground level", "m", TwoDecimals, node => design.ElevationM(node))
            .Number("Average demand", "L/s", ThreeDecimals, node => design.DemandLps(node))
            .Totalled()
            .Number("Share of capacity", "L", Whole, node => design.Scheme.Tanks!.CapacityL(design.DemandLps(node)))
            .Totalled()
            .Build();
    }

    public Table Pumps() =>
        Table
            .Of("Pumps", design.Pumps)
            .Text("Pipe", link => design.Link(link).Id)
            .Text("At node", link => design.Link(link).From)
            .Text("Draws from", Suction)
            .Number("Flow", "L/s", TwoDecimals, link => design.Link(link).FlowLps)
            .Number("Head", "m", TwoDecimals, link => Pump(link).HeadM)
            .Number("Power", "kW", TwoDecimals, link => Pump(link).PowerKw)
            .Totalled()
            .Number("Running", "h/day", AsGiven, link => design.Scheme.SupplyHoursOf(design.Link(link).Role))
            .Rupees("Energy in first year", link => Pump(link).YearlyEnergyRs)
            .Totalled()
            .Rupees("Capital cost", link => Pump(link).CapitalRs)
            .Totalled()
            .Rupees("Lifetime energy", link => Pump(link).EnergyRs)
            .Totalled()
            .Rupees("Total cost", link => Pump(link).CapitalRs + Pump(link).EnergyRs)
            .Totalled()
            .Build();

    public Table Breaks() =>
        Table
            .Of(
                "Pressure breaks",
                design.Result.Links.SelectMany(link => link.Breaks, (link, built) => new { Link = link, Break = built })
            )
            .Text("Pipe", row => row.Link.Id)
            .Text("From node", row => row.Link.From)
            .Number("Chainage", "m", OneDecimal, row => row.Break.ChainageM)
            .Prose("Kind", row => row.Break.Name)
            .Number("Flow", "L/s", TwoDecimals, row => row.Link.FlowLps)
            .Number("Ground level", "m", TwoDecimals, row => row.Break.GroundM)
            .Number("Inlet pressure", "m", TwoDecimals, row => row.Break.InletHeadM - row.Break.GroundM)
            .Number("Outlet pressure", "m", TwoDecimals, row => row.Break.OutletHeadM - row.Break.GroundM)
            .Rupees("Cost", row => row.Break.CostRs)
            .Totalled()
            .Build();

    public Table Valves() =>
        Table
            .Of("Valves", design.Result.Links.Where(link => link.ValveDropM > 0))
            .Text("Pipe", link => link.Id)
            .Text("At node", link => link.To)
            .Number("Flow", "L/s", TwoDecimals, link => link.FlowLps)
            .Number("Head drop", "m", TwoDecimals, link => link.ValveDropM)
            .Build();

    private TankState Tank(int node) => design.Tank(node)!;

    private PumpState Pump(int link) => design.Link(link).Pump!;

    private string Suction(int link) =>
        link switch
        {
            _ when design.HasSump(link) => "a sump",
            _ when design.LeavesTank(link) => "the tank",
            _ when design.IsSource(design.From(link)) => "the source",
            _ => "the pipe",
        };
}
