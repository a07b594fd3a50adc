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

    public static List<Check> Of(SolvedNetwork design) => [.. new WorstCases(design).All().OfType<Check>()];

    private IEnumerable<Check?> All()
    {
        yield return NodePressure();
        yield return PressureAlongPipes();

        // One pass, since a large scheme has no room for a list of its pipes.
        var rules = PipeRules();
        foreach (var laid in LaidPipe.AllOf(design))
        {
            rules.ForEach(rule => rule.Consider(laid));
        }

        foreach (var rule in rules)
        {
            yield return rule.Worst(design);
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

    private List<PipeRule> PipeRules()
    {
        List<PipeRule> rules =
        [
            new("Greatest headloss gradient", "m/km", laid => laid.GradientMPerKm, limits.MaxHeadlossMPerKm),
        ];
        if (design.IsTree && limits.MinHeadlossMPerKm > 0)
        {
            rules.Add(
                new("Least headloss gradient", "m/km", laid => laid.GradientMPerKm, limits.MinHeadlossMPerKm)
                {
                    IsMinimum = true,
                }
            );
        }

        var mostM = limits.MaxPipePressureM;
        rules.Add(new("Greatest speed", "m/s", laid => laid.Pipe.SpeedMPerS, limits.MaxSpeedMPerS));
        rules.Add(new("Greatest working pressure", "m", laid => design.Link(laid.Link).WorkingPressureM, mostM));
        rules.Add(new("Greatest static pressure", "m", laid => design.Link(laid.Link).StaticPressureM, mostM));
        if (design.IsRated)
        {
            rules.Add(
                new("Static pressure nearest its pipe's rating", "m", laid => laid.StaticPressureM, 1)
                {
                    IsPerRating = true,
                }
            );
            rules.Add(Surge());
        }

        return rules;
    }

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
                    var place = $"pipe {given.Id},  {Figures.Fixed(piece.End.ChainageM)} m along";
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

    private PipeRule Surge()
    {
        var scheme = design.Scheme;
        var sizes = scheme.Catalogue.ToLookup(size => size.Key(scheme.DefaultRoughness));
        var allowed = 1 + (scheme.Pipework.SurgeAllowancePercent / 100);
        return new("Surge nearest what its pipe may stand", "m", WithSurgeM, allowed) { IsPerRating = true };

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

    /// <summary>A limit on pipes, and the worst of the pipes that it has been shown.</summary>
    /// <param name="measure">Null for a pipe that the rule says nothing of.</param>
    private sealed class PipeRule(string name, string unit, Func<LaidPipe, double?> measure, double? limit)
    {
        private LaidPipe? worst;
        private double worstSeverity = double.NegativeInfinity;

        public bool IsMinimum { get; init; }

        /// <summary>Whether the limit is a multiple of each pipe's own rating.</summary>
        public bool IsPerRating { get; init; }

        public void Consider(LaidPipe laid)
        {
            var value = IsPerRating ? measure(laid) / laid.Pipe.RatingM : measure(laid);
            var severity = IsMinimum ? -value : value;
            if (severity > worstSeverity)
            {
                (worst, worstSeverity) = (laid, severity.Value);
            }
        }

        public Check? Worst(SolvedNetwork design)
        {
            if (worst is null)
            {
                return null;
            }

            var (value, place) = (measure(worst)!.Value, $"pipe {design.Link(worst.Link).Id}");
            return IsPerRating
                ? new(name, value, limit * worst.Pipe.RatingM, unit, $"{place}, {PipeNames.Of(worst.Pipe)}")
                : new(name, value, limit, unit, place, IsMinimum);
        }
    }
}
