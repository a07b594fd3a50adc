using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers;

/// <summary>The stretches of a whole network. One in which no link is cut takes no memory for them.</summary>
internal sealed class Stretches
{
    private readonly Network network;
    private readonly bool oneSizePerLink;
    private readonly CutLink[]? cuts;
    private readonly int[]? firstNumbers;

    public Stretches(Network network)
    {
        var scheme = network.Scheme;
        this.network = network;
        oneSizePerLink = scheme.Pipework.OneSizePerLink;
        MinPipePressureM = scheme.Limits.MinPipePressureM;
        var isCut = AreCut(scheme);
        IsRated = isCut && scheme.IsRated();
        HasSumps = scheme.PumpsInUse() is { } pumps && (pumps.DrawFromSump ?? IsRated);
        SmallestPumpKw = HasSumps ? scheme.SmallestPumpKw() : scheme.PumpsInUse()?.MinPowerKw ?? 0;
        Total = network.NodeCount;
        if (!isCut)
        {
            return;
        }

        var cutter = new StretchCutter(scheme);
        cuts = new CutLink[network.NodeCount];
        firstNumbers = new int[network.NodeCount];
        Total = 1;
        for (var link = 1; link < network.NodeCount; link++)
        {
            cuts[link] = cutter.Cut(network, link);
            firstNumbers[link] = Total;
            Total += cuts[link].Stretches.Length;
        }
    }

    /// <summary>As the scheme says, which takes it a look at every link.</summary>
    public bool IsRated { get; }

    /// <inheritdoc cref="IsRated"/>
    public bool HasSumps { get; }

    /// <inheritdoc cref="IsRated"/>
    public double SmallestPumpKw { get; }

    /// <summary>One more than the last stretch's number. Like links, stretches count from 1.</summary>
    public int Total { get; }

    private double MinPipePressureM { get; }

    /// <summary>Whether the ground between the nodes plays any part.</summary>
    public static bool AreCut(Scheme scheme) =>
        scheme.PressureBreaks.Count > 0
        || scheme.Catalogue.Any(size => size.RatingM is not null)
        || scheme.Links.Any(link => link.Profile is { Count: > 0 } || link.ExistingRatingM is not null);

    public int FirstNumber(int link) => firstNumbers is null ? link : firstNumbers[link];

    public int Count(int link) => cuts is null ? 1 : cuts[link].Stretches.Length;

    public bool IsOneSize(int link) => oneSizePerLink || network[link].HasExistingPipe;

    public double LengthM(int link, int stretch) =>
        cuts is null ? network[link].LengthM : cuts[link].Stretches[stretch].LengthM;

    /// <summary>Only where a scheme is rated or offers breaks.</summary>
    public ref readonly Stretch At(int link, int stretch) => ref cuts![link].Stretches[stretch];

    /// <summary>The head that the ground asks for where a stretch ends, with no regard to a node there.</summary>
    /// <param name="frictionM">
    /// The stretch's. In a link that is not cut, the end's head settles the head at each profile point through it.
    /// </param>
    public double LeastEndHeadM(int link, int stretch, double frictionM)
    {
        if (cuts is null)
        {
            return double.NegativeInfinity;
        }

        var cut = cuts[link];
        if (stretch + 1 < cut.Stretches.Length)
        {
            return cut.Stretches[stretch].End.ElevationM + MinPipePressureM;
        }

        var leastM = double.NegativeInfinity;
        foreach (var point in cut.InnerPoints)
        {
            var lostAfterM = frictionM * (1 - (point.ChainageM / network[link].LengthM));
            leastM = double.MaxNative(leastM, point.ElevationM + MinPipePressureM - lostAfterM);
        }

        return leastM;
    }
}
