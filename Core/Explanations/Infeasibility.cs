using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Tree;
using WaterOpt.Core.Solvers.Tree.Zones;

namespace WaterOpt.Core.Explanations;

/// <summary>Says why a scheme has no design, and what would give it one.</summary>
internal static class Infeasibility
{
    private const int MostListed = 500;

    private static readonly DiagnosticKind SourceTooLow = new(
        "source-head-too-low",
        Severity.Error,
        "The scheme has no design, but would have one with a higher source head, which is given."
    );

    private static readonly DiagnosticKind NoDesign = new(
        "no-design",
        Severity.Error,
        "The scheme has no design, and a higher source head alone would not give it one."
    );

    private static readonly DiagnosticKind NoZoning = new(
        "no-tank-zoning",
        Severity.Error,
        "Each node below a junction could be served alone, but no arrangement of tanks serves them together."
    );

    /// <param name="deadline">What is left of the solver's time. Reasons that need no search are given even so.</param>
    /// <returns>The least source head that would do, if one would, and the reasons with a summary first.</returns>
    public static (double? LeastSourceHeadM, IReadOnlyList<Diagnostic> Reasons) Explain(
        Network network,
        HeadlossTables tables,
        Deadline deadline
    )
    {
        var best = new BestCase(network, tables);
        List<Diagnostic> reasons =
        [
            .. Obstacles.Describe(network, best.Roles.Conflicts),
            .. Shortfalls.Find(best),
            .. Valleys.Find(best),
        ];
        double? leastHeadM = null;
        var advice = "There was not time to find out whether a higher source head would help.";
        try
        {
            using var solve = Solve(network.Scheme.WithoutPrices(), tables, deadline);
            var headM = solve.LeastSourceHeadM();
            leastHeadM = double.IsFinite(headM) ? headM : null;
            advice = "A higher source head alone would not help.";
            if (reasons.Count == 0)
            {
                reasons.AddRange(
                    leastHeadM is null
                        ? AtAnyHead(best, tables, solve, deadline)
                        : AtHead(best, tables, headM, deadline)
                );
            }
        }
        catch (Exception exception) when (exception is TimeoutException or SearchTooLargeException)
        {
            // What is known so far still stands.
        }

        var cutShort =
            reasons.Count > MostListed
                ? InvariantText.Of($" The first {MostListed} of {reasons.Count} problems are listed.")
                : "";
        var where =
            reasons.Count > 0
                ? $"The trouble is at {Wording.List([.. reasons.Select(reason => reason.Location).Distinct()], 5)}."
                : "No one place is to blame: check the tanks on offer, and the limits.";
        var summary = leastHeadM is { } leastM
            ? RaiseSource(network.Scheme, leastM, cutShort)
            : NoDesign.At("", $"No design meets all the rules. {where} {advice}{cutShort}");
        return (leastHeadM, [summary, .. reasons.Take(MostListed)]);
    }

    private static TreeSolve Solve(Scheme scheme, HeadlossTables tables, Deadline deadline)
    {
        deadline.Check();
        var network = Network.From(scheme);

        // Another solver may have taken a scheme that is past the tree solver's limits.
        if (TreeLimits.Refusal(network) is not null)
        {
            throw new SearchTooLargeException();
        }

        return new TreeSolve(new TreeProblem(network, tables, deadline, new TreeTuning()));
    }

    private static VerifiedDesign? DesignOf(Scheme scheme, HeadlossTables tables, Deadline deadline)
    {
        using var solve = Solve(scheme, tables, deadline);
        return solve.Run().Design is { } design ? Verifier.Verify(scheme, design).Design : null;
    }

    /// <summary>What makes that head the least.</summary>
    private static IEnumerable<Diagnostic> AtHead(
        BestCase best,
        HeadlossTables tables,
        double leastHeadM,
        Deadline deadline
    )
    {
        var scheme = best.Network.Scheme;
        var design = DesignOf(scheme.WithoutPrices().FromHead(leastHeadM), tables, deadline);
        return design is null ? [] : Shortfalls.Binding(best, design, leastHeadM - scheme.Source.HeadM);
    }

    /// <summary>
    /// Why no head would do: the ratings, if there would be a design without them, or else the tanks.
    /// </summary>
    private static List<Diagnostic> AtAnyHead(BestCase best, HeadlossTables tables, TreeSolve solve, Deadline deadline)
    {
        if (!best.Network.Scheme.IsRated())
        {
            return [.. Unzonable(best.Network, solve)];
        }

        var unrated = best.Network.Scheme.WithoutRatings();
        using var unratedSolve = Solve(unrated.WithoutPrices(), tables, deadline);
        var headM = unratedSolve.LeastSourceHeadM();
        if (double.IsPositiveInfinity(headM))
        {
            return [.. Unzonable(best.Network, unratedSolve)];
        }

        return DesignOf(unrated.FromHead(headM), tables, deadline) is { } design ? [Valleys.Blame(best, design)] : [];
    }

    private static Diagnostic RaiseSource(Scheme scheme, double leastHeadM, string cutShort)
    {
        var enoughM = Wording.UpToCentimetre(leastHeadM);
        var above = scheme.IsRated()
            ? "more than that may call for stronger pipes"
            : "the pipes get cheaper above that";
        var otherwise = scheme.PumpsInUse() is null ? "allow pumps" : "allow larger pumps on more pipes";
        return SourceTooLow.At(
            "source",
            $"No design serves every node from a source head of {scheme.Source.HeadM} m. A head of {enoughM:0.00} m "
                + $"would do, which is {enoughM - scheme.Source.HeadM:0.00} m more; {above}. Raise the source, "
                + $"{otherwise}, or add larger pipe sizes.{cutShort}"
        );
    }

    /// <summary>The lowest nodes that no head would serve in any role that they can take.</summary>
    private static IEnumerable<Diagnostic> Unzonable(Network network, TreeSolve solve)
    {
        var (need, remedy) =
            network.Scheme.Tanks?.Models.Count > 0
                ? ("higher or larger than any standard tank", "Add larger or higher standard tanks")
                : (
                    "too high, or of a capacity that the tank cost table does not price",
                    "Close the table's gaps and extend it, raise the maximum tank height"
                );
        var failsBelow = new bool[network.NodeCount];
        for (var node = network.NodeCount - 1; node > 0; node--)
        {
            var fails = !solve.CanServe(node, LinkRole.Primary) && !solve.CanServe(node, LinkRole.Secondary);
            failsBelow[network[node].Parent] |= fails || failsBelow[node];
            if (fails && !failsBelow[node])
            {
                yield return NoZoning.At(
                    $"node {network.NodeId(node)}",
                    $"No arrangement of tanks serves node {network.NodeId(node)} and all below it together: each zone "
                        + $"that would do needs a tank that is {need}. {remedy}, or allow tanks at more nodes."
                );
            }
        }
    }
}
