namespace WaterOpt.Core.Solvers.Loops.Problems;

/// <summary>
/// The least cost of each resistance that a mix of options can give: their lower convex hull. In a loop more
/// resistance can help, so the hull is kept even where it rises.
/// </summary>
internal sealed class CostCurve
{
    /// <param name="options">In order of resistance, and then of cost.</param>
    public CostCurve(IEnumerable<PipeOption> options)
    {
        List<PipeOption> hull = [];
        foreach (var option in options.DistinctBy(option => option.Resistance))
        {
            while (hull.Count >= 2 && Slope(hull[^2], hull[^1]) >= Slope(hull[^1], option))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(option);
        }

        Corners = [.. hull];
        Slopes = [.. hull.Zip(hull.Skip(1), Slope)];
    }

    /// <summary>The widest first.</summary>
    public PipeOption[] Corners { get; }

    /// <summary>Rupees for a unit of resistance, from each corner to the next.</summary>
    public double[] Slopes { get; }

    /// <summary>Whether it stands for a choice that has been made, and so holds at any flow.</summary>
    public bool IsPinned { get; init; }

    public double LeastResistance => Corners[0].Resistance;

    public double MostResistance => Corners[^1].Resistance;

    public double Clamp(double resistance) => Math.Clamp(resistance, LeastResistance, MostResistance);

    /// <summary>The last corner with no more than this resistance, or else the first.</summary>
    public int CornerAt(double resistance)
    {
        var corner = Corners.Length - 1;
        while (corner > 0 && Corners[corner].Resistance > resistance)
        {
            corner--;
        }

        return corner;
    }

    /// <summary>The share of the length that is laid in the size after <see cref="CornerAt"/>.</summary>
    public double NarrowerShare(double resistance)
    {
        var corner = CornerAt(resistance);
        var wider = Corners[corner].Resistance;
        return corner < Slopes.Length ? (resistance - wider) / (Corners[corner + 1].Resistance - wider) : 0;
    }

    public double CostRs(double resistance)
    {
        var corner = CornerAt(resistance);
        var beyond = resistance - Corners[corner].Resistance;
        return Corners[corner].CostRs + (corner < Slopes.Length ? beyond * Slopes[corner] : 0);
    }

    /// <summary>Any length of the narrower size, however short, brings its limit with it.</summary>
    public double MostFlowLps(double resistance)
    {
        var corner = CornerAt(resistance);
        var isMixed = resistance > Corners[corner].Resistance && corner < Slopes.Length;
        return Math.Min(Corners[corner].MostFlowLps, Corners[isMixed ? corner + 1 : corner].MostFlowLps);
    }

    /// <summary>The resistance of a corner that differs from this one by rounding alone, or else this one.</summary>
    public double Snap(double resistance)
    {
        const double rounding = 1e-10;
        var corner = Corners[CornerAt(resistance * (1 + rounding))].Resistance;
        return resistance <= corner * (1 + rounding) ? corner : Clamp(resistance);
    }

    /// <summary>The corner that is cheapest when each unit of resistance is charged for too.</summary>
    public ref readonly PipeOption CheapestAt(double chargeRs)
    {
        var corner = Slopes.Length;
        while (corner > 0 && Slopes[corner - 1] + chargeRs > 0)
        {
            corner--;
        }

        return ref Corners[corner];
    }

    private static double Slope(PipeOption wider, PipeOption narrower) =>
        (narrower.CostRs - wider.CostRs) / (narrower.Resistance - wider.Resistance);
}
