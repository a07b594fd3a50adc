using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>Checks that the pipes of one stretch stand its static pressure, and any pump's surge.</summary>
internal sealed class RatingCheck(Scheme scheme, VerifierFindings findings)
{
    private readonly Dictionary<SizeKey, PipeSize> sizes = PipeCheck.SizesByKey(scheme);

    /// <param name="startM">The stretch's chainage, for messages.</param>
    /// <param name="staticM">At its lowest ground.</param>
    public void Run(Link link, double startM, ReadOnlySpan<SegmentState> pipes, double staticM, bool isPumped)
    {
        foreach (var pipe in pipes)
        {
            if (pipe.RatingM is not { } ratingM)
            {
                continue;
            }

            var peakM = staticM + (isPumped ? SurgeM(pipe) : 0);
            var allowedPeakM = ratingM * (100 + scheme.Pipework.SurgeAllowancePercent) / 100;
            if (!(staticM <= ratingM + Verifier.HeadToleranceM))
            {
                findings.AtPipe(
                    VerifierFindings.OverRating,
                    link.Id,
                    $"stands at {staticM:0.######} m in the stretch from {startM:0.##} m, where its {pipe.DiameterMm} "
                        + $"mm pipe is rated for {ratingM} m."
                );
            }
            else if (!(peakM <= allowedPeakM + Verifier.HeadToleranceM))
            {
                findings.AtPipe(
                    VerifierFindings.OverRating,
                    link.Id,
                    $"surges to {peakM:0.######} m in the stretch from {startM:0.##} m, where its {pipe.DiameterMm} mm "
                        + $"pipe is allowed {allowedPeakM:0.##} m."
                );
            }
        }
    }

    /// <summary>A scheme gives no wave speed for an existing pipe.</summary>
    private double SurgeM(SegmentState pipe) =>
        pipe.Kind == SegmentKind.Existing ? 0 : Formulas.SurgeM(sizes[pipe.Key()].WaveSpeedMPerS, pipe.SpeedMPerS);
}
