namespace WaterOpt.Core.Sanction;

/// <param name="Link">The one that it pumps into.</param>
/// <param name="PowerKw">At the shaft, for the whole flow.</param>
/// <param name="MotorKw">
/// Of each set: its share of the power, with the margin, rounded up to a size that is sold.
/// </param>
/// <param name="SumpL">Null unless it lifts from a sump of its own.</param>
/// <param name="RisingMain">As designed, and then in single sizes, narrowest first.</param>
public sealed record PumpingStation(
    string Link,
    double FlowLps,
    double HeadM,
    double HoursPerDay,
    double PowerKw,
    double MotorKw,
    int DutySets,
    int StandbySets,
    double? SumpL,
    SurgeCheck Surge,
    double RisingMainM,
    IReadOnlyList<string> RisingMainPipes,
    IReadOnlyList<RisingMainOption> RisingMain
)
{
    /// <summary>
    /// Stations after this many have their rising main as designed alone, to keep a huge result small.
    /// </summary>
    public const int MostCompared = 1000;
}

/// <summary>The place that a sudden stop of the pump strains most, up to the next break, sump, pump or tank.</summary>
/// <param name="ChainageM">Along that link's flow.</param>
/// <param name="IsWaveSpeedAssumed">The pipe gives none, so the design allowed for no surge in it.</param>
/// <param name="AllowedM">The rating with the allowance for surge; null like the rating if the pipe has none.</param>
public sealed record SurgeCheck(
    string Link,
    double ChainageM,
    string Pipe,
    double StaticM,
    double SpeedMPerS,
    double WaveSpeedMPerS,
    bool IsWaveSpeedAssumed,
    double SurgeM,
    double? RatingM,
    double? AllowedM
)
{
    private const double ToleranceM = 1e-3;

    public double PeakM() => StaticM + SurgeM;

    public bool IsOverAllowed() => PeakM() > AllowedM + ToleranceM;
}

/// <param name="Pipe">Null for the main as designed, which may be of several sizes.</param>
/// <param name="SpeedMPerS">The greatest along it.</param>
/// <param name="EnergyRs">Over the pump's lifetime, discounted to today.</param>
/// <param name="Objection">Null if it keeps every limit.</param>
public sealed record RisingMainOption(
    string? Pipe,
    double SpeedMPerS,
    double FrictionM,
    double HeadM,
    double PowerKw,
    double PipeRs,
    double StationRs,
    double EnergyRs,
    RisingMainObjection? Objection
)
{
    public double LifetimeRs() => PipeRs + StationRs + EnergyRs;
}

public enum RisingMainObjection
{
    TooFast,
    HeadlossTooHigh,
    HeadlossTooLow,
    PumpTooLarge,
    StrainsPipesBeyond,
}
