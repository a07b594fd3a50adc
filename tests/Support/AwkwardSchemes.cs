using WaterOpt.Core.Schemes;

namespace WaterOpt.Support;

/// <summary>Valid schemes whose numbers differ so much in size that they strain a solver's tolerances.</summary>
public static class AwkwardSchemes
{
    /// <summary>
    /// A random scheme with trickles of demand and, by chance: pipes far too small and far too large with no limit to
    /// rule them out; links of half a metre and of 30 km, high in the mountains; and pumps that are free or oversized.
    /// </summary>
    public static Scheme FromSeed(int seed, int maxNodes = 12)
    {
        var scheme = RandomSchemes.FromSeed(seed, maxNodes);
        var random = new Random(seed ^ 0x5555);
        scheme = scheme with
        {
            Nodes =
            [
                .. scheme.Nodes.Select(node =>
                    random.NextDouble() < 0.3 ? node with { DemandLps = Math.Pow(10, -random.Next(3, 7)) } : node
                ),
            ],
        };
        if (Toss())
        {
            scheme = scheme with
            {
                Limits = scheme.Limits with { MaxHeadlossMPerKm = null, MaxSpeedMPerS = null },
                DemandFactor = Toss() ? 1 : 10,
                Catalogue =
                [
                    .. scheme.Catalogue,
                    new() { DiameterMm = 15, CostRsPerM = 10 },
                    new() { DiameterMm = 1200, CostRsPerM = 40_000 },
                ],
            };
        }

        if (Toss())
        {
            scheme = scheme with
            {
                Links =
                [
                    .. scheme.Links.Select(link =>
                        random.Next(4) == 0 ? link with { LengthM = Toss() ? 0.5 : 30_000 } : link
                    ),
                ],
                Source = scheme.Source with
                {
                    HeadM = scheme.Source.HeadM + 3000,
                    ElevationM = scheme.Source.ElevationM + 3000,
                },
                Nodes = [.. scheme.Nodes.Select(node => node with { ElevationM = node.ElevationM + 3000 })],
            };
        }

        return Toss() && scheme.Pumps is { } pumps
            ? scheme with
            {
                Pumps = pumps with
                {
                    CapitalCostRsPerKw = Toss() ? 0 : 30_000,
                    MinPowerKw = Toss() ? 0 : 5,
                    MaxPowerKw = 10_000,
                    Fixed = [],
                },
            }
            : scheme;

        bool Toss() => random.Next(2) == 0;
    }
}
