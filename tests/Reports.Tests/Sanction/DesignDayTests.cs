using System.Text.RegularExpressions;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Sanction;

public class DesignDayTests
{
    private const string FileName = "design-day.inp";

    private const double PressureToleranceM = 0.01;
    private const double VolumeTolerance = 0.002;

    // A shut or throttled valve of EPANET's leaks 1e-8 cfs for each foot of head: this in three days, under 400 m.
    private const double LeakL = 100;

    private static readonly string[] Excuses =
    [
        "tank-too-small-for-shifts",
        "tank-cannot-fill",
        "tank-too-low-for-village",
    ];

    [Fact]
    public async Task The_examples_work_for_three_days()
    {
        Scheme[] examples =
        [
            Runs.Example("hill-villages"),
            Runs.Example("river-lift"),
            Runs.RoadMap(),
            Sanctioned.RidgeVillages(),
        ];

        await AssertWorkAsync([.. examples.Select(Runs.Of)]);
    }

    [Fact]
    public async Task The_real_schemes_work_for_three_days() =>
        await AssertWorkAsync([Real("khardi"), Real("shahpur"), Real("mokhada")]);

    [Fact]
    public async Task Random_schemes_work_unless_the_papers_warn_of_them()
    {
        var reports = Enumerable
            .Range(0, 150)
            .Select(seed => Runs.Of(WithPressureToSpare(BuildableSchemes.FromSeed(seed))))
            .Where(report => report.Result.Tanks.Count > 0)
            .Where(report => !report.Result.Diagnostics.Any(finding => Excuses.Contains(finding.Code)))
            .ToList();

        Assert.Contains(reports, report => report.Result.Links.Any(link => link.Pump?.SumpLevelM is not null));
        Assert.Contains(reports, report => report.Result.Links.Any(link => link.Breaks.Count > 0));
        await AssertWorkAsync(reports);
    }

    [Fact]
    public async Task Shifts_may_be_unequal_start_at_odd_times_and_run_past_midnight()
    {
        var example = Runs.Example("river-lift");
        var report = Runs.Of(
            example with
            {
                SupplyHours = 13.37,
                Tanks = example.Tanks with { CapacityFactor = 0.9 },
                Sanction = new()
                {
                    SourceShifts = [new() { StartHour = 21.123, Hours = 9 }, new() { StartHour = 10 }],
                    TankShifts = [new() { StartHour = 5.75, Hours = 2.5 }, new() { StartHour = 16 }],
                },
            }
        );

        var played = await AssertWorkAsync([report]);

        Assert.All(played[0].Villages.Values, village => Assert.Equal(5.75, village.FirstHour));
    }

    [Fact]
    public async Task Without_the_controls_an_example_fails() =>
        await AssertFailsUncontrolledAsync(Runs.Of(Runs.Example("hill-villages")));

    [Fact]
    public async Task Without_the_controls_Mokhada_fails() => await AssertFailsUncontrolledAsync(Real("mokhada"));

    [Fact]
    public async Task A_tank_that_the_papers_call_too_small_runs_dry()
    {
        var example = Runs.Example("hill-villages");
        var report = Runs.Of(example with { Tanks = example.Tanks with { CapacityFactor = 0.2 } });

        var played = await EpanetDays.PlayAsync(await report.TextAsync(FileName));

        Assert.Contains(report.Result.Diagnostics, finding => finding.Code == "tank-too-small-for-shifts");
        Assert.Contains(Faults(report, played[0]), fault => fault.Contains("runs dry", StringComparison.Ordinal));
    }

    [Fact]
    public void A_design_without_tanks_has_no_such_file() =>
        Assert.DoesNotContain(ReportFiles.For(Runs.Of(Runs.Example() with { Tanks = null })), file =>
            file.Name == FileName
        );

    /// <summary>Where the design asks for no pressure at all, EPANET's rounding may take it below zero.</summary>
    private static Scheme WithPressureToSpare(Scheme scheme) =>
        scheme with
        {
            Limits = scheme.Limits with { MinPressureM = Math.Max(1, scheme.Limits.MinPressureM) },
            Nodes = [.. scheme.Nodes.Select(node => node.MinPressureM < 1 ? node with { MinPressureM = 1 } : node)],
            Tanks = scheme.Tanks is { } tanks ? tanks with { InletPressureM = 1, ServeOwnVillage = true } : null,
        };

