using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats;

/// <summary>What a reader made of a file, before validation.</summary>
/// <param name="Scheme">Null if so much is missing that validating the rest would mislead.</param>
/// <param name="WasReported">
/// Whether the reader has already said that the value at a place is missing or unreadable.
/// </param>
internal sealed record SchemeDraft(Scheme? Scheme, SchemeLocator Locate, Func<SchemePlace, bool> WasReported)
{
    public static SchemeDraft None { get; } = new(null, _ => null, _ => false);

    /// <summary>A map's source keeps a head of its own: the norms' is for one that has none.</summary>
    public bool HasOwnHead { get; init; }

    /// <summary>The reader's last step, once the norms, the rates and the terrain have given what they can.</summary>
    public Func<Scheme, Scheme>? Finish { get; init; }

    /// <summary>
    /// "tanks" or "pumps", where the file says that they are off, although it may have no settings for them.
    /// </summary>
    public IReadOnlyList<string> SwitchedOff { get; init; } = [];

    public IReadOnlyList<string> NormsChanges { get; init; } = [];
}
