using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>
/// Checks one link's pipes against the catalogue and the limits, and works out their flows, losses and costs.
/// </summary>
internal sealed class PipeCheck(Scheme scheme, VerifierFindings findings)
{
    private readonly Dictionary<(double DiameterMm, double Roughness), double> pricesRsPerM = scheme
        .Catalogue.GroupBy(size => (size.DiameterMm, size.Roughness ?? scheme.DefaultRoughness))
        .ToDictionary(same => same.Key, same => same.Min(size => size.CostRsPerM));

    public (SegmentState[] Segments, double HeadlossM) Run(Link link, Branch branch)
    {
        var segments = branch.Design.Segments;
        if (!(link.ExistingDiameterMm is null ? IsNewPipe(link, segments) : IsExistingPipe(link, segments)))
        {
            findings.AtPipe(
                VerifierFindings.BadPipe,
                link.Id,
                $"is not laid as its link allows: the lengths must make {link.LengthM} m with the larger size first, "
                    + $"an existing pipe must stay, and a parallel one needs permission."
            );
            return ([], 0);
        }

        var states = Evaluate(link, segments, FlowLps(branch, branch.Design.Role));
        foreach (var state in states)
        {
            if (state.Kind != SegmentKind.Existing && !pricesRsPerM.ContainsKey((state.DiameterMm, state.Roughness)))
            {
                findings.AtPipe(
                    VerifierFindings.BadPipe,
                    link.Id,
                    $"uses {state.DiameterMm} mm with roughness {state.Roughness}, which is not in the catalogue."
                );
            }

            if (!IsBelowMaxima(state) || (!IsAboveMinimum(state) && MinimumApplies(link, branch)))
            {
                findings.AtPipe(
                    VerifierFindings.LimitBroken,
                    link.Id,
                    $"loses {HeadlossMPerKm(state):0.####} m/km at {state.SpeedMPerS:0.###} m/s in {state.DiameterMm} "
                        + $"mm, outside the limits."
                );
            }
        }

        return (states, link.ExistingDiameterMm is null ? states.Sum(state => state.HeadlossM) : states[0].HeadlossM);
    }

    public double FlowLps(Branch branch, LinkRole role) =>
        Formulas.DesignFlowLps(branch.CarriedDemandLps, scheme.SupplyHoursOf(role));

    private static double HeadlossMPerKm(SegmentState state) => 1000 * state.HeadlossM / state.LengthM;

    private static bool IsNewPipe(Link link, IReadOnlyList<Segment> segments)
    {
        var (lengthM, upstreamMm) = (0.0, double.PositiveInfinity);
        for (var index = 0; index < segments.Count; index++)
        {
            if (
                segments[index] is not { Kind: SegmentKind.New, LengthM: > 0 } segment
                || segment.DiameterMm > upstreamMm
            )
            {
                return false;
            }

            (lengthM, upstreamMm) = (lengthM + segment.LengthM, segment.DiameterMm);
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
            var conveyance = Formulas.Conveyance(diameterMm, roughness);
            var shareLps = kind == SegmentKind.New ? flowLps : flowLps * (conveyance / sideBySide);
            var costRs =
                kind == SegmentKind.Existing ? 0 : lengthM * pricesRsPerM.GetValueOrDefault((diameterMm, roughness));
            states[index] = new SegmentState(
                kind,
                diameterMm,
                lengthM,
                roughness,
                shareLps,
                Formulas.SpeedMPerS(shareLps, diameterMm),
                lengthM * Formulas.HeadlossMPerM(shareLps, conveyance),
                costRs
            );
        }

        return states;
    }

    private bool IsBelowMaxima(SegmentState state) =>
        VerifierFindings.IsWithin(HeadlossMPerKm(state), 0, scheme.Limits.MaxHeadlossMPerKm ?? double.MaxValue)
        && VerifierFindings.IsWithin(state.SpeedMPerS, 0, scheme.Limits.MaxSpeedMPerS ?? double.MaxValue);

    private bool IsAboveMinimum(SegmentState state) =>
        VerifierFindings.IsWithin(HeadlossMPerKm(state), scheme.Limits.MinHeadlossMPerKm, double.MaxValue);

    /// <summary>
    /// The minimum headloss is dropped for a link where no way of laying it, in either role, meets all the limits.
    /// </summary>
    private bool MinimumApplies(Link link, Branch branch)
    {
        var ways = link.ExistingDiameterMm is null
            ? EverySize(SegmentKind.New).Select(size => new[] { size })
            : EverySize(SegmentKind.Parallel)
                .Where(_ => link.ParallelAllowed)
                .Select(size => new[] { ExistingPipe(link), size })
                .Append([ExistingPipe(link)]);
        return ways.Any(way =>
            Enum.GetValues<LinkRole>()
                .Any(role =>
                    Evaluate(link, way, FlowLps(branch, role))
                        .All(state => IsBelowMaxima(state) && IsAboveMinimum(state))
                )
        );

        IEnumerable<Segment> EverySize(SegmentKind kind) =>
            pricesRsPerM.Keys.Select(size => new Segment(kind, size.DiameterMm, size.Roughness, link.LengthM));
    }
}
