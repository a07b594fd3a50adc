using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Sanction;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Optimisation;

internal static class CostPerPerson
{
    private static readonly DiagnosticKind OverCeiling = new(
        "over-cost-ceiling",
        Severity.Warning,
        "The design's capital cost per person is above the scheme's ceiling."
    );

    private static readonly DiagnosticKind PartlyCounted = new(
        "population-incomplete",
        Severity.Note,
        "Some nodes have a demand but no population, so the cost per person counts nobody there."
    );

    public static PerCapitaCost? Of(Scheme scheme, CostBreakdown cost, Estimate estimate, List<Diagnostic> findings)
    {
        var ceilingRs = scheme.PerCapita.MaxCapitalCostRs;
        var population = scheme.Nodes.Sum(node => scheme.PopulationOf(node) ?? 0);
        var estimated = population == 0;
        if (estimated && ceilingRs is not null)
        {
            population = scheme.Nodes.Sum(node => node.DemandLps ?? 0) / scheme.PerCapita.DemandLps(1);
        }

        if (!(population > 0 && double.IsFinite(population)))
        {
            return null;
        }

        var perPersonRs = (estimate.IsItemised ? estimate.TotalRs : cost.CapitalRs) / population;
        if (perPersonRs > ceilingRs)
        {
            var what = estimate.IsItemised ? "estimate" : "capital cost";
            findings.Add(
                OverCeiling.At(
                    "",
                    $"The {what} is {Wording.Rupees(perPersonRs)} a person, "
                        + $"above the ceiling of {Wording.Rupees(ceilingRs.Value)}. "
                        + $"Review the routes, the limits and the service level, or seek special approval."
                )
            );
        }

        var uncounted = estimated
            ? []
            : scheme
                .Nodes.Where(node => node.DemandLps > 0 && scheme.PopulationOf(node) is null)
                .Select(node => node.Id)
                .ToList();
        if (uncounted.Count > 0)
        {
            findings.Add(
                PartlyCounted.At(
                    $"node {uncounted[0]}",
                    $"The cost per person counts nobody at {Wording.Named("node", uncounted)}, "
                        + $"where there is a demand but no population. "
                        + $"Give the population if people live there, or 0 if not."
                )
            );
        }

        return new PerCapitaCost(population, estimated, perPersonRs, ceilingRs) { OfEstimate = estimate.IsItemised };
    }
}
