namespace WaterOpt.Core.Schemes;

/// <summary>What a pipe is made of, as far as that decides its wall and the speed of a pressure wave in it.</summary>
/// <param name="Name">As a trade name begins.</param>
/// <param name="ModulusKgPerM2">Of elasticity.</param>
/// <param name="IsPlastic">Plastic is sold by its outside diameter, and iron and steel by about their bore.</param>
/// <param name="DesignStressBar">The stress in the wall at the rated pressure; null if no standard fixes it.</param>
public sealed record PipeMaterial(string Name, double ModulusKgPerM2, bool IsPlastic, double? DesignStressBar = null)
{
    public const double MetresPerBar = 10.2;

    private const double IronOutsidePerNominal = 1.03;
    private const double IronOutsideExtraMm = 16.5;
    private const double SoundInWaterMPerS = 1425;
    private const double WaterModulusKgPerM2 = 2.07e8;

    private static readonly double[] PolyethyleneSdrs = [41, 33, 26, 21, 17, 13.6, 11, 9, 7.4, 6];
    private static readonly double[] ClassesBar = [2, 2.5, 3.2, 4, 5, 6, 8, 10, 12.5, 16, 20, 25];

    public static PipeMaterial Pe100 { get; } = new("HDPE", 9e7, IsPlastic: true, 80);

    public static PipeMaterial Pe80 { get; } = new("HDPE PE80", 9e7, IsPlastic: true, 63);

    public static PipeMaterial Pe63 { get; } = new("HDPE PE63", 9e7, IsPlastic: true, 50);

    /// <summary>This stress gives the walls of IS 4985.</summary>
    public static PipeMaterial Upvc { get; } = new("uPVC", 3e8, IsPlastic: true, 86);

    public static PipeMaterial OrientedPvc { get; } = new("PVC-O", 4e8, IsPlastic: true);

    public static PipeMaterial DuctileIron { get; } = new("DI", 1.7e10, IsPlastic: false);

    public static PipeMaterial CastIron { get; } = new("CI", 7.5e9, IsPlastic: false);

    public static PipeMaterial GalvanisedIron { get; } = new("GI", 2.1e10, IsPlastic: false);

    public static PipeMaterial Steel { get; } = new("MS", 2.1e10, IsPlastic: false);

    public bool IsPolyethylene => this == Pe100 || this == Pe80 || this == Pe63;

    /// <summary>The nominal wall of class K9 ductile iron, which is also typical of other iron pipe.</summary>
    public static double K9WallMm(double nominalMm) => Math.Max(6, 9 * (0.5 + (nominalMm / 1000)));

    /// <summary>
    /// What its thinnest wall allows at a third of the iron's strength: 64 bar to DN 150, 49 at DN 300.
    /// </summary>
    public static double K9RatingBar(double nominalMm)
    {
        const double stressBar = 4200 / 3.0;
        var leastWallMm = K9WallMm(nominalMm) - (1.3 + (nominalMm / 1000));
        var outsideMm = (IronOutsidePerNominal * nominalMm) + IronOutsideExtraMm;
        return Math.Min(64, Math.Round(2 * stressBar * leastWallMm / (outsideMm - leastWallMm)));
    }

    /// <summary>
    /// The DN of ductile iron: 100 for an outside diameter of 118 mm. A figure that is a DN already stands.
    /// </summary>
    public static double DuctileNominalMm(double outsideMm)
    {
        var isNominal = outsideMm % 50 == 0 || outsideMm is 80 or 125;
        var nominalMm = (outsideMm - IronOutsideExtraMm) / IronOutsidePerNominal;
        return isNominal ? outsideMm : 5 * Math.Round(nominalMm / 5);
    }

    public double WaveSpeedMPerS(double boreMm, double wallMm) =>
        SoundInWaterMPerS / Math.Sqrt(1 + (WaterModulusKgPerM2 * boreMm / (ModulusKgPerM2 * wallMm)));

    /// <summary>The outside diameter divided by the wall, for a class.</summary>
    public double? SdrOf(double classBar)
    {
        if (DesignStressBar is not { } stressBar)
        {
            return null;
        }

        var exact = (2 * stressBar / classBar) + 1;
        return IsPolyethylene ? PolyethyleneSdrs.MinBy(sdr => Math.Abs(sdr - exact)) : exact;
    }

    /// <summary>The highest standard class that a wall gives.</summary>
    public double? ClassBarOf(double sdr)
    {
        // Standards round their ratios, so a wall may fall a little short of its own class.
        var exactBar = 1.03 * 2 * DesignStressBar / (sdr - 1);
        return exactBar >= ClassesBar[0] ? ClassesBar.Last(bar => bar <= exactBar) : null;
    }
}
