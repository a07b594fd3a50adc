using System.Runtime.InteropServices;
using System.Security.Cryptography;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Hydraulics;

/// <summary>Computes a network's <see cref="HeadlossTables"/>, applying the limits on headloss and speed.</summary>
public sealed class HeadlossCalculator
{
    private static readonly DiagnosticKind MinimumDropped = new(
        "min-headloss-dropped",
        Severity.Warning,
        "The minimum headloss would leave a pipe no size, so it is not applied to that pipe."
    );

    private readonly Network network;
    private readonly Scheme scheme;
    private readonly LinkRole[] roles;
    private readonly double[] diametersMm;
    private readonly double[] conveyances;
    private readonly double[] headlossAtUnitFlow;
    private readonly double minorLossFactor;
    private readonly double minimumMPerM;
    private readonly bool[] onlyPrimary;

    private HeadlossCalculator(Network network)
    {
        this.network = network;
        scheme = network.Scheme;
        roles = scheme.TanksInUse() is null ? [LinkRole.Primary] : [LinkRole.Primary, LinkRole.Secondary];
        diametersMm = [.. scheme.Catalogue.Select(size => size.DiameterMm)];
        conveyances =
        [
            .. scheme.Catalogue.Select(size =>
                Formulas.Conveyance(size.DiameterMm, size.Roughness ?? scheme.DefaultRoughness)
            ),
        ];
        headlossAtUnitFlow = [.. conveyances.Select(conveyance => Formulas.HeadlossMPerM(1, conveyance))];
        minorLossFactor = 1 + (scheme.MinorLossPercent / 100);
        minimumMPerM = scheme.Limits.MinHeadlossMPerKm / 1000;
        onlyPrimary = OnlyPrimary(network);
    }

    public static HeadlossTables Compute(Network network) => new HeadlossCalculator(network).Compute();

    /// <summary>A warning for each link whose tables hold options below the minimum headloss.</summary>
    public static IEnumerable<Diagnostic> Warnings(Network network, HeadlossTables tables)
    {
        var minimumMPerKm = network.Scheme.Limits.MinHeadlossMPerKm;
        var onlyPrimary = OnlyPrimary(network);
        for (var link = 1; link < network.NodeCount && minimumMPerKm > 0; link++)
        {
            var primaryMPerM = tables.LeastHeadlossMPerM(link, LinkRole.Primary);
            var secondaryMPerM = tables.LeastHeadlossMPerM(link, LinkRole.Secondary);
            var leastMPerM = onlyPrimary[link] ? primaryMPerM : Math.Min(primaryMPerM, secondaryMPerM);
            if (leastMPerM < minimumMPerKm / 1000)
            {
                var id = network.LinkInto(link).Id;
                yield return MinimumDropped.At(
                    $"pipe {id}",
                    $"Pipe {id} carries too little water to lose the minimum of {minimumMPerKm} m/km in any size that "
                        + $"the other limits allow, "
                        + $"so the minimum is not applied to it. Check the demands below it, and plan to flush it."
                );
            }
        }
    }

    /// <summary>A digest of everything that the tables depend on: networks with equal keys can share them.</summary>
    public static string Key(Network network)
    {
        var calculator = new HeadlossCalculator(network);
        var (scheme, limits) = (network.Scheme, network.Scheme.Limits);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Add([
            calculator.roles.Length,
            scheme.SupplyHours,
            scheme.SupplyHoursOf(LinkRole.Secondary),
            scheme.Catalogue.Count,
            scheme.MinorLossPercent,
        ]);
        var scratch = new double[scheme.Catalogue.Count + 2];
        Add([
            limits.MinHeadlossMPerKm,
            limits.MaxHeadlossMPerKm ?? -1,
            limits.MaxSpeedMPerS ?? -1,
            .. calculator.diametersMm,
            .. calculator.conveyances,
        ]);
        for (var node = 1; node < network.NodeCount; node++)
        {
            var link = network.LinkInto(node);
            Add([
                network[node].SubtreeDemandLps,
                link.ExistingDiameterMm ?? -1,
                link.ExistingRoughness ?? scheme.DefaultRoughness,
                link.ParallelAllowed ? 1 : 0,
                calculator.RoleDecidesMinimum(node, scratch) ? 1 : 0,
            ]);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 16));

