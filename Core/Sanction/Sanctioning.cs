using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>Draws up the papers for a verified design of any topology, in time proportional to its size.</summary>
internal static class Sanctioning
{
    private const int MostLinksListedWhole = 20_000;
    private const int AbridgedLength = 1_000;
    private const int MostFittingsListed = 20_000;

    public static SanctionPapers Papers(Scheme scheme, VerifiedDesign design, List<Diagnostic> findings)
    {
        var network = new BuiltNetwork(scheme, design);
        var sourceShifts = Timetable.Of(scheme, LinkRole.Primary);
        var tankShifts = design.Tanks.Count == 0 ? [] : Timetable.Of(scheme, LinkRole.Secondary);
        var tankDays = TankDays.Of(network, new SupplyDay(sourceShifts, tankShifts));
        var controls = FlowControls.Of(network, tankDays);
        var mains = WaterMains.Of(network);
        var (fittings, fittedMains, counts) = Fittings(network, mains);
        var papers = new SanctionPapers
        {
            SourceShifts = sourceShifts,
            TankShifts = tankShifts,
            Forecasts = Forecasts(scheme),
            FlowControls = controls,
            TankDays = tankDays,
            Mains = mains,
            FittingCounts = counts,
            Fittings = fittings,
            FittedMains = fittedMains,
            SlowPipes = SlowPipes(network),
            Stations = PumpingStations.Of(network),
            Estimate = new Estimator(scheme, design, new(scheme, design, counts, controls)).Estimate(),
        };
        findings.AddRange(SanctionWarnings.Of(network, papers));
        return design.Links.Count > MostLinksListedWhole ? Abridged(papers) : papers;
    }

    public static SanctionPapers Abridged(SanctionPapers papers, int most = AbridgedLength) =>
        papers with
        {
            IsAbridged = true,
            Forecasts = [.. papers.Forecasts.Take(most)],
            FlowControls = [.. papers.FlowControls.Take(most)],
            TankDays = [.. papers.TankDays.Take(most)],
            Mains = [.. papers.Mains.Take(most)],
            Fittings = [.. papers.Fittings.TakeWhile(fitting => fitting.Main <= most)],
            FittedMains = Math.Min(papers.FittedMains, most),
            SlowPipes = [.. papers.SlowPipes.Take(most)],
            Stations = [.. papers.Stations.Take(most)],
        };

    public static SanctionPapers WithWholeLists(SanctionPapers papers, BuiltNetwork network)
    {
        var tankDays = TankDays.Of(network, new SupplyDay(papers.SourceShifts, papers.TankShifts));
        return papers with
        {
            IsAbridged = false,
            Forecasts = Forecasts(network.Scheme),
            FlowControls = FlowControls.Of(network, tankDays),
            TankDays = tankDays,
            Mains = WaterMains.Of(network),
            SlowPipes = SlowPipes(network),
            Stations = PumpingStations.Of(network),
        };
    }

    private static PopulationForecast[] Forecasts(Scheme scheme) =>
        [.. scheme.Nodes.Select(scheme.ForecastOf).OfType<PopulationForecast>()];

    private static (List<Fitting> Listed, int Mains, FittingCount[] Counts) Fittings(
        BuiltNetwork network,
        WaterMain[] mains
    )
    {
        var schedule = new FittingSchedule(network);
        var counts = new Dictionary<(FittingKind Kind, double SizeMm), int>();
        List<Fitting> listed = [];
        var listedMains = 0;
        foreach (var main in mains)
        {
            var fittings = schedule.On(main);
            foreach (var fitting in fittings)
            {
                var key = (fitting.Kind, fitting.SizeMm);
                counts[key] = counts.GetValueOrDefault(key) + 1;
            }

            if (listed.Count < MostFittingsListed)
            {
                listed.AddRange(fittings);
                listedMains++;
            }
        }

        var inOrder = counts.OrderBy(count => count.Key);
        return (
            listed,
            listedMains,
            [.. inOrder.Select(count => new FittingCount(count.Key.Kind, count.Key.SizeMm, count.Value))]
        );
    }

    private static List<SlowPipe> SlowPipes(BuiltNetwork network)
    {
        List<SlowPipe> slow = [];
        foreach (var link in network.Links)
        {
            var speedMPerS = link.Segments.Min(segment => segment.SpeedMPerS);
            if (speedMPerS < network.Norms.MinSpeedMPerS)
            {
                slow.Add(new(link.Id, speedMPerS));
            }
        }

        return slow;
    }
}
