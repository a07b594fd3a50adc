using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Sanction;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports.Pages.Markup;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>
/// What the page opens with: the cost, its parts, what is built, what it saves and what to beware of.
/// </summary>
internal static class HeadlineSection
{
    // The verdict says all that this warning does.
    private const string NotProvenCode = "not-proven-cheapest";

    public static Html Of(
        SolvedNetwork design,
        Comparison? comparison,
        IEnumerable<Diagnostic> findings,
        bool isDisputed
    )
    {
        var cost = design.Cost;
        var classes = Assurance.UncheckedClasses(design);
        Tile?[] tiles =
        [
            PerPerson(design.Result.PerCapita),
            Energy(design),
            Pipes(design),
            Tanks(design),
            LoopsSection.Summary(design),
        ];
        var alternatives = AlternativeTiles.Of(cost, comparison);
        return $"""
            <section id="answer">
            <div class="answer">
            <div>
            <h2 class="label">Total cost</h2>
            <p class="headline">{Figures.Headline(cost.TotalRs)}</p>
            <p class="exact"><b id="total">{Figures.Rupees(cost.TotalRs)}</b>{Purpose(design)}</p>
            {Verdict(design, isDisputed)}
            {Html.When(classes is not null, $"<p class=\"unchecked\" id=\"classes\">{classes}</p>")}
            </div>
            <div>
            {CostPart.Bar(cost, cost.TotalRs)}
            <table class="parts">{Html.Each(CostPart.Of(cost), part => Part(part, cost.TotalRs))}</table>
            </div>
            </div>
            {Tile.List(tiles)}
            {Html.When(alternatives.Count > 0, $"<h3>What the alternatives would cost</h3>{Tile.List(alternatives)}")}
            {Warnings(design, findings)}
            </section>
            """;
    }

    private static string Purpose(SolvedNetwork design)
    {
        if (design.Cost.PumpEnergyRs <= 0)
        {
            return " to build";
        }

        var years = Figures.Count(design.Scheme.Pumps!.LifetimeYears, "year");
        return $": {Figures.Headline(design.Cost.CapitalRs)} to build, and the rest to run the pumps for {years}";
    }

    private static Html Verdict(SolvedNetwork design, bool isDisputed)
    {
        if (isDisputed)
        {
            return $"""
                <p class="verdict bad"><b>In doubt.</b>
                The design passed its checks, but the solvers disagree on what is cheapest.</p>
                """;
        }

        var status = design.Result.Status;
        var tone = status == ResultStatus.Optimal ? "good" : "caution";
        return $"""<p class="verdict {tone}"><b>{ReportTerms.Of(status)}.</b> {Assurance.Proof(design)}</p>""";
    }

    private static Html Part(CostPart part, double totalRs) =>
        $"""
            <tr><th scope="row">{part.Swatch}</th><td class="n">{Figures.Rupees(part.Rupees)}</td>
            <td class="n muted">{Figures.Percent(part.Rupees / totalRs)}</td></tr>
            """;

    private static Html Warnings(SolvedNetwork design, IEnumerable<Diagnostic> findings)
    {
        var warnings = findings.Where(found => found.Severity > Severity.Note && found.Code != NotProvenCode).ToList();
        var inPapers = warnings.RemoveAll(SanctionWarnings.Include);
        Html papers = $"""
            <p class="attention caution">The <a href="sanction.html">papers for technical sanction</a> have
            <b>{Figures.Count(inPapers, "warning")}</b> on tanks, inlets or surge.</p>
            """;
        if (warnings.Count == 0 && inPapers > 0)
        {
            return $"""<div class="verdict" id="warnings">{papers}</div>""";
        }

        if (warnings.Count == 0)
        {
            var other = design.Result.Status == ResultStatus.Optimal ? "" : "other ";
            return $"""
                <p class="muted" id="warnings">The <a href="#checks">checks</a> that were made gave no {other}warning.
                {Assurance.UncheckedGround(design)}</p>
                """;
        }

        return $"""
            <div class="warnings" id="warnings">
            <h3>Read before approving</h3>
            {FindingList.Of(warnings, mostOfAKind: 2, "under Checks, below")}{Html.When(inPapers > 0, papers)}
            </div>
            """;
    }

    private static Tile? PerPerson(PerCapitaCost? perCapita)
    {
        if (perCapita is null)
        {
            return null;
        }

        var label = ReportTerms.CostPerPerson(perCapita);
        var cost = Figures.Rupees(perCapita.CapitalCostRs);
        var origin = perCapita.Estimated ? ", estimated from the demands" : "";
        var whole = perCapita.OfEstimate
            ? $"; {Figures.Headline(perCapita.CapitalCostRs * perCapita.Population)} with all its items"
            : "";
        var people = $"{Figures.Fixed(perCapita.Population)} people{origin}{whole}";
        if (perCapita.CeilingRs is not { } ceilingRs)
        {
            return new(label, cost, $"For {people}");
        }

        var ceiling = $"the ceiling of {Figures.Rupees(ceilingRs)}, for {people}";
        return perCapita.CapitalCostRs > ceilingRs
            ? new(label, cost, $"Over {ceiling}", "bad")
            : new(label, cost, $"Within {ceiling}", "good");
    }

    private static Tile Energy(SolvedNetwork design)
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

    private static Tile Pipes(SolvedNetwork design)
    {
        var length = Figures.Length(design.Links.Sum(design.LengthM));
        var network = $"Of {length}, joining {Figures.Count(design.Count, "node")}";
        return new("New pipe", Figures.Length(PipeLot.Of(design).Sum(lot => lot.LengthM)), network);
    }

    private static Tile? Tanks(SolvedNetwork design)
    {
        var litres = Figures.Fixed(design.Result.Tanks.Sum(tank => tank.CapacityL));
        return design.Tanks.Count == 0
            ? null
            : new("Tanks", Figures.Fixed(design.Tanks.Count), $"Holding {litres} litres");
    }
}
