namespace WaterOpt.Core.Hydraulics;

/// <summary>The physics, which is all that the solvers and the verifier share.</summary>
public static class Formulas
{
    public const double HazenWilliamsConstant = 10.68;
    public const double FlowExponent = 1.852;
    public const double DiameterExponent = 4.87;
    internal const double GravityMPerS2 = 9.80665;

    /// <summary>The flow that delivers a 24-hour average demand within the supply hours.</summary>
    public static double DesignFlowLps(double averageDemandLps, double supplyHours) =>
        averageDemandLps * 24 / supplyHours;

    /// <summary>
    /// C · D^(4.87/1.852). Pipes side by side add their conveyances, and share the flow in proportion to them.
    /// </summary>
    public static double Conveyance(double diameterMm, double roughness) =>
        roughness * Math.Pow(diameterMm / 1000, DiameterExponent / FlowExponent);

    /// <summary>Hazen-Williams, 10.68 · (Q/C)^1.852 / D^4.87, in metres of head per metre of pipe.</summary>
    public static double HeadlossMPerM(double flowLps, double conveyance) =>
        HazenWilliamsConstant * Math.Pow(flowLps / 1000 / conveyance, FlowExponent);

    public static double SpeedMPerS(double flowLps, double diameterMm) =>
        flowLps * 1000 / (Math.PI / 4 * diameterMm * diameterMm);

    /// <summary>Joukowsky's rise in head when the water stops at once.</summary>
    public static double SurgeM(double waveSpeedMPerS, double speedMPerS) =>
        waveSpeedMPerS * speedMPerS / GravityMPerS2;

    public static double PumpKwPerM(double flowLps, double efficiencyPercent) =>
        GravityMPerS2 * flowLps / (10 * efficiencyPercent);
}