    private static RunReport Real(string name) =>
        Runs.Of(Runs.Read(ReferenceNetworks.PathOf($"buildable/{name}.json")));

    private static async Task<EpanetDays[]> AssertWorkAsync(List<RunReport> reports)
    {
        var played = await EpanetDays.PlayAsync(
            await Task.WhenAll(reports.Select(report => report.TextAsync(FileName)))
        );
        var faults = reports.Zip(played, (report, days) =>
            Faults(report, days).Take(3).Select(fault => $"{report.Scheme.Name}: {fault}")
        );
        var all = string.Join('\n', faults.SelectMany(ofOne => ofOne));
        Assert.True(all.Length == 0, all);
        return played;
    }

    /// <summary>Each flow control becomes an open valve, which the source's shifts still open and shut.</summary>
    private static async Task AssertFailsUncontrolledAsync(RunReport report)
    {
        var file = Regex.Replace(await report.TextAsync(FileName), @"\tFCV\t[0-9.]+", "\tTCV\t0");
        file = Regex.Replace(file, @"(?<=LINK\t\S+control\t)[0-9.]+", "0");

        // Left to itself, EPANET gives up at the first trouble, before any tank has had time to empty.
        file = file.Replace("[OPTIONS]", "[OPTIONS]\r\nUnbalanced Continue 10", StringComparison.Ordinal);
        var days = (await EpanetDays.PlayAsync(file))[0];

        Assert.Contains(Faults(report, days), fault => fault.EndsWith(":tank runs dry", StringComparison.Ordinal));
    }

    private static IEnumerable<string> Faults(RunReport report, EpanetDays days)
    {
        if (days.Hours != 72)
        {
            yield return $"it stopped after {days.Hours} h";
        }

        foreach (var complaint in days.Complaints)
        {
            yield return complaint;
        }

        foreach (var fault in VillageFaults(report.Scheme, days).Concat(TankFaults(report, days)))
        {
            yield return fault;
        }
    }

    private static IEnumerable<string> VillageFaults(Scheme scheme, EpanetDays days)
    {
        foreach (var node in scheme.Nodes.Where(node => scheme.DemandLps(node) > 0))
        {
            var village = days.Villages.GetValueOrDefault(node.Id + ":village")
                ?? days.Villages.GetValueOrDefault(node.Id);
            var neededL = 3 * 86_400 * scheme.DemandLps(node);
            if (village is null || Math.Abs(village.DrawnL - neededL) > VolumeTolerance * neededL)
            {
                yield return $"village {node.Id} draws {village?.DrawnL} L, not {neededL}";
            }
            else if (village.LeastPressureM < scheme.MinPressureM(node) - PressureToleranceM)
            {
                yield return $"village {node.Id} has {village.LeastPressureM} m, not {scheme.MinPressureM(node)}";
            }
        }
    }

    private static IEnumerable<string> TankFaults(RunReport report, EpanetDays days)
    {
        foreach (var (id, tank) in days.Tanks)
        {
            if (tank.LeastL < VolumeTolerance * tank.MostL)
            {
                yield return $"tank {id} runs dry";
            }
            else if (tank.AtMidnightsL[^1] < tank.AtMidnightsL[0] - (VolumeTolerance * tank.MostL))
            {
                yield return $"tank {id} runs down: {string.Join(", ", tank.AtMidnightsL)} L";
            }
        }

        foreach (var day in report.Result.Sanction.TankDays)
        {
            var tank = days.Tanks.GetValueOrDefault(day.Node + ":tank");
            var swingL = tank is null ? 0 : tank.MostL - tank.LeastL;
            if (Math.Abs(day.NeededL - swingL) > (0.01 * day.CapacityL) + LeakL)
            {
                yield return $"tank {day.Node} swings by {swingL} L, not the {day.NeededL} of its mass curve";
            }
        }
    }
}
