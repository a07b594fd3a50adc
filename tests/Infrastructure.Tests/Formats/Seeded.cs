using CsCheck;

namespace WaterOpt.Infrastructure.Tests.Formats;

internal static class Seeded
{
    /// <summary>CsCheck seeds only the first case of a sample, so each case is a sample of its own. WATEROPT_CASES multiplies their number.</summary>
    public static void Check<T>(Gen<T> generator, int cases, Action<T> assert)
    {
        var factor = int.TryParse(Environment.GetEnvironmentVariable("WATEROPT_CASES"), out var given) ? given : 1;
        for (var index = 0; index < cases * factor; index++)
        {
            generator.Sample(assert, seed: new PCG(1, 0x9E3779B97F4A7C15 * (ulong)(index + 1)).ToString(), iter: 1, threads: 1);
        }
    }
}