        void Add(ReadOnlySpan<double> numbers) => hash.AppendData(MemoryMarshal.AsBytes(numbers));
    }

    /// <summary>By link: it leaves the source, leads to a required tank, or every link must be primary.</summary>
    private static bool[] OnlyPrimary(Network network)
    {
        var hasZones = network.Scheme.TanksInUse() is { Placement: not TankPlacement.EveryVillage };
        var onlyPrimary = new bool[network.NodeCount];
        for (var link = network.NodeCount - 1; link > 0; link--)
        {
            var parent = network[link].Parent;
            onlyPrimary[link] |= !hasZones || parent == 0 || network[link].MustHaveTank;
            onlyPrimary[parent] |= onlyPrimary[link];
        }

        return onlyPrimary;
    }

    /// <summary>
    /// Whether the link loses its minimum only because it must be primary. Nothing else about where tanks may stand
    /// shows in the tables, so most variants of a scheme still share them.
    /// </summary>
    private bool RoleDecidesMinimum(int link, Span<double> scratch) =>
        minimumMPerM > 0
        && onlyPrimary[link]
        && roles.Length > 1
        && !FillRow(scratch, link, LinkRole.Primary, minimumMPerM)
        && FillRow(scratch, link, LinkRole.Secondary, minimumMPerM);

    private HeadlossTables Compute()
    {
        var sizeCount = diametersMm.Length;
        var values = new double[HeadlossTables.RowStart(sizeCount, network.NodeCount, LinkRole.Primary)];
        Array.Fill(values, double.PositiveInfinity);
        for (var link = 1; link < network.NodeCount; link++)
        {
            if (!FillLink(values, link, minimumMPerM))
            {
                FillLink(values, link, 0);
            }
        }

        return new HeadlossTables(sizeCount, values);
    }

    /// <returns>Whether the link has an option in a role that it can take.</returns>
    private bool FillLink(double[] values, int link, double leastMPerM)
    {
        var hasOption = false;
        foreach (var role in roles)
        {
            var row = values.AsSpan(HeadlossTables.RowStart(diametersMm.Length, link, role));
            var canTakeRole = role == LinkRole.Primary || !onlyPrimary[link];
            hasOption |= FillRow(row, link, role, leastMPerM) && canTakeRole;
        }

        return hasOption;
    }

    /// <summary>Writes the flow, and the headloss of each option that the limits allow.</summary>
    /// <returns>Whether they allow any.</returns>
    private bool FillRow(Span<double> row, int node, LinkRole role, double leastMPerM)
    {
        var link = network.LinkInto(node);
        var mostMPerM = (scheme.Limits.MaxHeadlossMPerKm ?? double.PositiveInfinity) / 1000;
        var maxSpeedMPerS = scheme.Limits.MaxSpeedMPerS ?? double.PositiveInfinity;
        var flowLps = Formulas.DesignFlowLps(network[node].SubtreeDemandLps, scheme.SupplyHoursOf(role));
        var anyAllowed = false;
        row[0] = flowLps;
        if (link.ExistingDiameterMm is not { } existingMm)
        {
            var flowTerm = Math.Pow(flowLps, Formulas.FlowExponent);
            for (var size = 0; size < diametersMm.Length; size++)
            {
                Offer(row, size, headlossAtUnitFlow[size] * flowTerm, Formulas.SpeedMPerS(flowLps, diametersMm[size]));
            }

            return anyAllowed;
        }

        var existing = Formulas.Conveyance(existingMm, link.ExistingRoughness ?? scheme.DefaultRoughness);
        var aloneMPerS = Formulas.SpeedMPerS(flowLps, existingMm);
        Offer(row, diametersMm.Length, Formulas.HeadlossMPerM(flowLps, existing), aloneMPerS);
        for (var size = 0; size < diametersMm.Length && link.ParallelAllowed; size++)
        {
            var both = existing + conveyances[size];
            var fasterMPerS = Math.Max(
                Formulas.SpeedMPerS(flowLps * existing / both, existingMm),
                Formulas.SpeedMPerS(flowLps * conveyances[size] / both, diametersMm[size])
            );
            Offer(row, size, Formulas.HeadlossMPerM(flowLps, both), fasterMPerS);
        }

        return anyAllowed;

        void Offer(Span<double> row, int option, double frictionMPerM, double speedMPerS)
        {
            var headlossMPerM = minorLossFactor * frictionMPerM;
            if (headlossMPerM >= leastMPerM && headlossMPerM <= mostMPerM && speedMPerS <= maxSpeedMPerS)
            {
                row[1 + option] = headlossMPerM;
                anyAllowed = true;
            }
        }
    }
}
