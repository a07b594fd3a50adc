namespace WaterOpt.Core.Hydraulics;

/// <param name="ChainageM">Along the flow, from the link's start.</param>
internal readonly record struct GroundPoint(double ChainageM, double ElevationM);

/// <summary>A part of a link that is sized by itself, stands at one zone level, and may begin with a break.</summary>
internal readonly record struct Stretch(GroundPoint Start, GroundPoint End, double LowestGroundM)
{
    public double LengthM => End.ChainageM - Start.ChainageM;
}

/// <summary>A link as the solvers see it, in the order of flow.</summary>
/// <param name="Stretches">At least one. The water needs the minimum pipe pressure where two of them meet.</param>
/// <param name="InnerPoints">The profile of a link that is not cut there. These need that pressure too.</param>
/// <param name="IsOneSize">Whether it takes one option from end to end. It is then a single stretch.</param>
internal sealed record CutLink(Stretch[] Stretches, GroundPoint[] InnerPoints, bool IsOneSize)
{
    /// <summary>Every point between the ends where the water needs the minimum pipe pressure.</summary>
    public IEnumerable<GroundPoint> Checkpoints =>
        Stretches.Skip(1).Select(stretch => stretch.Start).Concat(InnerPoints);
}
