using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>
/// Checks one link's pipes against the catalogue and the limits, and works out their flows, losses and costs.
/// </summary>
internal sealed class PipeCheck(Scheme scheme, VerifierFindings findings)
{
    private readonly Dictionary<SizeKey, PipeSize> sizes = SizesByKey(scheme);

    /// <summary>A size that is listed twice is bought at the lower price.</summary>
    public static Dictionary<SizeKey, PipeSize> SizesByKey(Scheme scheme) =>
        scheme
            .Catalogue.GroupBy(size => size.Key(scheme.DefaultRoughness))
            .ToDictionary(same => same.Key, same => same.MinBy(size => size.CostRsPerM)!);

    /// <returns>Empty if the pipes do not make up the link.</returns>
    public SegmentState[] Run(Link link, IReadOnlyList<Segment> segments, double flowLps)
    {
        if (!(link.ExistingDiameterMm is null ? IsNewPipe(link, segments) : IsExistingPipe(link, segments)))
        {
            findings.AtPipe(
                VerifierFindings.BadPipe,
                link.Id,
                $"is not laid as its link allows: the lengths must make {link.LengthM} m, in one size if the scheme "
                    + $"says so, an existing pipe must stay, and a parallel one needs permission."
            );
            return [];
        }

        var states = Evaluate(link, segments, flowLps);
        foreach (var state in states)
        {
            if (state.Kind != SegmentKind.Existing && !sizes.ContainsKey(state.Key()))
            {
                var named = state.Name is null ? "" : $"{state.Name} of ";
                findings.AtPipe(
                    VerifierFindings.BadPipe,
                    link.Id,
                    $"uses {named}{state.DiameterMm} mm with roughness {state.Roughness}, which is not in the "
                        + $"catalogue."
                );
            }

            if (!IsBelowMaxima(state))
            {
                OutsideLimits(link, state);
            }
        }

        return states;
    }

    /// <summary>The minimum headloss is dropped for a link where no way of laying it meets all the limits.</summary>
    /// <param name="possibleFlowsLps">The link's flow in each role that it could take.</param>
    public void CheckMinimum(Link link, IReadOnlyList<SegmentState> states, ReadOnlySpan<double> possibleFlowsLps)
    {
        for (var index = 0; index < states.Count; index++)
        {
            if (!IsAboveMinimum(states[index]) && CanMeetLimits(link, possibleFlowsLps))
            {
                OutsideLimits(link, states[index]);
            }
        }
    }

    private static double HeadlossMPerKm(SegmentState state) => 1000 * state.HeadlossM / state.LengthM;

    private void OutsideLimits(Link link, SegmentState state) =>
        findings.AtPipe(
            VerifierFindings.LimitBroken,
            link.Id,
            $"loses {HeadlossMPerKm(state):0.####} m/km at {state.SpeedMPerS:0.###} m/s in {state.DiameterMm} mm, "
                + $"outside the limits."
        );

    private bool IsNewPipe(Link link, IReadOnlyList<Segment> segments)
    {
        var lengthM = 0.0;
        for (var index = 0; index < segments.Count; index++)
        {
            var segment = segments[index];
            var breaksOneSize = scheme.Pipework.OneSizePerLink && segment.Key() != segments[0].Key();
            if (segment is not { Kind: SegmentKind.New, LengthM: > 0 } || breaksOneSize)
            {
                return false;
            }

            lengthM += segment.LengthM;
        }

        return VerifierFindings.IsWithin(lengthM, link.LengthM, link.LengthM);
    }

    private bool IsExistingPipe(Link link, IReadOnlyList<Segment> segments) =>
        segments switch
        {
            [var only] => only == ExistingPipe(link),
            [var first, { Kind: SegmentKind.Parallel } second] => first == ExistingPipe(link)
                && link.ParallelAllowed
                && second.LengthM == link.LengthM,
            _ => false,
        };

    private Segment ExistingPipe(Link link) =>
        new(
            SegmentKind.Existing,
            link.ExistingDiameterMm ?? 0,
            link.ExistingRoughness ?? scheme.DefaultRoughness,
            link.LengthM
        );

    private SegmentState[] Evaluate(Link link, IReadOnlyList<Segment> segments, double flowLps)
    {
        var sideBySide = link.ExistingDiameterMm is null
            ? 0
            : segments.Sum(segment => Formulas.Conveyance(segment.DiameterMm, segment.Roughness));
        var states = new SegmentState[segments.Count];
        for (var index = 0; index < states.Length; index++)
        {
            var (kind, diameterMm, roughness, lengthM) = segments[index];
            var key = segments[index].Key();
            var bought = kind == SegmentKind.Existing ? null : sizes.GetValueOrDefault(key);
            var conveyance = Formulas.Conveyance(diameterMm, roughness);
            var shareLps = kind == SegmentKind.New ? flowLps : flowLps * (conveyance / sideBySide);
            var frictionM = lengthM * Formulas.HeadlossMPerM(shareLps, conveyance);
            states[index] = new SegmentState(
                kind,
                diameterMm,
                lengthM,
                roughness,
                shareLps,
                Formulas.SpeedMPerS(shareLps, diameterMm),
                frictionM + (frictionM * scheme.MinorLossPercent / 100),
                lengthM * (bought?.CostRsPerM ?? 0)
            )
            {
                Name = key.Name,
                RatingM = kind == SegmentKind.Existing ? link.ExistingRatingM : bought?.RatingM,
            };
        }

        return states;
    }

    private bool IsBelowMaxima(SegmentState state) =>
        VerifierFindings.IsWithin(HeadlossMPerKm(state), 0, scheme.Limits.MaxHeadlossMPerKm ?? double.MaxValue)
        && VerifierFindings.IsWithin(state.SpeedMPerS, 0, scheme.Limits.MaxSpeedMPerS ?? double.MaxValue);

    private bool IsAboveMinimum(SegmentState state) =>
        VerifierFindings.IsWithin(HeadlossMPerKm(state), scheme.Limits.MinHeadlossMPerKm, double.MaxValue);

    private bool CanMeetLimits(Link link, ReadOnlySpan<double> flowsLps)
    {
        foreach (var way in WaysToLay(link))
        {
            foreach (var flowLps in flowsLps)
            {
                if (Evaluate(link, way, flowLps).All(state => IsBelowMaxima(state) && IsAboveMinimum(state)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private IEnumerable<Segment[]> WaysToLay(Link link)
    {
        if (link.ExistingDiameterMm is null)
        {
            return EverySize(SegmentKind.New).Select(size => new[] { size });
        }

        var parallels = link.ParallelAllowed ? EverySize(SegmentKind.Parallel) : [];
        return parallels.Select(size => new[] { ExistingPipe(link), size }).Prepend([ExistingPipe(link)]);

        IEnumerable<Segment> EverySize(SegmentKind kind) =>
            sizes.Keys.Select(size => new Segment(kind, size.DiameterMm, size.Roughness, link.LengthM));
    }
}
