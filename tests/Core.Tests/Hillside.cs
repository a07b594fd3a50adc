using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Tests;

/// <summary>
/// A rated scheme small enough to work by hand. Pipe 1 falls from the source to A in four stretches, which end at 1000,
/// 1300, 1600 and 1900 m on ground of 180, 160, 140 and 120 m. From A, pipe 2 runs down to B and pipe 3 up to C.
/// </summary>
internal static class Hillside
{
    public static PipeSize Weak { get; } = Size("90 PN6", 90, 200, ratingM: 60, waveSpeedMPerS: 200);

    public static PipeSize Strong { get; } = Size("90 PN10", 85, 300, ratingM: 100, waveSpeedMPerS: 250);

    public static Scheme Scheme { get; } =
        new()
        {
            Limits = new Limits { MinPressureM = 7, MinPipePressureM = 2 },
            Pipework = new Pipework { ClassStepM = 20 },
            Source = new Source
            {
                Id = "S",
                ElevationM = 200,
                HeadM = 202,
            },
            Nodes = [Village("A", 120), Village("B", 100), Village("C", 150)],
            Links =
            [
                Link("1", "S", "A", 1900) with
                {
                    Profile = [Ground(1000, 180)],
                },
                Link("2", "A", "B", 600),
                Link("3", "A", "C", 500),
            ],
            Catalogue = [Weak, Strong],
            PressureBreaks =
            [
                new() { Name = "Tank", CostRs = 50_000 },
                new()
                {
                    Name = "Valve",
                    CostRs = 30_000,
                    OutletPressureM = 10,
                },
            ],
            Tanks = new TankSettings
            {
                SecondarySupplyHours = 8,
                CapacityFactor = 0.5,
                WaterDepthM = 3,
                InletPressureM = 2,
                ServeOwnVillage = true,
                Models = [Model(50_000, 9, 500_000), Model(100_000, 9, 800_000), Model(100_000, 6, 700_000)],
            },
            Pumps = Valley.Pumps with { MinPowerKw = 0, StationCostRs = 100_000, StandbyPercent = 50 },
        };

    /// <summary>A tank at A feeds B. A pump lifts 50 m from a sump at A to the tank at C.</summary>
    public static Design Sound { get; } =
        new(
            [
                new LinkDesign("1", LinkRole.Primary, [Laid(Weak, 1300), Laid(Strong, 600)], 0),
                new LinkDesign("2", LinkRole.Secondary, [Laid(Weak, 600)], 0),
                new LinkDesign("3", LinkRole.Primary, [Laid(Weak, 500)], PumpKw(liftM: 50, flowLps: 1)),
            ],
            [new TankDesign("A", 9), new TankDesign("C", 9)]
        );

    public static double PumpKw(double liftM, double flowLps) => 9.80665 * flowLps * liftM / 700;

    public static Segment Laid(PipeSize size, double lengthM) =>
        new(SegmentKind.New, size.DiameterMm, 140, lengthM) { Name = size.Name };

    public static ProfilePoint Ground(double chainageM, double elevationM) =>
        new() { ChainageM = chainageM, ElevationM = elevationM };

    public static TankModel Model(double capacityL, double heightM, double costRs) =>
        new()
        {
            CapacityL = capacityL,
            HeightM = heightM,
            CostRs = costRs,
        };

    public static Design ChangeLink(this Design design, string id, Func<LinkDesign, LinkDesign> change) =>
        design with
        {
            Links = [.. design.Links.Select(link => link.LinkId == id ? change(link) : link)],
        };

    private static PipeSize Size(
        string name,
        double boreMm,
        double costRsPerM,
        double ratingM,
        double waveSpeedMPerS
    ) =>
        new()
        {
            Name = name,
            DiameterMm = boreMm,
            CostRsPerM = costRsPerM,
            RatingM = ratingM,
            WaveSpeedMPerS = waveSpeedMPerS,
        };

    private static Node Village(string id, double elevationM) =>
        new()
        {
            Id = id,
            ElevationM = elevationM,
            DemandLps = 1,
        };

    private static Link Link(string id, string from, string to, double lengthM) =>
        new()
        {
            Id = id,
            From = from,
            To = to,
            LengthM = lengthM,
        };
}
