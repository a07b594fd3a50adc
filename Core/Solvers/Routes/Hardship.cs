using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Routes;

/// <summary>
/// How far a tree is from having a design, roughly in metres of head. It leads a search towards one that has, and
/// proves nothing.
/// </summary>
internal static class Hardship
{
    private const double PerUnservedNodeM = 10;

    /// <summary>A fixed pump cannot stand where no water flows.</summary>
    public static bool HasDryPump(Network network) =>
        Enumerable.Range(1, network.NodeCount - 1).Any(link => network[link] is { IsDry: true, FixedPumpKw: > 0 });

    /// <param name="unservedNodes">How many no head would serve, with all that lies below them.</param>
    public static double Of(Network network, HeadlossTables tables, int unservedNodes)
    {
        var scheme = network.Scheme;
        var cutter = new StretchCutter(scheme);
        var pumpPrices = new PumpPrices(scheme, tables);
        var strongestM = scheme.Catalogue.Max(size => size.RatingM ?? (double?)double.MaxValue) ?? double.MaxValue;
        var deepestM = scheme.PressureBreaks.Count > 0 ? double.MinValue : scheme.Source.HeadM - strongestM;
        var headsM = new double[network.NodeCount];
        headsM[0] = scheme.Source.HeadM;
        var hardshipM = PerUnservedNodeM * unservedNodes;
        for (var link = 1; link < network.NodeCount; link++)
        {
            var site = network[link];
            var powerKw = site.MayChoosePump ? scheme.Pumps!.MaxPowerKw : site.FixedPumpKw;
            var startM = headsM[site.Parent] + pumpPrices.LiftM(link, LinkRole.Primary, powerKw);
            var leastMPerM = tables.LeastHeadlossMPerM(link, LinkRole.Primary);
            var lossMPerM = double.IsFinite(leastMPerM) ? leastMPerM : 0;
            headsM[link] = startM - (lossMPerM * site.LengthM) - site.ValveDropM;

            var cut = cutter.Cut(network, link);
            var shortM = cut
                .InnerPoints.Concat(cut.Stretches.Skip(1).Select(stretch => stretch.Start))
                .Select(point =>
                    point.ElevationM + scheme.Limits.MinPipePressureM + (lossMPerM * point.ChainageM) - startM
                )
                .Append(site.MinHeadM - headsM[link])
                .Max();
            var tooDeepM = deepestM - cut.Stretches.Min(stretch => stretch.LowestGroundM);
            hardshipM += Math.Max(0, shortM) + Math.Max(0, tooDeepM);
        }

        return hardshipM;
    }
}
