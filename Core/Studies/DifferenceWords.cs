using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>Phrases for a number, switch or list that has changed. Each gives none where nothing has.</summary>
internal static class DifferenceWords
{
    private const int MostItemsSpeltOut = 3;

    public static IEnumerable<string> When(bool differs, string line) => differs ? [line] : [];

    public static IEnumerable<string> Switch(bool before, bool after, string on, string off) =>
        When(before != after, after ? on : off);

    public static IEnumerable<string> Other<T>(IReadOnlyList<T>? before, IReadOnlyList<T>? after, string what) =>
        When(!ReferenceEquals(before, after) && !(before ?? []).SequenceEqual(after ?? []), $"other {what}");

    public static IEnumerable<string> Numbers<T>(T before, T after, Quantity<T>[] quantities) =>
        quantities
            .Select(quantity =>
                (Given(quantity.ValueOf(before)), Given(quantity.ValueOf(after))) switch
                {
                    (null, { } now) => $"{quantity.Label} set to {quantity.Show(now)}",
                    ({ } old, null) => $"{quantity.Label} of {quantity.Show(old)} removed",
                    ({ } old, { } now) when old != now =>
                        $"{quantity.Label} from {quantity.Show(old)} to {quantity.Show(now)}",
                    _ => null,
                }
            )
            .OfType<string>();

    public static IEnumerable<string> Block<T>(string name, T? before, T? after, Func<T, T, IEnumerable<string>> within)
        where T : class =>
        (before, after) switch
        {
            (null, null) => [],
            (null, _) => [$"{name} switched on"],
            (_, null) => [$"no {name}"],
            _ => within(before, after),
        };

    public static IEnumerable<string> Lists(
        string noun,
        IReadOnlyList<string> before,
        IReadOnlyList<string> after,
        string joined,
        string left
    )
    {
        var (added, removed) = (after.Except(before).ToList(), before.Except(after).ToList());
        return
        [
            .. When(added.Count > 0, $"{joined} {Wording.Named(noun, added)}"),
            .. When(removed.Count > 0, $"{left} {Wording.Named(noun, removed)}"),
        ];
    }

    public static List<string> Items<T>(
        string noun,
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        Func<T, string> idOf,
        Quantity<T>[] quantities
    )
        where T : class => Items(noun, before, after, idOf, (old, now) => Numbers(old, now, quantities));

    public static List<string> Items<T>(
        string noun,
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        Func<T, string> idOf,
        Func<T, T, IEnumerable<string>> within
    )
        where T : class
    {
        if (ReferenceEquals(before, after))
        {
            return [];
        }

        var old = before.DistinctBy(idOf).ToDictionary(idOf);
        var changed = after
            .DistinctBy(idOf)
            .Where(item => old.TryGetValue(idOf(item), out var was) && !was.Equals(item) && within(was, item).Any())
            .ToList();
        var spelt = changed
            .Take(MostItemsSpeltOut)
            .Select(item => $"{noun} {idOf(item)}: {string.Join(", ", within(old[idOf(item)], item))}");
        var others = changed.Skip(MostItemsSpeltOut).Select(idOf).ToList();
        return
        [
            .. Lists(noun, [.. old.Keys], [.. after.Select(idOf)], "added", "removed"),
            .. spelt,
            .. When(others.Count > 0, $"{Wording.Named(noun, others)} changed too"),
        ];
    }

    /// <summary>A file that leaves a number to its norms has NaN there.</summary>
    private static double? Given(double? value) => value is double.NaN ? null : value;
}
