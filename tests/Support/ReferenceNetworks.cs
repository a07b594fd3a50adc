using System.Globalization;
using Xunit;

namespace WaterOpt.Support;

/// <summary>
/// JalTantra's public networks and their least costs. They are not in this repository; tests that need them skip
/// without them.
/// </summary>
public static class ReferenceNetworks
{
    public const string Variable = "WATEROPT_NETWORKS";
    public const double RelativeTolerance = 1e-6;

    /// <summary>
    /// The full path of a file such as "paper/khardi.xml". Skips the test if the variable is not set.
    /// </summary>
    public static string PathOf(string name)
    {
        var folder = Environment.GetEnvironmentVariable(Variable);
        Assert.SkipWhen(string.IsNullOrEmpty(folder), $"Set {Variable} to the folder of reference networks.");
        return Path.GetFullPath(Path.Combine(folder!, name));
    }

    /// <summary>Each file's least cost; null for a looped network, which must be refused.</summary>
    public static IReadOnlyDictionary<string, double?> LeastCostsRs() =>
        File.ReadLines(PathOf("least-costs.csv"))
            .Skip(1)
            .Where(line => line.Length > 0)
            .Select(line => line.Split(','))
            .ToDictionary(
                cells => cells[0],
                cells =>
                    double.TryParse(cells[1], CultureInfo.InvariantCulture, out var costRs) ? costRs : (double?)null
            );

    public static void AssertLeastCost(string name, double costRs)
    {
        var expectedRs = LeastCostsRs()[name] ?? double.NaN;
        Assert.Equal(expectedRs, costRs, expectedRs * RelativeTolerance);
    }
}
