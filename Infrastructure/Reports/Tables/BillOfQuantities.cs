using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>What is to be bought. Its total is the capital cost.</summary>
internal sealed class BillOfQuantities(SolvedNetwork design)
{
    // More tanks or pumps than this are one line of the bill, since each has its line in a table of its own.
    private const int MostItemised = 20;
    private const string Each = "no.";

    public static Table Of(SolvedNetwork design) =>
        Table
            .Of("Bill of quantities", new BillOfQuantities(design).Items())
            .Prose("Item", item => item.Name)
            .Cells("Quantity", "", TwoDecimals, item => Cell.Of(item.Quantity, item.Unit == Each ? Whole : TwoDecimals))
            .Text("Unit", item => item.Unit)
            .Number("Rate", "₹", TwoDecimals, item => item.RateRs)
            .Rupees("Amount", item => item.AmountRs)
            .Totalled()
            .Build();

    private static IEnumerable<Item> Itemised(IReadOnlyList<int> places, string table, Func<int, Item> item)
    {
        if (places.Count <= MostItemised)
        {
            return places.Select(item);
        }

        var name = $"{table}, as in the table of {table.ToLowerInvariant()}";
        return [new(name, places.Count, Each, null, places.Sum(place => item(place).AmountRs))];
    }

    private static Item Pipe(PipeLot lot)
    {
        var pipe = lot.Sample;
        var bore = $"{Figures.Plain(pipe.DiameterMm)} mm, C {Figures.Plain(Math.Round(pipe.Roughness, 1))}";
        var size = pipe.Key().Name is { } name ? $"{name} (bore {bore})" : bore;
        var rating = pipe.RatingM is { } ratingM ? $", rated {Figures.Fixed(ratingM)} m" : "";
        return new($"Pipe, {size}{rating}", lot.LengthM, "m", lot.CostRs / lot.LengthM, lot.CostRs);
    }

    private static Item Counted(string name, int count, double amountRs) =>
        new(name, count, Each, amountRs / count, amountRs);

    private List<Item> Items()
    {
        var valves = design.Result.Links.Count(link => link.ValveDropM > 0);
        List<Item> items = [.. PipeLot.Of(design).Select(Pipe), .. Breaks(), .. Tanks(), .. Pumps()];
        if (valves > 0)
        {
            items.Add(new("Valves, not priced", valves, Each, null, null));
        }

        return items;
    }

    private IEnumerable<Item> Breaks() =>
        design
            .Result.Links.SelectMany(link => link.Breaks)
            .GroupBy(built => built.Name)
            .Select(kind => Counted($"Pressure break: {kind.Key}", kind.Count(), kind.Sum(built => built.CostRs)));

    private IEnumerable<Item> Tanks()
    {
        if (design.Scheme.Tanks is not { Models.Count: > 0 })
        {
            return Itemised(design.Tanks, "Tanks", Tank);
        }

        var models = design
            .Result.Tanks.OrderBy(tank => tank.CapacityL)
            .ThenBy(tank => tank.HeightM)
            .GroupBy(ReportTerms.Size);
        return models.Select(model =>
            Counted($"Standard tank, {model.Key}", model.Count(), model.Sum(tank => tank.CostRs))
        );
    }

    private Item Tank(int node)
    {
        var tank = design.Tank(node)!;
        return Counted($"Tank at {design.Mention(node)}, {ReportTerms.Size(tank)}", 1, tank.CostRs);
    }

    private List<Item> Pumps()
    {
        List<Item> items = [.. Itemised(design.Pumps, "Pumps", Pump)];
        if (items.Count == 0)
        {
            return items;
        }

        var settings = design.Scheme.Pumps!;
        var pumps = design.Pumps.Select(link => design.Link(link).Pump!).ToList();
        if (settings.StandbyPercent > 0)
        {
            var standbyKw = pumps.Sum(pump => pump.PowerKw) * settings.StandbyPercent / 100;
            items.Add(Plant($"Standby pumps, {Figures.Plain(settings.StandbyPercent)}% of the duty", standbyKw));
        }

        var stations = pumps.Count(pump => pump.StationRs > 0);
        if (stations > 0)
        {
            items.Add(Counted("Pumping station", stations, pumps.Sum(pump => pump.StationRs)));
        }

        return items;
    }

    private Item Pump(int link)
    {
        var (state, pump) = (design.Link(link), design.Link(link).Pump!);
        var duty = $"{Figures.Fixed(state.FlowLps, 2)} L/s at {Figures.Fixed(pump.HeadM, 1)} m";
        return Plant($"Pump on pipe {state.Id}, {duty}", pump.PowerKw);
    }

    private Item Plant(string name, double powerKw)
    {
        var rateRs = design.Scheme.Pumps!.CapitalCostRsPerKw;
        return new(name, powerKw, "kW", rateRs, powerKw * rateRs);
    }

    private sealed record Item(string Name, double Quantity, string Unit, double? RateRs, double? AmountRs);
}
