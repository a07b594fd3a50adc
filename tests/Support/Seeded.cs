using CsCheck;

namespace WaterOpt.Support;

public static class Seeded
{
    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case, and draws the
    /// rest at random. A failure prints the case's seed, from which <c>Sample</c> will shrink it.
    /// </summary>
    public static void Check<T>(this Gen<T> cases, int count, Action<T> assert)
    {
        for (var index = 0; index < count; index++)
        {
            cases.Sample(assert, seed: new PCG(1, (ulong)index).ToString(), iter: 1, threads: 1);
        }
    }
}
