using System.Text.RegularExpressions;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Sanction;

public class DesignDayTests
{
    private const string FileName = "design-day.inp";

    // EPANET's Hazen-Williams constants lose up to 0.3% more than ours, which on a long main is a few centimetres.
    private const double PressureToleranceM = 0.1;
    private const double VolumeTolerance = 0.002;

    private static readonly string[] Excuses =
    [
        "tank-too-small-for-shifts",
        "tank-cannot-fill",
        "tank-too-low-for-village",
    ];

    [Fact]
    public async Task The_examples_work_for_three_days() =>
        await AssertWorkAsync([Runs.Of(Runs.Example("hill-villages")), Runs.Of(Runs.Example("river-lift"))]);

    [Fact]
    public async Task The_real_schemes_work_for_three_days() =>
        await AssertWorkAsync([Real("khardi"), Real("shahpur"), Real("mokhada")]);

    [Fact]
    public async Task Random_schemes_work_unless_the_papers_warn_of_them()
    {
        var reports = Enumerable
            .Range(0, 400)
            .Select(seed => Runs.Of(BuildableSchemes.FromSeed(seed) with { Name = $"Seed {seed}" }))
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

    /// <summary>Each flow control becomes an open pipe, which the source's shifts still open and shut.</summary>
    private static async Task AssertFailsUncontrolledAsync(RunReport report)
    {
        var uncontrolled = (await report.TextAsync(FileName)).Replace("\tFCV\t", "\tTCV\t", StringComparison.Ordinal);
        uncontrolled = Regex.Replace(
            uncontrolled,
            @"(?<=\tTCV\t|^LINK\t\S+:control\t)[0-9.]+",
            "0",
            RegexOptions.Multiline
        );

        var faults = Faults(report, (await EpanetDays.PlayAsync(uncontrolled))[0]).ToList();

        Assert.Contains(faults, fault => fault.Contains("runs d", StringComparison.Ordinal));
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
            if (!(Math.Abs(day.NeededL - (tank?.MostL - tank?.LeastL ?? 0)) <= 0.01 * day.CapacityL + 1))
            {
                yield return $"tank {day.Node} swings by {tank?.MostL - tank?.LeastL} L, not the {day.NeededL} of its mass curve";
            }
        }
    }
}
