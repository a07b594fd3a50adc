using WaterOpt.Core.Sanction;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Sanction;

internal static class PumpingSection
{
    private const int MostRisingMains = 50;

    public static Section? Of(SanctionReport report)
    {
        var stations = report.Papers.Stations;
        if (stations.Count == 0)
        {
            return null;
        }

        var (scheme, tables) = (report.Design.Scheme, new PumpingTables(report));
        Html sumps = $" A sump holds {report.Norms.SumpHours} h of its pump's flow.";
        Html noStandby = $" <b>The pump settings price no standby, so none is shown.</b>";
        Html some = $"""
            <p class="shortened">These are the first {MostRisingMains} stations. All are in design.xlsx, and the first
            {Figures.Fixed(PumpingStation.MostCompared)} have their sizes compared there.</p>
            """;
        Html body = $"""
            <h2>Pumping</h2>
            <p class="lead">A motor has a margin of {report.Norms.MotorMarginPercent}% over the shaft power, at an
            efficiency of {scheme.Pumps!.EfficiencyPercent}%, and is rounded up to a standard size. The cost goes by
            the shaft power.{Html.When(stations.Any(station => station.SumpL is not null), sumps)}
            {Html.When(scheme.Pumps.StandbyPercent == 0, noStandby)}</p>
            {HtmlTable.Of(tables.Stations())}
            <h3>Surge</h3>
            <p class="lead">A sudden stop adds wave speed × water speed / g to the static pressure. The worst place is
            sought from each pump to the next break, pump or tank. A surge may take a pipe
            {scheme.Pipework.SurgeAllowancePercent}% above its rating.</p>
            {HtmlTable.Of(tables.Surges())}
            <h3>Economic size of each rising main</h3>
            <p class="lead">A rising main runs from its pump to the first branch, village, break or tank. Each size is
            laid for the whole length, in the cheapest class that stands the pressure, and delivers the designed head.
            The design may mix sizes and classes, and so cost less than any one. Energy is for
            {Figures.Count(scheme.Pumps.LifetimeYears, "year")}, discounted to today.</p>
            {Html.Each(stations.Take(MostRisingMains), station => RisingMain(station, tables))}
            {Html.When(stations.Count > MostRisingMains, some)}
            """;
        return new("pumping", "Pumping", body);
    }

    private static Html RisingMain(PumpingStation station, PumpingTables tables) =>
        $"""
            <div class="whole rising">
            <h4>From {UserText.Line(tables.Place(station), 80)}, on pipe {UserText.Line(station.Link, 80)}:
            {Figures.Fixed(station.FlowLps, 2)} L/s through {Figures.Fixed(station.RisingMainM)} m</h4>
            <p class="lead">Designed in {UserText.Line(string.Join("; ", station.RisingMainPipes), 400)}.</p>
            {HtmlTable.Of(PumpingTables.RisingMains([station], namesStations: false))}
            </div>
            """;
}
