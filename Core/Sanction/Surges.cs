using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>Sets the surge of a sudden stop, on top of the static pressure, against the rating of each pipe.</summary>
internal sealed class Surges(BuiltNetwork network, PipesOnOffer offer)
{
    /// <returns>The worst place, and how much more lift the pipes beyond the rising main would stand.</returns>
    public (SurgeCheck Worst, double SpareBeyondM) After(Reach pump, RisingMain risingMain)
    {
        SurgeCheck? worst = null;
        var spareBeyondM = double.PositiveInfinity;
        foreach (var reach in Zone(pump))
        {
            foreach (var check in Along(reach))
            {
                if (worst is null || Strain(check).CompareTo(Strain(worst)) > 0)
                {
                    worst = check;
                }

                if (check is { RatingM: { } ratingM, AllowedM: { } allowedM } && !risingMain.Includes(reach))
                {
                    var spareM = Math.Min(ratingM - check.StaticM, allowedM - check.PeakM());
                    spareBeyondM = Math.Min(spareBeyondM, spareM);
                }
            }
        }

        return (worst!, spareBeyondM);
    }

    /// <summary>A pipe that fails outranks one with no rating to judge by, and that one any pipe that passes.</summary>
    private static (int Rank, double Degree) Strain(SurgeCheck check) =>
        check.AllowedM is { } allowedM ? (check.IsOverAllowed() ? 2 : 0, check.PeakM() / allowedM) : (1, check.PeakM());

    private static IEnumerable<Reach> Zone(Reach pump)
    {
        HashSet<Reach> seen = [pump];
        Stack<Reach> waiting = new(seen);
        while (waiting.TryPop(out var reach))
        {
            yield return reach;
            if (reach.State.Breaks.Count > 0)
            {
                continue;
            }

            foreach (var outlet in reach.To.Outlets())
            {
                var isCutOff = outlet.StartsAtWater || outlet.State.Pump is not null || StartsWithBreak(outlet);
                if (!isCutOff && seen.Add(outlet))
                {
                    waiting.Push(outlet);
                }
            }
        }
    }

    private static bool StartsWithBreak(Reach reach) => reach.State.Breaks is [{ ChainageM: 0 }, ..];

    /// <summary>
    /// At the lower end of each piece between two points of the grade line, as far as the first break.
    /// </summary>
    private IEnumerable<SurgeCheck> Along(Reach reach)
    {
        var (link, grade) = (reach.State, reach.Grade());
        var endM = link.Breaks.Count > 0 ? link.Breaks[0].ChainageM : reach.Given.LengthM;
        for (var index = 1; index < grade.Count && grade[index - 1].ChainageM < endM; index++)
        {
            var (from, to) = (grade[index - 1], grade[index]);
            if (to.ChainageM > from.ChainageM)
            {
                var lower = to.GroundM < from.GroundM ? to : from;
                var staticM = from.StaticLevelM - lower.GroundM;
                var pipe = reach.PipeAt((from.ChainageM + to.ChainageM) / 2);
                yield return Check(link, pipe, lower.ChainageM, staticM);
                if (pipe.Kind == SegmentKind.Parallel)
                {
                    yield return Check(link, link.Segments[0], lower.ChainageM, staticM);
                }
            }
        }
    }

    private SurgeCheck Check(LinkState link, SegmentState pipe, double chainageM, double staticM)
    {
        var givenMPerS = offer.WaveSpeedMPerS(pipe);
        var waveMPerS = givenMPerS > 0 ? givenMPerS : network.Norms.AssumedWaveSpeedMPerS;
        return new(
            link.Id,
            chainageM,
            offer.Name(pipe),
            staticM,
            pipe.SpeedMPerS,
            waveMPerS,
            IsWaveSpeedAssumed: givenMPerS == 0,
            Formulas.SurgeM(waveMPerS, pipe.SpeedMPerS),
            pipe.RatingM,
            pipe.RatingM * (1 + (network.Scheme.Pipework.SurgeAllowancePercent / 100))
        );
    }
}
