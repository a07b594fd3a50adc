using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>What the verifier found: the worst case against each limit, and its messages.</summary>
internal static class CheckTables
{
    // The verifier's own allowance for rounding, so that what it passed is never shown as failing.
    private const double Tolerance = 1e-6;

    public static Table Checks(SolvedNetwork design) =>
        Table
            .Of("Checks", Of(design).OfType<Check>())
            .Prose("Check", check => check.Name)
            .Number("This design", "", Format.TwoDecimals, check => check.Worst)
            .Number("Limit", "", Format.TwoDecimals, check => check.Limit)
            .Text("Unit", check => check.Unit)
            .Prose("Where", check => check.Place)
            .Text("Result", check => check.Verdict)
            .Build(flagged: check => check.IsBroken);

    public static Table Findings(IEnumerable<Diagnostic> diagnostics) =>
        Table
            .Of("Findings", diagnostics.OrderByDescending(finding => finding.Severity))
            .Text("Kind", finding => ReportTerms.Of(finding.Severity))
            .Prose("Where", finding => finding.Location)
            .Prose("Finding", finding => finding.Message)
            .Text("Code", finding => finding.Code)
            .Build(flagged: finding => finding.Severity == Severity.Error);

    private static IEnumerable<Check?> Of(SolvedNetwork design)
    {
        var (scheme, limits, links) = (design.Scheme, design.Scheme.Limits, design.Result.Links);
        if (design.Nodes.Count > 0)
        {
            var node = design.CriticalNode();
            var minimumM = design.Network[node].MinPressureM;
            var place = design.Tank(node) is null
                ? design.Mention(node)
                : $"inlet of the tank at {design.Mention(node)}";
            yield return new(
                "Pressure nearest its minimum",
                minimumM + design.SparePressureM(node),
                minimumM,
                "m",
                place,
                IsMinimum: true
            );
        }

        yield return Greatest(
            "Greatest headloss gradient",
            links,
            link => link.Segments.Max(DesignTables.GradientMPerKm),
            limits.MaxHeadlossMPerKm,
            "m/km",
            Pipe
        );
        if (limits.MinHeadlossMPerKm > 0 && links.MinBy(LeastGradient) is { } flattest)
        {
            yield return new(
                "Least headloss gradient",
                LeastGradient(flattest),
                limits.MinHeadlossMPerKm,
                "m/km",
                Pipe(flattest),
                IsMinimum: true
            );
        }

        yield return Greatest(
            "Greatest speed",
            links,
            link => link.Segments.Max(pipe => pipe.SpeedMPerS),
            limits.MaxSpeedMPerS,
            "m/s",
            Pipe
        );
        yield return Greatest(
            "Greatest working pressure",
            links,
            link => link.WorkingPressureM,
            limits.MaxPipePressureM,
            "m",
            Pipe
        );
        yield return Greatest(
            "Greatest static pressure",
            links,
            link => link.StaticPressureM,
            limits.MaxPipePressureM,
            "m",
            Pipe
        );
        yield return Greatest(
            "Tallest tank",
            design.Tanks,
            node => design.Tank(node)!.HeightM,
            scheme.Tanks?.MaxHeightM,
            "m",
            design.Mention
        );
        yield return Greatest(
            "Largest pump",
            [.. design.Pumps.Select(design.Link)],
            link => link.Pump!.PowerKw,
            scheme.Pumps?.MaxPowerKw,
            "kW",
            Pipe
        );
        if (design.Result.PerCapita is { } perCapita)
        {
            yield return new(
                "Capital cost per person",
                perCapita.CapitalCostRs,
                perCapita.CeilingRs,
                "₹",
                "whole scheme"
            );
        }

        static string Pipe(LinkState link) => $"pipe {link.Id}";
        static double LeastGradient(LinkState link) => link.Segments.Min(DesignTables.GradientMPerKm);
    }

    private static Check? Greatest<T>(
        string name,
        IReadOnlyList<T> items,
        Func<T, double> measure,
        double? limit,
        string unit,
        Func<T, string> place
    ) =>
        items.Count > 0 && items.MaxBy(measure) is { } worst
            ? new(name, measure(worst), limit, unit, place(worst))
            : null;

    private sealed record Check(
        string Name,
        double Worst,
        double? Limit,
        string Unit,
        string Place,
        bool IsMinimum = false
    )
    {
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
}
