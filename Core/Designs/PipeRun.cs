namespace WaterOpt.Core.Designs;

/// <summary>Follows a link's pipes downstream. Ask about chainages in rising order.</summary>
internal struct PipeRun(IReadOnlyList<SegmentState> segments)
{
    private int index;
    private double startM;
    private double lostBeforeM;

    /// <summary>The pipe at the chainage: the earlier at a change of size, and the existing one of a pair.</summary>
    public int SegmentAt(double chainageM)
    {
        while (
            index + 1 < segments.Count
            && segments[index].Kind == SegmentKind.New
            && chainageM > startM + segments[index].LengthM
        )
        {
            startM += segments[index].LengthM;
            lostBeforeM += segments[index].HeadlossM;
            index++;
        }

        return index;
    }

    /// <summary>The head lost in the pipes from the link's start to the chainage.</summary>
    public double HeadlossToM(double chainageM)
    {
        var segment = segments[SegmentAt(chainageM)];
        return lostBeforeM + (segment.HeadlossM * ((chainageM - startM) / segment.LengthM));
    }
}
