using WaterOpt.Core.Sanction;
using WaterOpt.Infrastructure.Reports.Drawings;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>What has entered and left a tank since midnight, and the storage that the difference needs.</summary>
internal static class MassCurve
{
    private const double Width = 304;
    private const double Height = 190;

    private static readonly Axis Hours = new("Hour of the day", 0, 24, 6);

    public static Drawing Of(TankDay tank, SupplyDay day, string place)
    {
        var (dailyKl, capacityKl) = (tank.DailyL / 1000, tank.CapacityL / 1000);
        var volumes = Axis.Over("Kilolitres", 0, Math.Max(dailyKl, capacityKl), mostTicks: 5).Rounded();
        var plot = new Plot(Width, Height, Hours, volumes);
        Shape[] lines =
        [
            Curve("stored", point => point.Filled - point.Drawn - day.LeastBalance),
            Shape.Line("capacity", plot.At(0, capacityKl), plot.At(24, capacityKl)),
            Curve("grade main", point => point.Filled),
            Curve("grade drawn", point => point.Drawn),
        ];
        return plot.Draw($"Mass curve of the tank at {place}", lines);

        Shape Curve(string style, Func<MassPoint, double> share) =>
            Shape.Line(style, day.Points.Select(point => plot.At(point.Hour, share(point) * dailyKl)));
    }
}
