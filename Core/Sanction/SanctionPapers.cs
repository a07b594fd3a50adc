using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>
/// What a project report needs beyond the design. All of it follows from the design, and none changes it.
/// </summary>
public sealed record SanctionPapers
{
    public IReadOnlyList<SupplyPeriod> SourceShifts { get; init; } = [];

    /// <summary>Empty without tanks.</summary>
    public IReadOnlyList<SupplyPeriod> TankShifts { get; init; } = [];

    public IReadOnlyList<PopulationForecast> Forecasts { get; init; } = [];

    public IReadOnlyList<FlowControl> FlowControls { get; init; } = [];

    public IReadOnlyList<TankDay> TankDays { get; init; } = [];

    /// <summary>Every link is in exactly one.</summary>
    public IReadOnlyList<WaterMain> Mains { get; init; } = [];

    /// <summary>How many there are of each kind and size, in the whole scheme.</summary>
    public IReadOnlyList<FittingCount> FittingCounts { get; init; } = [];

    /// <summary>By main and chainage: those of the first <see cref="FittedMains"/> mains.</summary>
    public IReadOnlyList<Fitting> Fittings { get; init; } = [];

    /// <summary>All, except in a very large scheme, whose list would outweigh its design.</summary>
    public int FittedMains { get; init; }

    public IReadOnlyList<SlowPipe> SlowPipes { get; init; } = [];

    public IReadOnlyList<PumpingStation> Stations { get; init; } = [];

    public required Estimate Estimate { get; init; }

    /// <summary>
    /// The scheme is so large that each list has only its first entries, as a result is held and read several times
    /// over. The estimate, the counts and the warnings are of the whole scheme.
    /// </summary>
    public bool IsAbridged { get; init; }

    /// <summary>
    /// With every list whole but the fittings, which <see cref="FittingSchedule"/> gives main by main.
    /// </summary>
    public SanctionPapers Unabridged(Scheme scheme, VerifiedDesign design) =>
        IsAbridged ? Sanctioning.WithWholeLists(this, new(scheme, design)) : this;
}

/// <summary>Links end to end, which one longitudinal section shows.</summary>
/// <param name="Number">From 1: primary mains first, and the greater flow first.</param>
/// <param name="Links">Ids, in the order of flow.</param>
public sealed record WaterMain(int Number, LinkRole Role, double LengthM, IReadOnlyList<string> Links);

/// <param name="SpeedMPerS">In its slowest segment, at design flow.</param>
public sealed record SlowPipe(string Link, double SpeedMPerS);
