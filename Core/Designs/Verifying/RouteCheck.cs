using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>What becomes of the water between a link's pump and its valve.</summary>
/// <param name="WorkingPressureM">The greatest anywhere along it, as is the static pressure.</param>
internal readonly record struct Passage(
    Water End,
    IReadOnlyList<BreakState> Breaks,
    double HeadlossM,
    double WorkingPressureM,
    double StaticPressureM
);

/// <summary>
/// Follows the water over a link's ground, checking its pressure, its breaks and each stretch's pipes.
/// </summary>
internal sealed class RouteCheck(Scheme scheme, VerifierFindings findings)
{
    // Chainages are sums of lengths, so two that should be equal may differ by rounding.
    private const double SamePlaceM = 1e-6;

    private readonly bool isCutByClass = scheme.IsRated() || scheme.PressureBreaks.Count > 0;
    private readonly RatingCheck ratings = new(scheme, findings);
    private readonly List<GroundMark> surveyed = [];
    private readonly List<GroundMark> subdivided = [];

    public Passage Run(in LinkDuty duty, SegmentState[] segments, Water water)
    {
        var isOneStretch = duty.Link.ExistingDiameterMm is not null || scheme.Pipework.OneSizePerLink;
        var marks = Marks(duty, isOneStretch);
        var planned = duty.Design.Breaks;
        BreakState[] breaks = planned.Count == 0 ? [] : new BreakState[planned.Count];
        var run = new PipeRun(segments);
        var (built, lostM, workingM, staticM) = (0, 0.0, double.NegativeInfinity, double.NegativeInfinity);
        for (var next = 1; next < marks.Count; )
        {
            var start = marks[next - 1];
            if (built < planned.Count && Math.Abs(planned[built].ChainageM - start.ChainageM) <= SamePlaceM)
            {
                breaks[built] = Break(duty, planned[built].Name, start, water);
                water = new Water(breaks[built].OutletHeadM, breaks[built].OutletHeadM);
                built++;
            }

            workingM = Math.Max(workingM, water.HeadM - start.GroundM);
            var firstSegment = run.SegmentAt(start.ChainageM + SamePlaceM);
            var (lastSegment, lowestM) = (firstSegment, start.GroundM);
            for (var end = isOneStretch ? marks.Count - 1 : next; next <= end; next++)
            {
                var mark = marks[next];
                lastSegment = run.SegmentAt(mark.ChainageM - SamePlaceM);
                var lostByHereM = run.HeadlossToM(mark.ChainageM);
                water = water with { HeadM = water.HeadM - (lostByHereM - lostM) };
                lostM = lostByHereM;
                lowestM = Math.Min(lowestM, mark.GroundM);
                workingM = Math.Max(workingM, water.HeadM - mark.GroundM);
                if (next < marks.Count - 1)
                {
                    CheckPressure(duty.Link, mark, water);
                }
            }

            // An existing pipe and a parallel one lie side by side.
            var laid = duty.Link.ExistingDiameterMm is null
                ? segments.AsSpan(firstSegment..(lastSegment + 1))
                : segments;
            CheckOrder(duty.Link, laid);
            ratings.Run(duty.Link, start.ChainageM, laid, water.LevelM - lowestM, water.IsPumped);
            staticM = Math.Max(staticM, water.LevelM - lowestM);
        }

        if (built < planned.Count)
        {
            findings.AtPipe(
                VerifierFindings.BadBreak,
                duty.Link.Id,
                $"has a pressure break at {planned[built].ChainageM:0.##} m, which is out of order or not at the start "
                    + $"of a stretch."
            );
        }

        return new Passage(water, breaks, lostM, workingM, staticM);
    }

    /// <summary>The link's ends, its profile points and its cuts. The list is reused for the next link.</summary>
    private List<GroundMark> Marks(in LinkDuty duty, bool isOneStretch)
    {
        var againstFlow = duty.Link.Profile is not null && duty.Link.From != duty.From.NodeId;
        GroundMark.Survey(duty.Link, againstFlow, duty.From.GroundM, duty.To.GroundM, surveyed);
        if (isOneStretch || !isCutByClass)
        {
            return surveyed;
        }

        subdivided.Clear();
        for (var piece = 1; piece < surveyed.Count; piece++)
        {
            var from = surveyed[piece - 1];
            var lengthM = surveyed[piece].ChainageM - from.ChainageM;
            var riseM = surveyed[piece].GroundM - from.GroundM;
            var parts = Math.Max(1, Math.Ceiling(Math.Round(Math.Abs(riseM) / scheme.Pipework.ClassStepM, 9)));
            for (var part = 0; part < parts; part++)
            {
                var share = part / parts;
                subdivided.Add(new GroundMark(from.ChainageM + (share * lengthM), from.GroundM + (share * riseM)));
            }
        }

        subdivided.Add(surveyed[^1]);
        return subdivided;
    }

    private BreakState Break(in LinkDuty duty, string name, GroundMark place, Water arriving)
    {
        var id = duty.Link.Id;
        var kind = scheme.PressureBreaks.FirstOrDefault(kind => kind.Name == name);
        if (kind is null)
        {
            findings.AtPipe(VerifierFindings.BadBreak, id, $"has a pressure break '{name}', which is not on offer.");
        }

        if (place.ChainageM == 0 && duty.Design.PumpPowerKw > 0)
        {
            findings.AtPipe(VerifierFindings.BadBreak, id, $"starts with both a pump and a pressure break.");
        }

        var outletHeadM = place.GroundM + (kind?.OutletPressureM ?? 0);
        if (!(arriving.HeadM >= outletHeadM - Verifier.HeadToleranceM))
        {
            findings.AtPipe(
                VerifierFindings.BadBreak,
                id,
                $"brings a head of {arriving.HeadM:0.######} m to its pressure break at {place.ChainageM:0.##} m, "
                    + $"which needs {outletHeadM:0.######} m."
            );
        }

        return new BreakState(place.ChainageM, name, kind?.CostRs ?? 0)
        {
            GroundM = place.GroundM,
            InletHeadM = arriving.HeadM,
            OutletHeadM = outletHeadM,
        };
    }

    private void CheckPressure(Link link, GroundMark place, Water water)
    {
        var pressureM = water.HeadM - place.GroundM;
        var neededM = scheme.Limits.MinPipePressureM;
        if (!(pressureM >= neededM - Verifier.HeadToleranceM))
        {
            findings.AtPipe(
                VerifierFindings.LowPressure,
                link.Id,
                $"has {pressureM:0.######} m of pressure at {place.ChainageM:0.##} m, and needs {neededM} m."
            );
        }
    }

    private void CheckOrder(Link link, ReadOnlySpan<SegmentState> stretch)
    {
        for (var index = 1; index < stretch.Length; index++)
        {
            if (stretch[index].Kind == SegmentKind.New && stretch[index].DiameterMm > stretch[index - 1].DiameterMm)
            {
                findings.AtPipe(VerifierFindings.BadPipe, link.Id, $"has the smaller size upstream within a stretch.");
            }
        }
    }
}
