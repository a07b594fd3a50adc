namespace WaterOpt.Core.Schemes;

public enum SchemePart
{
    /// <summary>Settings held directly by the scheme, such as its supply hours.</summary>
    General,
    Limits,
    PerCapita,
    Source,
    Node,
    Link,
    PipeSize,
    Tanks,
    TankCostRow,
    TankRequiredAt,
    TankForbiddenAt,
    Pumps,
    PumpForbiddenOn,
    FixedPump,
    Valve,
    Pipework,
    OtherSource,
    PressureBreak,
    TankModel,
    Forecast,
    Sanction,
    SourceShift,
    TankShift,
    ValveSizes,
    Estimate,
    EstimateItem,
    Survey,
}

/// <summary>A place in a scheme, whatever file it came from.</summary>
/// <param name="Index">The position in the part's list; 0 for a part that is not a list.</param>
/// <param name="Field">The property's name, as nameof gives it, or null for the whole item.</param>
public readonly record struct SchemePlace(SchemePart Part, int Index = 0, string? Field = null)
{
    /// <summary>Where the field is itself a list, such as a profile, the position in that.</summary>
    public int? Point { get; init; }
}

/// <summary>
/// Says where a place is in the user's file ("line 12", "sheet General, cell D9"), or null if it is not there.
/// </summary>
public delegate string? SchemeLocator(SchemePlace place);
