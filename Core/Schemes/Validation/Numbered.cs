namespace WaterOpt.Core.Schemes.Validation;

/// <summary>
/// An item and its position. It is a class because queries over classes come precompiled, while each query over tuples
/// or numbers is compiled on first use, and that is most of the time that a small scheme takes to check.
/// </summary>
internal sealed record Numbered<T>(int Index, T Item);

internal static class NumberedLists
{
    public static IEnumerable<Numbered<T>> Numbered<T>(this IEnumerable<T> items) =>
        items.Select((item, index) => new Numbered<T>(index, item));

    /// <returns>0 if none is above that.</returns>
    public static double Largest<T>(this IEnumerable<T> items, Func<T, double> valueOf)
    {
        var largest = 0.0;
        foreach (var item in items)
        {
            largest = Math.Max(largest, valueOf(item));
        }

        return largest;
    }

    /// <summary>The finite values' median or, of a long list, that of an even sample. NaN if there are none.</summary>
    public static double Median(int count, Func<int, double> valueAt)
    {
        const int mostSampled = 1000;
        var step = 1 + (count / mostSampled);
        var sample = new double[(count / step) + 1];
        var taken = 0;
        for (var index = 0; index < count; index += step)
        {
            sample[taken] = valueAt(index);
            taken += double.IsFinite(sample[taken]) ? 1 : 0;
        }

        Array.Sort(sample, 0, taken);
        return taken == 0 ? double.NaN : sample[taken / 2];
    }
}
