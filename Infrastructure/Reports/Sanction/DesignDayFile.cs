using System.Numerics;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports.Exports;
using static WaterOpt.Infrastructure.Reports.Exports.EpanetText;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>
/// Three days of supply in EPANET. Tanks and sumps are real, and fill through flow controls that open in their shifts.
/// A tank's own village is a junction of its own, which draws from the tank like the rest of its zone.
/// </summary>
internal sealed class DesignDayFile
{
    private const int Days = 3;

    // The pipes that join a tank to its inlet and its village are stubs, too short and wide to lose any head.
    private const double StubLengthM = 1;
    private const double StubSpeedMPerS = 0.3;
    private const double LeastStubMm = 50;
    private const int FactorsToALine = 12;

    private readonly SolvedNetwork design;
    private readonly EpanetPipework pipework;
    private readonly DayPattern source;
    private readonly DayPattern tanks;
    private readonly List<DayVessel> vessels;
    private readonly int stepMinutes;

    private DesignDayFile(SanctionReport report)
    {
        var papers = report.Papers;
        design = report.Design;
        pipework = new(design) { HasOurFriction = true };
        source = new("source", papers.SourceShifts);
        tanks = new("tanks", papers.TankShifts);
        stepMinutes = (int)
            source
                .Turns.Concat(tanks.Turns)
                .Aggregate(new BigInteger(60), (step, turn) => BigInteger.GreatestCommonDivisor(step, turn));
        var sumps = papers.Stations.Where(station => station.SumpL is not null);
        vessels =
        [
            .. papers.TankDays.Select(tank => DayVessel.Of(tank, report.NodeNamed(tank.Node), pipework, source)),
            .. sumps.Select(station =>
                DayVessel.Of(station, report, pipework, HoursOf(design.LinkNamed(station.Link)))
            ),
        ];
    }

    private EpanetIds Ids => pipework.Ids;

    private IEnumerable<int> TankVillages => design.Tanks.Where(node => design.DemandLps(node) > 0);

    public static Task WriteAsync(
        RunReport run,
        SanctionReport report,
        Stream stream,
        CancellationToken cancellation
    ) => EpanetText.WriteAsync(new DesignDayFile(report).Sections(run), stream, cancellation);

    private static string Time(int minutes) => InvariantText.Of($"{minutes / 60}:{minutes % 60:00}");

    private static string StubMm(double flowLps)
    {
        var diameterMm = Math.Sqrt(4000 * flowLps / (Math.PI * StubSpeedMPerS));
        return Number(Math.Max(LeastStubMm, Math.Ceiling(diameterMm)));
    }

    private static string Stub(string id, string from, string to, double flowLps, string status) =>
        Row(id, from, to, Number(StubLengthM), StubMm(flowLps), "140", "0", status);

    private static string Tank(DayVessel vessel)
    {
        var levels = Row(Number(vessel.FloorM), Number(vessel.Levels.StartM), "0", Number(vessel.Levels.TopM));
        var row = Row(vessel.Id, levels, Number(Math.Sqrt(4 * vessel.AreaM2 / Math.PI)), "0");
        return vessel.Spills ? Row(row, "*", "YES", Comment("too small for its shifts: it overflows")) : row;
    }

    private DayPattern HoursOf(int link) => design.Link(link).Role == LinkRole.Primary ? source : tanks;

    private string Village(int node) => Ids.Node(node) + ":village";

    private IEnumerable<string>[] Sections(RunReport run) =>
        [
            Title(
                run.Title,
                "Three days of supply. Each tank and sump fills through its flow control.",
                "A tank's own village draws from it at the junction ID:village."
            ),
            Section("JUNCTIONS", "Id, elevation (m), flow drawn in its shifts (L/s), pattern", Junctions()),
            Section("RESERVOIRS", "Id, head (m)", pipework.Sources()),
            Section(
                "TANKS",
                "Id, floor level (m), depth at midnight, least and greatest depth (m), diameter (m), least volume (m3)",
                vessels.Select(Tank)
            ),
            Section(
                "PIPES",
                "Id, from, to, length (m), diameter (mm), C adjusted to lose the designed head, minor loss, status",
                Pipes()
            ),
            Section("PUMPS", "Id, from, to, curve", pipework.Pumps()),
            Section("VALVES", "Id, from, to, diameter (mm), type, setting (m, L/s or K), minor loss", Valves()),
            Section("STATUS", "What is shut at the first midnight", Statuses()),
            Section("PATTERNS", "Id, factors", Pattern(source).Concat(Pattern(tanks))),
            Section("CURVES", "Id, duty flow (L/s), duty head (m)", pipework.Curves()),
            Section("CONTROLS", "Pumps and inlets keep their shifts", Controls()),
            Section("ENERGY", "Percent, and rupees per kWh", pipework.Energy()),
            Section("TIMES", "Hours and minutes", Times()),
            Section("OPTIONS", "Litres per second and metres", [Row("Units", "LPS"), Row("Headloss", "H-W")]),
            Section(
                "COORDINATES",
                pipework.Layout.IsGeographic ? "Id, longitude, latitude" : "Id, x, y",
                Coordinates()
            ),
            Section("VERTICES", "Id, x, y", pipework.Vertices()),
            Section("BACKDROP", "The map's units", pipework.Backdrop()),
        ];

