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
    private readonly Dictionary<DiagnosticKind, Tally> tallies = new(ReferenceEqualityComparer.Instance);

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
        var tally = CollectionsMarshal.GetValueRefOrAddDefault(tallies, kind, out _) ??= new();
        if (++tally.Count <= MostOf(kind))
        {
            listed.Add(kind.At(Location(place), Wording.Capitalised(message())));
        }
        else if (tally.Count == MostOf(kind) + 1)
        {
            tally.FirstUnlisted = place;
        }
    }

    public IReadOnlyList<Diagnostic> ToList()
    {
        List<Diagnostic> all = [.. listed];
        foreach (var (kind, tally) in tallies)
        {
            if (tally.Count > MostOf(kind))
            {
                all.Add(
                    kind.At(
                        Location(tally.FirstUnlisted),
                        $"From here on, the same holds in {tally.Count - MostOf(kind)} more places, "
                            + $"which are not listed: {kind.Meaning}"
                    )
                );
            }
        }

        return [.. Of(Severity.Error), .. Of(Severity.Warning), .. Of(Severity.Note)];

        List<Diagnostic> Of(Severity severity) => all.FindAll(diagnostic => diagnostic.Severity == severity);
    }

    private static int MostOf(DiagnosticKind kind) =>
        kind.Severity == Severity.Error ? MostErrorsOfOneCode : MostRemarksOfOneCode;

    private sealed class Tally
    {
        public int Count { get; set; }

        public SchemePlace FirstUnlisted { get; set; }
    }
}
