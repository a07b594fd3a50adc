using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Loops.Problems;

/// <summary>The ways to lay a stretch of a link that its static pressure allows.</summary>
internal sealed class LinkOptions(Scheme scheme)
{
    // A size that is listed twice is bought at the lower price.
    private readonly int[] sizes =
    [
        .. Enumerable
            .Range(0, scheme.Catalogue.Count)
            .OrderBy(size => scheme.Catalogue[size].CostRsPerM)
            .DistinctBy(size => scheme.Catalogue[size].Key(scheme.DefaultRoughness)),
    ];

    /// <summary>Costs and resistances are those of one metre.</summary>
    public IEnumerable<PipeOption> PerMetre(Link link, double staticM, bool isPumped)
    {
        var existing = 0.0;
        if (link.ExistingDiameterMm is { } existingMm)
        {
            if (staticM > link.ExistingRatingM + PipeRatings.ToleranceM)
            {
                yield break;
            }

            existing = Formulas.Conveyance(existingMm, link.ExistingRoughness ?? scheme.DefaultRoughness);
            yield return Option(PipeOption.ExistingAlone, 0, existing, MostInExistingLps(1));
        }

        foreach (var position in link.ExistingDiameterMm is null || link.ParallelAllowed ? sizes : [])
        {
            var size = scheme.Catalogue[position];
            if (staticM > size.RatingM + PipeRatings.ToleranceM)
            {
                continue;
            }

            var own = Conveyance(size);
            var both = existing + own;
            var mostMPerS = Math.Min(
                MostSpeedMPerS(),
                isPumped ? SurgeSpeedMPerS(size, staticM) : double.PositiveInfinity
            );
            var mostLps = mostMPerS / Formulas.SpeedMPerS(own / both, size.DiameterMm);
            yield return Option(position, size.CostRsPerM, both, Math.Min(mostLps, MostInExistingLps(existing / both)));
        }

        double MostInExistingLps(double share) =>
            link.ExistingDiameterMm is { } diameterMm
                ? MostSpeedMPerS() / Formulas.SpeedMPerS(share, diameterMm)
                : double.PositiveInfinity;
    }

    /// <summary>The options that carry a known flow. Their limits then have no more to say.</summary>
    public static IEnumerable<PipeOption> Carrying(IEnumerable<PipeOption> options, double flowLps)
    {
        // A flow that equals the limit in decimal may pass it in binary.
        var carrying = options.Where(option => flowLps <= option.MostFlowLps * (1 + 1e-12));
        return carrying.Select(option => option with { MostFlowLps = double.PositiveInfinity });
    }

    /// <summary>Whether the wider of any two of these sizes also loses less head.</summary>
    public bool WiderLosesLess(IEnumerable<int> positions)
    {
        var byWidth = positions
            .Select(size => scheme.Catalogue[size])
            .OrderBy(size => (size.DiameterMm, Conveyance(size)));
        var conveyances = byWidth.Select(Conveyance).ToList();
        return conveyances.SequenceEqual(conveyances.Order());
    }

    private double Conveyance(PipeSize size) =>
        Formulas.Conveyance(size.DiameterMm, size.Roughness ?? scheme.DefaultRoughness);

    private double MostSpeedMPerS() => scheme.Limits.MaxSpeedMPerS ?? double.PositiveInfinity;

    /// <summary>The speed whose surge takes the pipe to all that it is allowed.</summary>
    private double SurgeSpeedMPerS(PipeSize size, double staticM)
    {
        if (size.RatingM is not { } ratingM || size.WaveSpeedMPerS == 0)
        {
            return double.PositiveInfinity;
        }

        var allowedM = ratingM * (1 + (scheme.Pipework.SurgeAllowancePercent / 100));
        return Math.Max(0, allowedM - staticM) / Formulas.SurgeM(size.WaveSpeedMPerS, 1);
    }

    private PipeOption Option(int size, double costRsPerM, double conveyance, double mostLps)
    {
        var resistance = Formulas.HeadlossMPerM(1, conveyance) * (1 + (scheme.MinorLossPercent / 100));
        var mostMPerM = (scheme.Limits.MaxHeadlossMPerKm ?? double.PositiveInfinity) / 1000;
        return new PipeOption(
            size,
            costRsPerM,
            resistance,
            Math.Min(mostLps, LoopProblem.FlowLps(mostMPerM / resistance))
        );
    }
}
