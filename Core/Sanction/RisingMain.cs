using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>
/// The pipe that carries a pump's whole flow, and what other sizes would cost. Each must bring the water to its end at
/// the designed head, so that nothing beyond it changes.
/// </summary>
internal sealed class RisingMain
{
    private const int SizesEitherSide = 3;
    private const double ToleranceM = 1e-6;

    private readonly Scheme scheme;
    private readonly PipesOnOffer offer;
    private readonly LinkState first;
    private readonly PumpState pump;
    private readonly SegmentState? existing;
    private readonly double existingConveyance;
    private readonly bool hasChoice;
    private readonly List<string> pipes = [];
    private readonly HashSet<Reach> reaches = [];
    private readonly List<(double ChainageM, double HeadM)> needs = [];
    private readonly double leastKw;
    private readonly double mostKw;
    private readonly double staticLevelM;
    private readonly double suctionHeadM;
    private double lowestGroundM;
    private double frictionM;
    private double pipeRs;
    private double fastestMPerS;

    /// <param name="allowedKw">The powers that its pump may have.</param>
    public RisingMain(Scheme scheme, PipesOnOffer offer, Reach start, (double Least, double Most) allowedKw)
    {
        this.scheme = scheme;
        this.offer = offer;
        first = start.State;
        pump = first.Pump!;
        (leastKw, mostKw) = allowedKw;
        existing = first.Segments[0].Kind == SegmentKind.Existing ? first.Segments[0] : null;
        existingConveyance = existing is null ? 0 : Formulas.Conveyance(existing.DiameterMm, existing.Roughness);
        hasChoice = existing is null || start.Given.ParallelAllowed;
        var delivery = start.Grade().Last(point => point.ChainageM == 0);
        staticLevelM = delivery.StaticLevelM;
        suctionHeadM = delivery.HeadM - pump.HeadM;
        lowestGroundM = delivery.GroundM;
        for (var reach = start; reach is not null; reach = Next(reach))
        {
            Add(reach);
        }

        needs.Add((LengthM, delivery.HeadM - frictionM));
    }

    public double LengthM { get; private set; }

    /// <summary>The sizes that it is designed in.</summary>
    public IReadOnlyList<string> Pipes => pipes.Distinct().ToArray();

    public bool Includes(Reach reach) => reaches.Contains(reach);

    public RisingMainOption AsDesigned =>
        new(null, fastestMPerS, frictionM, pump.HeadM, pump.PowerKw, pipeRs, pump.CapitalRs, pump.EnergyRs, null);

    /// <summary>The cheapest single size, and those next to it.</summary>
    /// <param name="spareBeyondM">How much more lift the pipes beyond it would stand.</param>
    public IEnumerable<RisingMainOption> Alternatives(double spareBeyondM)
    {
        var options = hasChoice ? WorthComparing(spareBeyondM) : [];
        if (options.Count == 0)
        {
            return [];
        }

        var anyKeepsLimits = options.Exists(option => option.Objection is null);
        var candidates = options.Where(option => option.Objection is null || !anyKeepsLimits);
        var cheapest = options.IndexOf(candidates.MinBy(option => option.LifetimeRs())!);
        return options.Take(Math.Max(0, cheapest - SizesEitherSide)..(cheapest + SizesEitherSide + 1));
    }

    /// <summary>The main goes on through a bare junction, in new pipe.</summary>
    private Reach? Next(Reach reach)
    {
        var (link, end) = (reach.State, reach.To);
        var isClear =
            link is { Breaks.Count: 0, ValveDropM: 0, Segments: [{ Kind: SegmentKind.New }, ..] }
            && end is { Tank: null, Node: not null }
            && scheme.DemandLps(end.Node) == 0;
        return
            isClear
            && end.FirstOutlet is { NextOutlet: null } next
            && next.State
                is { Pump: null, Segments: [{ Kind: SegmentKind.New }, ..], Breaks: not [{ ChainageM: 0 }, ..] }
            && Math.Abs(next.State.FlowLps - link.FlowLps) <= 1e-9 * link.FlowLps
            ? next
            : null;
    }

