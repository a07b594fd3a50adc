using System.Runtime.InteropServices;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>
/// Collects diagnostics, finds their places in the user's file, and sums up a flood of one code in one line.
/// </summary>
internal sealed class ValidationFindings(Func<SchemePlace, string> wordsFor, SchemeLocator? locator)
{
    public const int MostErrorsOfOneCode = 200;
    public const int MostRemarksOfOneCode = 10;

    private readonly List<Diagnostic> listed = [];
    private readonly Dictionary<DiagnosticKind, (int Count, SchemePlace FirstUnlisted)> tallies = new(
        ReferenceEqualityComparer.Instance
    );

    public bool HasErrors => listed.HasErrors();

    /// <summary>"node 7", "the pump settings".</summary>
    public string Words(SchemePlace place) => wordsFor(place);

    public string Location(SchemePlace place) =>
        locator?.Invoke(place)
        ?? (place.Field is null ? null : locator?.Invoke(place with { Field = null }))
        ?? Words(place);

    public void Add(DiagnosticKind kind, SchemePlace place, InvariantText message) =>
        Add(kind, place, InvariantText.Of(message));

    public void Add(DiagnosticKind kind, SchemePlace place, string message) => Add(kind, place, () => message);

    /// <param name="message">Called only if the finding is listed.</param>
    public void Add(DiagnosticKind kind, SchemePlace place, Func<string> message)
    {
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(tallies, kind, out _);
        if (++tally.Count <= MostOf(kind))
        {
            listed.Add(kind.At(Location(place), Wording.Capitalised(message())));
        }
        else if (tally.Count == MostOf(kind) + 1)
        {
            tally.FirstUnlisted = place;
        }
    }

    public IReadOnlyList<Diagnostic> ToList() =>
        [
            .. listed
                .Concat(
                    tallies
                        .Where(tally => tally.Value.Count > MostOf(tally.Key))
                        .Select(tally =>
                            tally.Key.At(
                                Location(tally.Value.FirstUnlisted),
                                $"From here on, the same holds in {tally.Value.Count - MostOf(tally.Key)} more places, "
                                    + $"which are not listed: {tally.Key.Meaning}"
                            )
                        )
                )
                .OrderByDescending(diagnostic => diagnostic.Severity),
        ];

    private static int MostOf(DiagnosticKind kind) =>
        kind.Severity == Severity.Error ? MostErrorsOfOneCode : MostRemarksOfOneCode;
}
