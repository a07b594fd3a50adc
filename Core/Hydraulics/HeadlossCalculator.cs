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
    }

    public static HeadlossTables Compute(Network network) => new HeadlossCalculator(network).Compute();

    /// <summary>A warning for each link whose tables hold options below the minimum headloss.</summary>
    public static IEnumerable<Diagnostic> Warnings(Network network, HeadlossTables tables)
    {
        var minimumMPerKm = network.Scheme.Limits.MinHeadlossMPerKm;
        for (var link = 1; link < network.NodeCount && minimumMPerKm > 0; link++)
        {
            var primaryMPerM = tables.LeastHeadlossMPerM(link, LinkRole.Primary);
            var secondaryMPerM = tables.LeastHeadlossMPerM(link, LinkRole.Secondary);
            if (Math.Min(primaryMPerM, secondaryMPerM) < minimumMPerKm / 1000)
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
        ]);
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
            ]);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 16));

        void Add(ReadOnlySpan<double> numbers) => hash.AppendData(MemoryMarshal.AsBytes(numbers));
    }

    private HeadlossTables Compute()
    {
        var sizeCount = diametersMm.Length;
        var values = new double[HeadlossTables.RowStart(sizeCount, network.NodeCount, LinkRole.Primary)];
        Array.Fill(values, double.PositiveInfinity);
        var minimumMPerM = scheme.Limits.MinHeadlossMPerKm / 1000;
        for (var link = 1; link < network.NodeCount; link++)
        {
            if (!FillLink(values, link, minimumMPerM))
            {
                FillLink(values, link, 0);
            }
        }

        return new HeadlossTables(sizeCount, values);
    }

    /// <returns>Whether the link has an option in some role.</returns>
    private bool FillLink(double[] values, int node, double minimumMPerM)
    {
        var link = network.LinkInto(node);
        var maximumMPerM = (scheme.Limits.MaxHeadlossMPerKm ?? double.PositiveInfinity) / 1000;
        var maxSpeedMPerS = scheme.Limits.MaxSpeedMPerS ?? double.PositiveInfinity;
        var anyAllowed = false;
        foreach (var role in roles)
        {
            var row = HeadlossTables.RowStart(diametersMm.Length, node, role);
            var flowLps = values[row] = Formulas.DesignFlowLps(
                network[node].SubtreeDemandLps,
                scheme.SupplyHoursOf(role)
            );
            if (link.ExistingDiameterMm is not { } existingMm)
            {
                var flowTerm = Math.Pow(flowLps, Formulas.FlowExponent);
                for (var size = 0; size < diametersMm.Length; size++)
                {
                    Offer(
                        row,
                        size,
                        headlossAtUnitFlow[size] * flowTerm,
                        Formulas.SpeedMPerS(flowLps, diametersMm[size])
                    );
                }

                continue;
            }

            var existing = Formulas.Conveyance(existingMm, link.ExistingRoughness ?? scheme.DefaultRoughness);
            Offer(
                row,
                diametersMm.Length,
                Formulas.HeadlossMPerM(flowLps, existing),
                Formulas.SpeedMPerS(flowLps, existingMm)
            );
            for (var size = 0; size < diametersMm.Length && link.ParallelAllowed; size++)
            {
                var both = existing + conveyances[size];
                var fasterMPerS = Math.Max(
                    Formulas.SpeedMPerS(flowLps * existing / both, existingMm),
                    Formulas.SpeedMPerS(flowLps * conveyances[size] / both, diametersMm[size])
                );
                Offer(row, size, Formulas.HeadlossMPerM(flowLps, both), fasterMPerS);
            }
        }

        return anyAllowed;

        void Offer(int row, int option, double headlossMPerM, double speedMPerS)
        {
            if (headlossMPerM >= minimumMPerM && headlossMPerM <= maximumMPerM && speedMPerS <= maxSpeedMPerS)
            {
                values[row + 1 + option] = headlossMPerM;
                anyAllowed = true;
            }
        }
    }
}
