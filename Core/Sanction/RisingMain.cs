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
    private readonly LinkState first;
    private readonly PumpState pump;
    private readonly SegmentState? existing;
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
    public RisingMain(Scheme scheme, Reach start, (double Least, double Most) allowedKw)
    {
        this.scheme = scheme;
        first = start.State;
        pump = first.Pump!;
        (leastKw, mostKw) = allowedKw;
        existing = first.Segments[0].Kind == SegmentKind.Existing ? first.Segments[0] : null;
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
    public IReadOnlyList<string> Pipes => [.. pipes.Distinct()];

    public bool Includes(Reach reach) => reaches.Contains(reach);

    /// <param name="spareBeyondM">How much more lift the pipes beyond it would stand.</param>
    public RisingMainOption[] Options(double spareBeyondM)
    {
        RisingMainOption designed = new(
            null,
            fastestMPerS,
            frictionM,
            pump.HeadM,
            pump.PowerKw,
            pipeRs,
            pump.CapitalRs,
            pump.EnergyRs,
            null
        );
        var options = hasChoice ? WorthComparing(spareBeyondM) : [];
        if (options.Count == 0)
        {
            return [designed];
        }

        var cheapest = options.IndexOf(options.MinBy(option => (option.Objection is not null, option.LifetimeRs()))!);
        return [designed, .. options.Take(Math.Max(0, cheapest - SizesEitherSide)..(cheapest + SizesEitherSide + 1))];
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
                pipes.Add((pipe.Kind == SegmentKind.Existing ? "existing " : "") + PipeNames.Of(pipe.Key()));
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
        var widestFirst = scheme.Catalogue.OrderByDescending(Conveyance).ThenBy(size => size.CostRsPerM);
        List<RisingMainOption> options = [];
        foreach (var size in widestFirst)
        {
            var option = Option(size, spareBeyondM);
            var isOutdone = options.Count > 0 && options[^1].PipeRs <= option.PipeRs;
            if (!isOutdone && Stands(size, option))
            {
                options.Add(option);
            }
        }

        options.Reverse();
        return options;
    }

    private double Conveyance(PipeSize size) =>
        Formulas.Conveyance(size.DiameterMm, size.Roughness ?? scheme.DefaultRoughness);

    private double ExistingConveyance() =>
        existing is null ? 0 : Formulas.Conveyance(existing.DiameterMm, existing.Roughness);

    /// <summary>Beside an existing pipe, a size takes only its share of the flow.</summary>
    private double FlowLps(PipeSize size) =>
        first.FlowLps * Conveyance(size) / (Conveyance(size) + ExistingConveyance());

    private RisingMainOption Option(PipeSize size, double spareBeyondM)
    {
        var (settings, limits) = (scheme.Pumps!, scheme.Limits);
        var gradient = Formulas.HeadlossMPerM(FlowLps(size), Conveyance(size)) * (1 + (scheme.MinorLossPercent / 100));
        var neededM = needs.Max(need => need.HeadM + (gradient * need.ChainageM)) - suctionHeadM;
        var kwPerM = Formulas.PumpKwPerM(first.FlowLps, settings.EfficiencyPercent);
        var powerKw = Math.Max(neededM * kwPerM, leastKw);
        var headM = powerKw / kwPerM;
        var besideMPerS = existing is null
            ? 0
            : Formulas.SpeedMPerS(first.FlowLps - FlowLps(size), existing.DiameterMm);
        var speedMPerS = Math.Max(besideMPerS, Formulas.SpeedMPerS(FlowLps(size), size.DiameterMm));
        (bool Holds, RisingMainObjection What)[] objections =
        [
            (speedMPerS > limits.MaxSpeedMPerS, RisingMainObjection.TooFast),
            (1000 * gradient > limits.MaxHeadlossMPerKm, RisingMainObjection.HeadlossTooHigh),
            (1000 * gradient < limits.MinHeadlossMPerKm, RisingMainObjection.HeadlossTooLow),
            (headM > (mostKw / kwPerM) + ToleranceM, RisingMainObjection.PumpTooLarge),
            (headM - pump.HeadM > Math.Max(0, spareBeyondM) + ToleranceM, RisingMainObjection.StrainsPipesBeyond),
        ];
        var ofDesign = powerKw / pump.PowerKw;
        return new(
            (existing is null ? "" : "Existing + ") + PipeNames.Of(size.Key(scheme.DefaultRoughness)),
            speedMPerS,
            gradient * LengthM,
            headM,
            powerKw,
            size.CostRsPerM * LengthM,
            pump.StationRs + (ofDesign * (pump.CapitalRs - pump.StationRs)),
            ofDesign * pump.EnergyRs,
            objections
                .Where(objection => objection.Holds)
                .Select(objection => (RisingMainObjection?)objection.What)
                .FirstOrDefault()
        );
    }

    private bool Stands(PipeSize size, RisingMainOption option)
    {
        var staticM = staticLevelM + option.HeadM - pump.HeadM - lowestGroundM - ToleranceM;
        var peakM = staticM + Formulas.SurgeM(size.WaveSpeedMPerS, Formulas.SpeedMPerS(FlowLps(size), size.DiameterMm));
        if (staticM > existing?.RatingM)
        {
            return false;
        }

        return size.RatingM is not { } ratingM
            || (staticM <= ratingM && peakM <= ratingM * (1 + (scheme.Pipework.SurgeAllowancePercent / 100)));
    }
}
