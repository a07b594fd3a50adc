namespace WaterOpt.Core.Solvers;

/// <summary>All that decides which pressure classes will do for a stretch, but for its own ground and flow.</summary>
/// <param name="LevelM">The head that the water stands at when the flow stops.</param>
/// <param name="IsPumped">Whether a pump's surge reaches it.</param>
internal readonly record struct ZoneLevel(double LevelM, bool IsPumped = false)
{
    /// <summary>
    /// How far a level may pass a rating: more than rounding and the tolerance of heads, far less than the verifier
    /// allows.
    /// </summary>
    public const double ToleranceM = 1e-8;

    /// <summary>A level that every class stands.</summary>
    public static ZoneLevel Lowest => new(double.NegativeInfinity);
}
