namespace WaterOpt.Core.Schemes;

public enum LinkRole
{
    /// <summary>Carries water from the source towards the tanks.</summary>
    Primary,

    /// <summary>Carries water from a tank to the villages of its zone.</summary>
    Secondary,
}