    private void Add(Reach reach)
    {
        var link = reach.State;
        var endM = link.Breaks.Count > 0 ? link.Breaks[0].ChainageM : reach.Given.LengthM;
        if (reaches.Count > 0)
        {
            needs.Add((LengthM, reach.From.GroundM + scheme.MinPressureM(reach.From.Node!)));
        }

        foreach (var point in reach.Grade().Where(point => point.ChainageM > 0 && point.ChainageM <= endM))
        {
            lowestGroundM = Math.Min(lowestGroundM, point.GroundM);
            if (point.ChainageM < endM)
            {
                needs.Add((LengthM + point.ChainageM, point.GroundM + scheme.Limits.MinPipePressureM));
            }
        }

        var leftM = endM;
        foreach (var pipe in link.Segments)
        {
            var isBeside = pipe.Kind == SegmentKind.Parallel;
            var share = Math.Clamp((isBeside ? endM : leftM) / pipe.LengthM, 0, 1);
            pipeRs += share * pipe.CostRs;
            frictionM += isBeside ? 0 : share * pipe.HeadlossM;
            leftM -= pipe.LengthM;
            if (share * pipe.LengthM > ToleranceM)
            {
                fastestMPerS = Math.Max(fastestMPerS, pipe.SpeedMPerS);
                pipes.Add(offer.Name(pipe));
            }
        }

        reaches.Add(reach);
        LengthM += endM;
    }

    /// <summary>
    /// Narrowest first: the sizes that stand the pressure, unless a smoother or wider one is no dearer.
    /// </summary>
    private List<RisingMainOption> WorthComparing(double spareBeyondM)
    {
        List<RisingMainOption> options = [];
        foreach (var pipe in offer.WidestFirst)
        {
            var isOutdone = options.Count > 0 && options[^1].PipeRs <= pipe.Size.CostRsPerM * LengthM;
            if (!isOutdone && Option(pipe, spareBeyondM) is { } option)
            {
                options.Add(option);
            }
        }

        options.Reverse();
        return options;
    }

    /// <returns>Null if it cannot stand the pressure.</returns>
    private RisingMainOption? Option(OfferedPipe pipe, double spareBeyondM)
    {
        // Beside an existing pipe, it takes only its share of the flow.
        var flowLps = first.FlowLps * pipe.Conveyance / (pipe.Conveyance + existingConveyance);
        var gradient = Formulas.HeadlossMPerM(flowLps, pipe.Conveyance) * (1 + (scheme.MinorLossPercent / 100));
        var kwPerM = Formulas.PumpKwPerM(first.FlowLps, scheme.Pumps!.EfficiencyPercent);
        var headM = leastKw / kwPerM;
        foreach (var need in needs)
        {
            headM = Math.Max(headM, need.HeadM + (gradient * need.ChainageM) - suctionHeadM);
        }

        var speedMPerS = Formulas.SpeedMPerS(flowLps, pipe.Size.DiameterMm);
        if (!Stands(pipe.Size, headM, speedMPerS))
        {
            return null;
        }

        var besideMPerS = existing is null ? 0 : Formulas.SpeedMPerS(first.FlowLps - flowLps, existing.DiameterMm);
        var fasterMPerS = Math.Max(speedMPerS, besideMPerS);
        var ofDesign = headM / pump.HeadM;
        return new(
            existing is null ? pipe.Name : $"Existing + {pipe.Name}",
            fasterMPerS,
            gradient * LengthM,
            headM,
            headM * kwPerM,
            pipe.Size.CostRsPerM * LengthM,
            pump.StationRs + (ofDesign * (pump.CapitalRs - pump.StationRs)),
            ofDesign * pump.EnergyRs,
            BrokenLimit(fasterMPerS, 1000 * gradient) ?? Excess(headM - ToleranceM, mostKw / kwPerM, spareBeyondM)
        );
    }

    private RisingMainObjection? BrokenLimit(double speedMPerS, double headlossMPerKm) =>
        headlossMPerKm switch
        {
            _ when speedMPerS > scheme.Limits.MaxSpeedMPerS => RisingMainObjection.TooFast,
            _ when headlossMPerKm > scheme.Limits.MaxHeadlossMPerKm => RisingMainObjection.HeadlossTooHigh,
            _ when headlossMPerKm < scheme.Limits.MinHeadlossMPerKm => RisingMainObjection.HeadlossTooLow,
            _ => null,
        };

    private RisingMainObjection? Excess(double headM, double mostHeadM, double spareBeyondM)
    {
        if (headM > mostHeadM)
        {
            return RisingMainObjection.PumpTooLarge;
        }

        return headM > pump.HeadM + Math.Max(0, spareBeyondM) ? RisingMainObjection.StrainsPipesBeyond : null;
    }

    private bool Stands(PipeSize size, double headM, double speedMPerS)
    {
        var staticM = staticLevelM + headM - pump.HeadM - lowestGroundM - ToleranceM;
        var peakM = staticM + Formulas.SurgeM(size.WaveSpeedMPerS, speedMPerS);
        var allowedM = size.RatingM * (1 + (scheme.Pipework.SurgeAllowancePercent / 100));
        return !(staticM > size.RatingM || staticM > existing?.RatingM || peakM > allowedM);
    }
}
