using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Sanction;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;

namespace WaterOpt.Core.Optimisation;

/// <summary>Turns any solver's design into a result, if the verifier passes it at the cost that was claimed.</summary>
internal static class Acceptance
{
    // The solver and the verifier add the same costs in a different order, and an ILP's arithmetic is looser still.
    private const double CostTolerance = 1e-7;

    private static readonly DiagnosticKind NotProven = new(
        "not-proven-cheapest",
        Severity.Warning,
        "The design is sound, but a cheaper one may exist."
    );

    private static readonly DiagnosticKind Rejected = new(
        "design-rejected",
        Severity.Error,
        "The solver's answer failed the independent check, so it is withheld. This is a fault in WaterOpt."
    );

    public static DesignResult Failed(string fault, IEnumerable<Diagnostic> findings)
    {
        var rejected = Rejected.At("", $"{fault} Try another solver, and report this file to WaterOpt's maintainers.");
        return new DesignResult { Status = ResultStatus.Failed, Diagnostics = [rejected, .. findings] };
    }

    public static DesignResult Verify(Scheme scheme, Design design, SolverOutcome outcome)
    {
        var (verified, findings) = Verifier.Verify(scheme, design);
        if (verified is null)
        {
            return Failed("The solver's design breaks the rules listed below, so it is withheld.", findings);
        }

        var costRs = verified.Cost.TotalRs;
        var costsAgree = Math.Abs(costRs - outcome.CostRs) <= CostTolerance * Math.Max(1, costRs);
        if (!costsAgree)
        {
            var costs = InvariantText.Of($"Rs {costRs:0.00}, not the Rs {outcome.CostRs:0.00} that it claimed");
            return Failed($"The solver's design costs {costs}, so it is withheld.", findings);
        }

        List<Diagnostic> warnings = [];
        if (outcome.Status == SolveStatus.Feasible)
        {
            warnings.Add(NotProven.At("", WhatIsKnown(costRs, outcome)));
        }

        warnings.AddRange(PumpLifts.Warnings(scheme, verified));
        List<Diagnostic> ofPapers = [];
        var papers = Sanctioning.Papers(scheme, verified, ofPapers);
        var perCapita = CostPerPerson.Of(scheme, verified.Cost, papers.Estimate, warnings);
        return new DesignResult
        {
            Status = outcome.Status == SolveStatus.Optimal ? ResultStatus.Optimal : ResultStatus.Feasible,
            Cost = verified.Cost,
            YearlyEnergyRs = verified.Links.Sum(link => link.Pump?.YearlyEnergyRs ?? 0),
            PerCapita = perCapita,
            Nodes = verified.Nodes,
            Links = verified.Links,
            Tanks = verified.Tanks,
            Loops = verified.Loops,
            Sanction = papers,
            Diagnostics = [.. warnings, .. findings, .. ofPapers],
        };
    }

    private static string WhatIsKnown(double costRs, SolverOutcome outcome)
    {
        if (outcome.EffortSpent)
        {
            return $"This design is sound, and the cheapest that the search found, but it is not proven cheapest. "
                + $"What is proven is that no design costs less than {Wording.Rupees(costRs * (1 - outcome.Gap))}.";
        }

        return InvariantText.Of(
            $"Time ran out. This design is sound, but one up to {100 * outcome.Gap:0.####}% cheaper may exist. "
                + $"Allow more time to find out."
        );
    }
}
