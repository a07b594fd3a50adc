using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>A design's worst case against one limit.</summary>
internal sealed record Check(
    string Name,
    double Worst,
    double? Limit,
    string Unit,
    string Place,
    bool IsMinimum = false
)
{
    // The verifier's own allowance for rounding, so that what it passed is never shown as failing.
    private const double Tolerance = 1e-6;

    public bool IsBroken => Excess > Tolerance * Math.Max(1, Limit ?? 0);

    public string Verdict =>
        this switch
        {
            { Limit: null } => "No limit set",
            { IsBroken: false } => "Met",
            { IsMinimum: true } => "Under the limit",
            _ => "Over the limit",
        };

    private double? Excess => IsMinimum ? Limit - Worst : Worst - Limit;
}

/// <summary>Finds the worst case against each limit that applies.</summary>
internal sealed class WorstCases(SolvedNetwork design)
{
    private readonly Limits limits = design.Scheme.Limits;
    private readonly List<LaidPipe> pipes = [.. LaidPipe.AllOf(design)];

    public static List<Check> Of(SolvedNetwork design) => [.. new WorstCases(design).All().OfType<Check>()];

    private IEnumerable<Check?> All()
    {
        yield return NodePressure();
        yield return PressureAlongPipes();
        yield return OfPipes(
            "Greatest headloss gradient",
            laid => laid.GradientMPerKm,
            limits.MaxHeadlossMPerKm,
            "m/km"
        );
        if (design.IsTree && limits.MinHeadlossMPerKm > 0 && pipes.MinBy(laid => laid.GradientMPerKm) is { } flattest)
        {
            yield return new(
                "Least headloss gradient",
                flattest.GradientMPerKm,
                limits.MinHeadlossMPerKm,
                "m/km",
                Pipe(flattest.Link),
                IsMinimum: true
            );
        }

        yield return OfPipes("Greatest speed", laid => laid.Pipe.SpeedMPerS, limits.MaxSpeedMPerS, "m/s");
        yield return OfPipes(
            "Greatest working pressure",
            laid => design.Link(laid.Link).WorkingPressureM,
            limits.MaxPipePressureM,
            "m"
        );
        yield return OfPipes(
            "Greatest static pressure",
            laid => design.Link(laid.Link).StaticPressureM,
            limits.MaxPipePressureM,
            "m"
        );
        if (design.IsRated)
        {
            yield return AgainstRating("Static pressure nearest its pipe's rating", laid => laid.StaticPressureM, 1);
            yield return Surge();
        }

        yield return TallestTank();
        if (design.Result.Links.MaxBy(link => link.Pump?.PowerKw ?? -1) is { Pump: { } pump } largest)
        {
            yield return new("Largest pump", pump.PowerKw, design.Scheme.Pumps?.MaxPowerKw, "kW", $"pipe {largest.Id}");
        }

        if (design.Result.PerCapita is { } perCapita)
        {
            yield return new(
                ReportTerms.CostPerPerson(perCapita),
                perCapita.CapitalCostRs,
                perCapita.CeilingRs,
                "₹",
                "whole scheme"
            );
        }
    }

    private string Pipe(int link) => $"pipe {design.Link(link).Id}";

    private Check? OfPipes(string name, Func<LaidPipe, double> measure, double? limit, string unit) =>
        pipes.MaxBy(measure) is { } worst ? new(name, measure(worst), limit, unit, Pipe(worst.Link)) : null;

    private Check? NodePressure()
    {
        if (design.Nodes.Count == 0)
        {
            return null;
        }

        var node = design.CriticalNode();
        var place = design.Tank(node) is null
            ? design.Mention(node)
            : $"the main that fills the tank at {design.Mention(node)}";
        return new(
            "Pressure nearest its minimum",
            design.PressureM(node),
            design.NeededPressureM(node),
            "m",
            place,
            IsMinimum: true
        );
    }

    /// <summary>As the water arrives at each surveyed level.</summary>
    private Check? PressureAlongPipes()
    {
        Check? worst = null;
        foreach (var link in design.Links.Where(link => design.GivenLink(link).Profile is { Count: > 0 }))
        {
            var given = design.GivenLink(link);
            var isTurned = given.From != design.Link(link).From;
            var surveyed = given
                .Profile!.Select(point => isTurned ? given.LengthM - point.ChainageM : point.ChainageM)
                .ToHashSet();
            foreach (var piece in design.Pieces(link))
            {
                var pressureM = piece.End.HeadM - piece.End.GroundM;
                var isSurveyed = piece.Kind == PieceKind.Pipe && surveyed.Contains(piece.End.ChainageM);
                if (isSurveyed && (worst is null || pressureM < worst.Worst))
                {
                    var place = $"{Pipe(link)}, {Figures.Fixed(piece.End.ChainageM)} m along";
                    worst = new(
                        "Least pressure along a pipe",
                        pressureM,
                        limits.MinPipePressureM,
                        "m",
                        place,
                        IsMinimum: true
                    );
                }
            }
        }

        return worst;
    }

    /// <param name="allowed">The share of its rating that a pipe may stand at.</param>
    private Check? AgainstRating(string name, Func<LaidPipe, double?> pressureM, double allowed)
    {
        var rated = pipes.Where(laid => laid.Pipe.RatingM is not null && pressureM(laid) is not null);
        if (rated.MaxBy(laid => pressureM(laid)!.Value / laid.Pipe.RatingM!.Value) is not { } worst)
        {
            return null;
        }

        var place = $"{Pipe(worst.Link)}, {PipeNames.Of(worst.Pipe)}";
        return new(name, pressureM(worst)!.Value, allowed * worst.Pipe.RatingM, "m", place);
    }

    private Check? Surge()
    {
        var scheme = design.Scheme;
        var sizes = scheme.Catalogue.ToLookup(size => size.Key(scheme.DefaultRoughness));
        var allowed = 1 + (scheme.Pipework.SurgeAllowancePercent / 100);
        return AgainstRating("Surge nearest what its pipe may stand", WithSurgeM, allowed);

        double? WithSurgeM(LaidPipe laid)
        {
            var size = laid.Pipe.Kind == SegmentKind.Existing ? null : sizes[laid.Pipe.Key()].FirstOrDefault();
            return laid.PumpedStaticPressureM + Formulas.SurgeM(size?.WaveSpeedMPerS ?? 0, laid.Pipe.SpeedMPerS);
        }
    }

    /// <summary>Standard tanks have no limit of height but their list.</summary>
    private Check? TallestTank()
    {
        if (design.Tanks.Count == 0 || design.Scheme.Tanks is not { Models.Count: 0 } tanks)
        {
            return null;
        }

        var node = design.Tanks.MaxBy(tank => design.Tank(tank)!.HeightM);
        return new("Tallest tank", design.Tank(node)!.HeightM, tanks.MaxHeightM, "m", design.Mention(node));
    }
}
