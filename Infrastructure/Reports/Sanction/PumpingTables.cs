using WaterOpt.Core.Sanction;
using WaterOpt.Infrastructure.Reports.Tables;
using static WaterOpt.Infrastructure.Reports.Tables.Format;

namespace WaterOpt.Infrastructure.Reports.Sanction;

internal sealed class PumpingTables(SanctionReport report)
{
    private readonly SolvedNetwork design = report.Design;

    public string Place(PumpingStation station) => design.Mention(design.From(design.LinkNamed(station.Link)));

    public Table Stations() =>
        Table
            .Of("Pumping stations", report.Papers.Stations)
            .Text("On pipe", station => station.Link)
            .Prose("At", Place)
            .Number("Flow", "L/s", TwoDecimals, station => station.FlowLps)
            .Number("Head", "m", OneDecimal, station => station.HeadM)
            .Number("Runs", "h a day", AsGiven, station => station.HoursPerDay)
            .Number("Shaft power", "kW", TwoDecimals, station => station.PowerKw)
            .Number("Each motor", "kW", AsGiven, station => station.MotorKw)
            .Number("Duty sets", "", Whole, station => station.DutySets)
            .Number("Standby sets", "", Whole, station => station.StandbySets)
            .Prose("Draws from", Suction)
            .Number("Sump", "L", Whole, station => station.SumpL)
            .Build();

    public Table Surges() =>
        Table
            .Of("Surge", report.Papers.Stations)
            .Text("Pump on pipe", station => station.Link)
            .Prose("Worst place", station =>
                $"Pipe {station.Surge.Link}, {Figures.Fixed(station.Surge.ChainageM)} m along"
            )
            .Prose("Size", station => station.Surge.Pipe)
            .Number("Water speed", "m/s", TwoDecimals, station => station.Surge.SpeedMPerS)
            .Number("Wave speed", "m/s", Whole, station => station.Surge.WaveSpeedMPerS)
            .Number("Static", "m", OneDecimal, station => station.Surge.StaticM)
            .Number("Surge", "m", OneDecimal, station => station.Surge.SurgeM)
            .Number("Peak", "m", OneDecimal, station => station.Surge.PeakM())
            .Number("Rating", "m", OneDecimal, station => station.Surge.RatingM)
            .Number("Allowed", "m", OneDecimal, station => station.Surge.AllowedM)
            .Prose("Verdict", station => Verdict(station.Surge))
            .Build(flagged: station => station.Surge.IsOverAllowed());

    /// <summary>One station's table leaves out the column that names it.</summary>
    public static Table RisingMains(IReadOnlyList<PumpingStation> stations, bool namesStations)
    {
        var options = stations.SelectMany(station =>
            station.RisingMain.Select(option => (station.Link, Option: option))
        );
        return Table
            .Of("Rising mains", options)
            .Text("Pump on pipe", row => namesStations ? row.Link : null)
            .Prose("Size", row => row.Option.Pipe ?? "As designed")
            .Number("Speed", "m/s", TwoDecimals, row => row.Option.SpeedMPerS)
            .Number("Friction", "m", OneDecimal, row => row.Option.FrictionM)
            .Number("Pump head", "m", OneDecimal, row => row.Option.HeadM)
            .Number("Power", "kW", TwoDecimals, row => row.Option.PowerKw)
            .Rupees("Pipe", row => row.Option.PipeRs)
            .Rupees("Station", row => row.Option.StationRs)
            .Rupees("Lifetime energy", row => row.Option.EnergyRs)
            .Cells("Lifetime cost", "₹", Whole, row => Lifetime(row.Option))
            .Prose("Ruled out", row => row.Option.Objection is { } objection ? SanctionTerms.Of(objection) : null)
            .Build();
    }

    private static Cell Lifetime(RisingMainOption option) =>
        Cell.Live(option.LifetimeRs(), Whole, "SUM(G{row}:I{row})");

    private static string Verdict(SurgeCheck surge)
    {
        var verdict = surge.IsOverAllowed() ? "Too high" : "Passes";
        var assumed = surge.IsWaveSpeedAssumed ? "; wave speed assumed" : "";
        return (surge.RatingM is null ? "No rating to check" : verdict) + assumed;
    }

    private string Suction(PumpingStation station)
    {
        var link = design.LinkNamed(station.Link);
        if (station.SumpL is not null)
        {
            return "A sump";
        }

        if (design.IsSource(design.From(link)))
        {
            return "The source";
        }

        return design.LeavesTank(link) ? "The tank" : "The main, in line";
    }
}
