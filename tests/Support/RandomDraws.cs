namespace WaterOpt.Support;

internal static class RandomDraws
{
    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static double Pick(this Random random, params double[] values) => values[random.Next(values.Length)];

    /// <summary>To two decimals.</summary>
    public static double Between(this Random random, double least, double most) =>
        Math.Round(double.Lerp(least, most, random.NextDouble()), 2);
}
