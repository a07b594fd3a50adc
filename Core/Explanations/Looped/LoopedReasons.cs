using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Loops;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Explanations.Looped;

/// <summary>Says why a looped scheme has no design, or why none was found, and what would give it one.</summary>
internal static class LoopedReasons
{
    private static readonly DiagnosticKind NoDesign = new(
        "no-looped-design",
        Severity.Error,
        "It is proven that the looped scheme has no design."
    );

    private static readonly DiagnosticKind NoneFound = new(
        "no-design-found",
        Severity.Error,
        "The search found no design for the looped scheme, and no proof that there is none."
    );

    /// <param name="searched">An outcome without a design.</param>
    public static Diagnostic Explain(Scheme scheme, LoopOutcome searched, Deadline deadline)
    {
        var (location, reason) = Ratings(scheme)
            ?? BindingLimits.Explain(scheme, deadline)
            ?? Shortfall(scheme, searched.Nearest);
        if (searched.Outcome.Status == SolveStatus.Infeasible)
        {
            return NoDesign.At(location, $"The scheme has no design. {reason}");
        }

        var ending = searched.Outcome.EffortSpent
            ? "The search found no design, but could not prove that there is none."
            : "Time ran out before the search found a design, or proved that there is none. Allow it more time.";
        return NoneFound.At(location, $"{ending} {reason}".TrimEnd());
    }

    private static (string Location, string Reason)? Ratings(Scheme scheme)
    {
        var problem = ProblemBuilder.Build(new PipeGraph(BindingLimits.Lifted(scheme)));
        var unlaid = problem
            .Edges.Where(edge => edge.Options.Length == 0)
            .OrderByDescending(edge => edge.StaticM)
            .ToList();
        if (unlaid.Count == 0)
        {
            return null;
        }

        List<string> ids = [.. unlaid.Select(edge => scheme.Links[edge.Link].Id).Distinct()];
        var surge = unlaid.Any(edge => edge.IsPumped) ? ", with any pump's surge on top" : "";
        var reason = InvariantText.Of(
            $"Nothing that may be laid or kept in {Wording.Named("pipe", ids)} is rated for the pressure there, which "
                + $"reaches {Wording.UpToCentimetre(unlaid[0].StaticM):0.##} m when the flow stops{surge}. Add a "
                + $"stronger class to the catalogue, replace an existing pipe that is too weak, or lower the source."
        );
        return ($"pipe {ids[0]}", reason);
    }

    private static (string Location, string Reason) Shortfall(Scheme scheme, Sizing? nearest)
    {
        if (nearest is null)
        {
            return ("", "");
        }

        var problem = nearest.Problem;
        var shortfalls = problem
            .Needs.Select(
                (need, index) => (Place: PlaceOf(need, index), Metres: need.LeastHeadM - need.HeadM(nearest.HeadsM))
            )
            .Where(shortfall => shortfall.Metres > Sizing.ShortfallToleranceM)
            .OrderByDescending(shortfall => shortfall.Metres)
            .DistinctBy(shortfall => shortfall.Place)
            .ToList();
        var overloaded = problem
            .LimitedEdges.Where(nearest.IsOverloaded)
            .Select(edge => scheme.Links[problem.Edges[edge].Link].Id);
        List<string> ids = [.. overloaded.Distinct()];
        var limits = ids.Count == 0 ? "" : $" It breaks a limit on headloss or speed in {Wording.Named("pipe", ids)}.";
        if (shortfalls.Count == 0)
        {
            return ("", $"The nearest design found gives every node its pressure.{limits} Raise the limits.");
        }

        var (place, metres) = shortfalls[0];
        List<string> others = [.. shortfalls.Skip(1).Select(shortfall => shortfall.Place)];
        var also = others.Count == 0 ? "" : $", and falls short at {Wording.List(others)} too";
        var reason = InvariantText.Of(
            $"The nearest design found leaves {place} {Wording.UpToCentimetre(metres):0.00} m short of its pressure"
                + $"{also}.{limits} Raise the water level at the source by that much, add a larger size to the "
                + $"catalogue, allow a parallel pipe, or lower the minimum pressure."
        );
        return (place, reason);

        string PlaceOf(HeadNeed need, int index)
        {
            if (index < scheme.Nodes.Count)
            {
                return $"node {scheme.Nodes[index].Id}";
            }

            return $"pipe {scheme.Links[need.Link].Id}";
        }
    }
}
