using WaterOpt.Core.Designs;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>What the page opens with: the cost, its parts, what is built and what it saves.</summary>
internal sealed class HeadlineSection(SolvedNetwork design, Comparison? comparison)
{
    private const int MostSavings = 6;

    public string Headline => Figures.Headline(design.Cost.TotalRs);

    public string Exact => Figures.Rupees(design.Cost.TotalRs);

    public string Capital => Figures.Headline(design.Cost.CapitalRs);

    /// <summary>Null unless energy is part of the cost.</summary>
    public int? EnergyYears => design.Cost.PumpEnergyRs > 0 ? design.Scheme.Pumps!.LifetimeYears : null;

    public bool IsProven => design.Result.Status == ResultStatus.Optimal;

    public string Gap => Figures.Percent(design.Result.Solver?.Gap ?? 1);

    public string GapRupees => Figures.Headline((design.Result.Solver?.Gap ?? 1) * design.Cost.TotalRs);

    public IReadOnlyList<CostPart> Parts => CostPart.Of(design.Cost, design.Cost.TotalRs);

    public IReadOnlyList<Tile> Tiles => [.. new[] { PerPerson(), Energy(), Pipes(), Tanks() }.OfType<Tile>()];

    /// <summary>
    /// Against each other iteration. In a sweep, only the point that leaves the base as it is gives a fair comparison.
    /// </summary>
    public IReadOnlyList<Tile> Savings
    {
        get
        {
            var rows = comparison?.Rows ?? [];
            var fair = rows.Where(row =>
                    row.Iteration == rows[0].Iteration && row.Changes.SequenceEqual(rows[0].Changes)
                )
                .Select(Point)
                .ToHashSet();
            return
            [
                .. rows.Where(row => fair.Contains(Point(row)))
                    .DistinctBy(row => row.Iteration)
                    .Skip(1)
                    .Take(MostSavings)
                    .Select(Saving),
            ];

            static string Point(ComparisonRow row) => string.Join(", ", ReportTerms.Settings(row.Sweep));
        }
    }

    private Tile Saving(ComparisonRow row)
    {
        var name = UserText.Line(ReportTerms.Iteration(row.Iteration), 120);
        if (row.Cost is not { TotalRs: var otherRs })
        {
            return new(name, ReportTerms.Of(row.Status), "", "muted");
        }

        var savedRs = otherRs - design.Cost.TotalRs;
        var caution = row.Status == ResultStatus.Feasible ? ", not proven cheapest" : "";
        var other = $"{Figures.Headline(otherRs)} in all{caution}.";
        var (amount, share) = (
            Figures.Headline(Math.Abs(savedRs)),
            Math.Abs(savedRs) / Math.Max(otherRs, design.Cost.TotalRs)
        );
        return savedRs switch
        {
            >= 1 => new(name, $"{amount} more", $"{other} This design saves {Figures.Percent(share)}."),
            <= -1 => new(name, $"{amount} less", $"{other} That is {Figures.Percent(share)} cheaper."),
            _ => new(name, "The same", ""),
        };
    }

    private Tile? PerPerson()
    {
        if (design.Result.PerCapita is not { } perCapita)
        {
            return null;
        }

        const string label = "Capital cost per person";
        var cost = Figures.Rupees(perCapita.CapitalCostRs);
        var people =
            Figures.Fixed(perCapita.Population)
            + (perCapita.Estimated ? " people, estimated from the demands" : " people");
        if (perCapita.CeilingRs is not { } ceilingRs)
        {
            return new(label, cost, $"For {people}");
        }

        var ceiling = $"the ceiling of {Figures.Rupees(ceilingRs)}, for {people}";
        return perCapita.CapitalCostRs > ceilingRs
            ? new(label, cost, $"Over {ceiling}", "bad")
            : new(label, cost, $"Within {ceiling}", "good");
    }

    private Tile Energy()
    {
        const string label = "Yearly energy bill";
        if (design.Pumps.Count == 0)
        {
            return new(label, "None", "No pumps: water flows by gravity");
        }

        var powerKw = design.Pumps.Sum(link => design.Link(link).Pump!.PowerKw);
        var pumps = $"{Figures.Count(design.Pumps.Count, "pump")}, {Figures.Fixed(powerKw, 1)} kW in all";
        return new(label, Figures.Headline(design.Result.YearlyEnergyRs ?? 0), pumps);
    }

    private Tile Pipes()
    {
        var length = Figures.Length(design.Scheme.Links.Sum(link => link.LengthM));
        var network = $"Of a {length} network with {Figures.Count(design.Count, "node")}";
        return new("New pipe", Figures.Length(new CostTables(design).NewPipeM), network);
    }

    private Tile? Tanks() =>
        design.Tanks.Count == 0
            ? null
            : new(
                "Tanks",
                Figures.Fixed(design.Tanks.Count),
                $"Holding {Figures.Fixed(design.Result.Tanks.Sum(tank => tank.CapacityL))} litres"
            );
}

/// <param name="Tone">good, bad, muted, or empty.</param>
internal sealed record Tile(string Label, string Figure, string Detail, string Tone = "");

/// <param name="Width">In percent of its bar.</param>
internal sealed record CostPart(string Name, string Style, string Amount, string Share, double Width)
{
    /// <param name="fullBarRs">The cost that fills the bar.</param>
    public static IReadOnlyList<CostPart> Of(CostBreakdown cost, double fullBarRs)
    {
        (string Name, string Style, double Rs)[] parts =
        [
            ("Pipes", "pipes", cost.PipesRs),
            ("Tanks", "tanks", cost.TanksRs),
            ("Pumps", "pumps", cost.PumpCapitalRs),
            ("Lifetime energy", "energy", cost.PumpEnergyRs),
        ];
        return
        [
            .. parts
                .Where(part => part.Rs > 0)
                .Select(part => new CostPart(
                    part.Name,
                    part.Style,
                    Figures.Rupees(part.Rs),
                    Figures.Percent(part.Rs / cost.TotalRs),
                    Math.Round(100 * part.Rs / fullBarRs, 2)
                )),
        ];
    }
}