    private IEnumerable<string> Junctions() =>
        design
            .Nodes.Select(node => Junction(Ids.Node(node), node, draws: design.Tank(node) is null))
            .Concat(TankVillages.Select(node => Junction(Village(node), node, draws: true)))
            .Concat(vessels.Select(vessel => Junction(vessel.Inlet, vessel.Node, draws: false)))
            .Concat(pipework.Joints());

    private string Junction(string id, int node, bool draws)
    {
        var hours = design.ServingTank(node) == 0 ? source : tanks;
        var flowLps = draws ? design.DesignDemandLps(node) : 0;
        return Row(id, Number(design.ElevationM(node)), Number(flowLps), hours.Id, pipework.NodeComment(node));
    }

    /// <summary>An inlet discharges above the water, which therefore cannot run back: a check valve.</summary>
    private IEnumerable<string> Pipes() =>
        pipework
            .Pipes()
            .Concat(PumpsThatStop().Select(pump => Stub(Bypass(pump), pump.From, pump.To, 0, "Open")))
            .Concat(vessels.Select(vessel => Stub(vessel.Inlet, vessel.Inlet, vessel.Id, vessel.FillLps, "CV")))
            .Concat(
                TankVillages.Select(node =>
                    Stub(Village(node), Ids.Tank(node), Village(node), design.DesignDemandLps(node), "Open")
                )
            );

    /// <summary>Fixed valves are throttles, since water that stands still loses no head.</summary>
    private IEnumerable<string> Valves() => pipework.Valves(throttles: true).Concat(vessels.Select(FlowControl));

    private string FlowControl(DayVessel vessel) =>
        Row(
            vessel.Control,
            Ids.Node(vessel.Node),
            vessel.Inlet,
            StubMm(vessel.FillLps),
            "FCV",
            Number(vessel.SettingLps),
            "0"
        );

    private IEnumerable<EpanetPart> PumpsThatStop() =>
        pipework.PumpParts().Where(pump => HoursOf(pump.Link).Turns.Count > 0);

    /// <summary>
    /// It opens while its pump stands, and carries nothing. EPANET may fail on a main that is cut off.
    /// </summary>
    private string Bypass(EpanetPart pump) => Ids.Link(pump.Link) + ":idle";

    private IEnumerable<Switch> Switched()
    {
        foreach (var vessel in vessels)
        {
            yield return new(vessel.Control, vessel.Fills, Number(vessel.SettingLps), "CLOSED");
        }

        foreach (var pump in pipework.PumpParts())
        {
            yield return new(pump.Id, HoursOf(pump.Link), "OPEN", "CLOSED");
        }

        foreach (var pump in PumpsThatStop())
        {
            yield return new(Bypass(pump), HoursOf(pump.Link), "CLOSED", "OPEN");
        }
    }

    private IEnumerable<string> Statuses() =>
        Switched().Where(part => part.At(0) == "CLOSED").Select(part => Row(part.Id, "Closed"));

    private IEnumerable<string> Controls() =>
        Switched()
            .SelectMany(part =>
                part.Hours.Turns.Select(minute => Row("LINK", part.Id, part.At(minute), "AT CLOCKTIME", Time(minute)))
            );

    private IEnumerable<string> Pattern(DayPattern hours) =>
        Enumerable
            .Range(0, DayPattern.MinutesPerDay / stepMinutes)
            .Select(step => hours.IsOn(step * stepMinutes) ? Number(hours.FlowFactor) : "0")
            .Chunk(FactorsToALine)
            .Select(factors => Row(hours.Id, Row(factors)));

    private string[] Times() =>
        [
            Row("Duration", Time(Days * DayPattern.MinutesPerDay)),
            Row("Hydraulic Timestep", "1:00"),
            Row("Pattern Timestep", Time(stepMinutes)),
            Row("Report Timestep", "1:00"),
            Row("Start ClockTime", "0:00"),
        ];

    private IEnumerable<string> Coordinates()
    {
        var layout = pipework.Layout;
        return pipework
            .Coordinates()
            .Concat(vessels.Select(vessel => Place(vessel.Inlet, (layout.Node(vessel.Node) + vessel.Place) / 2)))
            .Concat(
                TankVillages.Select(node => Place(Village(node), (1.5 * layout.Tank(node)) - (0.5 * layout.Node(node))))
            );
    }

    /// <summary>A link that keeps a shift, with its status or setting in the shift and out of it.</summary>
    private readonly record struct Switch(string Id, DayPattern Hours, string During, string Otherwise)
    {
        public string At(int minute) => Hours.IsOn(minute) ? During : Otherwise;
    }
}
