namespace WaterOpt.Infrastructure.Reports.Tables;

internal sealed record RunningTotal<T>(T Item, double SoFarRs);

internal static class RunningTotal
{
    public static IEnumerable<RunningTotal<T>> Of<T>(IEnumerable<T> items, Func<T, double> costRs)
    {
        var soFarRs = 0.0;
        foreach (var item in items)
        {
            soFarRs += costRs(item);
            yield return new(item, soFarRs);
        }
    }
}
