using System.Numerics;

namespace WaterOpt.Infrastructure.Reports.Layout;

/// <summary>A route that can be cut at any share of its length.</summary>
internal sealed class Polyline
{
    private readonly IReadOnlyList<Complex> points;
    private readonly double[] reached;

    /// <param name="eastScale">The length of a unit of x, in units of y.</param>
    public Polyline(IReadOnlyList<Complex> points, double eastScale)
    {
        this.points = points;
        reached = new double[points.Count];
        for (var index = 1; index < points.Count; index++)
        {
            var step = points[index] - points[index - 1];
            reached[index] = reached[index - 1] + double.Hypot(eastScale * step.Real, step.Imaginary);
        }
    }

    public double Length => reached.Length == 0 ? 0 : reached[^1];

    public Complex At(double share)
    {
        var next = FirstBeyond(share);
        if (next == points.Count)
        {
            return points[^1];
        }

        var part = ((share * Length) - reached[next - 1]) / (reached[next] - reached[next - 1]);
        return points[next - 1] + (part * (points[next] - points[next - 1]));
    }

    /// <summary>The bends between two shares, without the ends.</summary>
    public IEnumerable<Complex> BendsBetween(double from, double to)
    {
        for (var index = FirstBeyond(from); index < points.Count - 1 && reached[index] < to * Length; index++)
        {
            yield return points[index];
        }
    }

    private int FirstBeyond(double share)
    {
        var found = Array.BinarySearch(reached, share * Length);
        var index = found < 0 ? ~found : found;
        while (index < reached.Length && reached[index] <= share * Length)
        {
            index++;
        }

        return index;
    }
}
