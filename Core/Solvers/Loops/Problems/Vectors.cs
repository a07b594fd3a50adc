using System.Numerics;
using System.Runtime.InteropServices;

namespace WaterOpt.Core.Solvers.Loops.Problems;

/// <summary>Arrays that the processor can take several numbers at a time.</summary>
internal static class Vectors
{
    /// <summary>At least this long, and a whole number of vectors.</summary>
    public static T[] Padded<T>(int length)
        where T : struct => new T[(length + Vector<T>.Count - 1) / Vector<T>.Count * Vector<T>.Count];

    public static Span<Vector<T>> Of<T>(T[] padded)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(padded.AsSpan());

    /// <summary>Adds a multiple of one padded array to another.</summary>
    public static void AddTo(double[] sums, double factor, double[] terms)
    {
        var target = Of(sums);
        var source = Of(terms)[..target.Length];
        for (var index = 0; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    /// <summary>The first place of the least number in a padded array.</summary>
    public static int PlaceOfLeast(double[] padded)
    {
        var least = new Vector<double>(double.PositiveInfinity);
        foreach (var numbers in Of(padded))
        {
            least = Vector.MinNative(least, numbers);
        }

        var value = least[0];
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            value = double.MinNative(value, least[lane]);
        }

        // As bits, since the search for a whole number is the one that the runtime vectorises.
        return MemoryMarshal.Cast<double, long>(padded.AsSpan()).IndexOf(BitConverter.DoubleToInt64Bits(value));
    }
}
