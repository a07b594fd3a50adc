using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

/// <summary>The norms behind the papers for technical sanction. None of them changes the design.</summary>
public sealed record SanctionSettings
{
    internal static readonly SanctionSettings Usual = new();

    [Description("When the source supplies. Leave out for one shift from midnight.")]
    public IReadOnlyList<Shift>? SourceShifts { get; init; }

    [Description("When tanks supply. Leave out for two equal shifts, from 06:00 and 18:00.")]
    public IReadOnlyList<Shift>? TankShifts { get; init; }

    [Description("Depth of water, in metres, taken for sumps, and for tanks where the scheme gives none.")]
    public double AssumedDepthM { get; init; } = 3;

    [Description("The coefficient of discharge of an orifice plate.")]
    public double OrificeCoefficient { get; init; } = 0.6;

    [Description("The most head, in metres, that one orifice plate may burn.")]
    public double MaxHeadPerPlateM { get; init; } = 30;

    [Description("The smallest orifice, in millimetres, that will not clog.")]
    public double MinOrificeMm { get; init; } = 5;

    [Description("The greatest distance between air valves, in metres.")]
    public double AirValveSpacingM { get; init; } = 750;

    [Description("Metres that the ground must rise and fall for a summit or a low point to get a valve.")]
    public double MinSummitM { get; init; } = 1;

    [Description("Sizes of air and scour valves, by the size of pipe. Leave out for the usual ones.")]
    public IReadOnlyList<ValveSizes>? ValveSizes { get; init; }

    [Description("Pipes in which water moves slower than this, in metres per second, are listed.")]
    public double MinSpeedMPerS { get; init; } = 0.3;

    [Description("Added to a pump's power to size its motor, in percent.")]
    public double MotorMarginPercent { get; init; } = 15;

    [Description("The motors that can be bought, in kW. Leave out for the standard sizes from 0.37 to 315.")]
    public IReadOnlyList<double>? MotorSizesKw { get; init; }

    [Description("Hours of its pump's flow that a sump holds.")]
    public double SumpHours { get; init; } = 1;

    [Description("Speed of a pressure wave, in metres per second, taken for a pipe that gives none.")]
    public double AssumedWaveSpeedMPerS { get; init; } = 1000;

    public IReadOnlyList<ValveSizes> ValveSizesInUse() => ValveSizes ?? Schemes.ValveSizes.Usual;

    public IReadOnlyList<double> MotorSizesInUseKw() => MotorSizesKw ?? StandardMotors.SizesKw;

    private static class StandardMotors
    {
        // csharpier-ignore
        public static readonly double[] SizesKw =
        [
            0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3.7, 5.5, 7.5, 9.3, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90, 110, 132,
            160, 200, 250, 315,
        ];
    }
}

public sealed record Shift
{
    [Description("The hour of the day at which it starts: 6.5 is 06:30.")]
    public required double StartHour { get; init; }

    [Description("Its length in hours. Shifts that leave it out share what remains of the supply hours equally.")]
    public double? Hours { get; init; }
}

public sealed record ValveSizes
{
    internal static readonly ValveSizes[] Usual = [Of(100, 25, 80), Of(200, 50, 100), Of(450, 80, 150)];

    [Description("The largest nominal pipe size, in millimetres, for this row. The last row serves all larger pipes.")]
    public required double UpToPipeMm { get; init; }

    [Description("Size of an air valve in millimetres.")]
    public required double AirValveMm { get; init; }

    [Description("Size of a scour valve in millimetres.")]
    public required double ScourValveMm { get; init; }

    private static ValveSizes Of(double pipeMm, double airMm, double scourMm) =>
        new()
        {
            UpToPipeMm = pipeMm,
            AirValveMm = airMm,
            ScourValveMm = scourMm,
        };
}
