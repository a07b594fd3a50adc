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

    /// <returns>The least source head that would do, if one would, and the reasons with a summary first.</returns>
    public static (double? LeastSourceHeadM, IReadOnlyList<Diagnostic> Reasons) Explain(
        Network network,
        HeadlossTables tables,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        var roles = new PossibleRoles(network, tables);
        List<Diagnostic> reasons =
        [
            .. Obstacles.Describe(network, roles.Conflicts),
            .. Shortfalls.Find(network, tables, roles),
        ];
        double? leastHeadM = null;
        var advice = "A higher source head alone would not help.";
        try
        {
            // Prices cannot affect whether there is a design, and without them every curve is a single piece.
            var unpriced = Network.From(WithoutPrices(network.Scheme));
            using var solve = new TreeSolve(
                new TreeProblem(unpriced, tables, new Deadline(timeLimit, cancellation), new TreeTuning())
            );
            var headM = solve.LeastSourceHeadM();
            if (headM < double.PositiveInfinity)
            {
                leastHeadM = headM;
                reasons.AddRange(
                    reasons.Count == 0
                        ? Shortfalls.Binding(unpriced, tables, headM, new Deadline(timeLimit, cancellation))
                        : []
                );
            }
            else
            {
                reasons.AddRange(reasons.Count == 0 ? Unzonable(network, solve) : []);
            }
        }
        catch (Exception exception) when (exception is TimeoutException or SearchTooLargeException)
        {
            advice = "There was not time to find out whether a higher source head would help.";
        }

        var cutShort =
            reasons.Count > MostListed
                ? InvariantText.Of($" The first {MostListed} of {reasons.Count} problems are listed.")
                : "";
        var where =
            reasons.Count > 0
                ? $"The trouble is at {Wording.List([.. reasons.Select(reason => reason.Location).Distinct()], 5)}."
                : "Check the tank cost table for caps and gaps.";
        var summary = leastHeadM is { } leastM
            ? RaiseSource(network.Scheme, leastM, cutShort)
            : NoDesign.At("", $"No design meets all the rules. {where} {advice}{cutShort}");
        return (leastHeadM, [summary, .. reasons.Take(MostListed)]);
    }

    private static Diagnostic RaiseSource(Scheme scheme, double leastHeadM, string cutShort)
    {
        var enoughM = Wording.UpToCentimetre(leastHeadM);
        var otherwise = scheme.PumpsInUse() is null ? "allow pumps" : "allow larger pumps on more pipes";
        return SourceTooLow.At(
            "source",
            $"No design serves every node from a source head of {scheme.Source.HeadM} m. A head of {enoughM:0.00} m "
                + $"would do, which is {enoughM - scheme.Source.HeadM:0.00} m more; "
                + $"the pipes get cheaper above that. Raise the source, {otherwise}, or add larger pipe "
                + $"sizes.{cutShort}"
        );
    }

    /// <summary>The lowest nodes that no head would serve in any role that they can take.</summary>
    private static IEnumerable<Diagnostic> Unzonable(Network network, TreeSolve solve)
    {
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
                        + $"that would do needs a tank that is too high, or "
                        + $"of a capacity that the tank cost table does not price. Close the table's gaps and extend "
                        + $"it, raise the maximum tank height, or allow tanks at more nodes."
                );
            }
        }
    }

    private static Scheme WithoutPrices(Scheme scheme) =>
        scheme with
        {
            Catalogue = [.. scheme.Catalogue.Select(size => size with { CostRsPerM = 0 })],
            Tanks = scheme.TanksInUse() is { } tanks
                ? tanks with
                {
                    HeightCostRsPerM = 0,
                    Costs = [.. tanks.Costs.Select(row => row with { BaseCostRs = 0, UnitCostRsPerL = 0 })],
                }
                : null,
            Pumps = scheme.PumpsInUse() is { } pumps ? pumps with { CapitalCostRsPerKw = 0, TariffRsPerKwh = 0 } : null,
        };
}
