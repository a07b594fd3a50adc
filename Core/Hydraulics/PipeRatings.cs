using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Hydraulics;

/// <summary>The static pressure that each option of the <see cref="HeadlossTables"/> may stand at.</summary>
internal sealed class PipeRatings(Network network, HeadlossTables tables)
{
    /// <summary>How far a static pressure that equals a rating in decimal may pass it in binary.</summary>
    public const double ToleranceM = 1e-9;

    private readonly Scheme scheme = network.Scheme;

    /// <summary>Infinite where nothing limits it. Both pipes of a parallel pair count.</summary>
    /// <param name="isPumped">Whether a pump stands above, with no break or tank outlet between.</param>
    public double MostStaticM(int link, LinkRole role, int option, bool isPumped)
    {
        var drawn = network.LinkInto(link);
        var existingM = drawn.ExistingDiameterMm is null ? null : drawn.ExistingRatingM;
        var mostM = existingM ?? double.PositiveInfinity;
        if (option == tables.ExistingAlone || scheme.Catalogue[option].RatingM is not { } ratingM)
        {
            return mostM;
        }

        mostM = Math.Min(mostM, ratingM);
        if (!isPumped)
        {
            return mostM;
        }

        var size = scheme.Catalogue[option];
        var flowLps = tables.FlowLps(link, role) * ShareOfFlow(drawn, size);
        var surgeM = Formulas.SurgeM(size.WaveSpeedMPerS, Formulas.SpeedMPerS(flowLps, size.DiameterMm));
        var allowedM = ratingM * (1 + (scheme.Pipework.SurgeAllowancePercent / 100));
        return Math.Min(mostM, allowedM - surgeM);
    }

    private double ShareOfFlow(Link link, PipeSize size)
    {
        if (link.ExistingDiameterMm is not { } existingMm)
        {
            return 1;
        }

        var existing = Formulas.Conveyance(existingMm, link.ExistingRoughness ?? scheme.DefaultRoughness);
        var parallel = Formulas.Conveyance(size.DiameterMm, size.Roughness ?? scheme.DefaultRoughness);
        return parallel / (existing + parallel);
    }
}
