using WaterOpt.Core.Designs;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Reports.Tests;

/// <summary>Looped towns whose sizes are drawn by lot and then verified, which is far quicker than a search.</summary>
internal static class Grids
{
    public const double BlockM = 300;

    private static readonly double[] SizesMm = [100, 150, 200, 300];

    /// <summary>
    /// Streets on a square grid, each drawn either way, with plan positions. One is doubled, and one leads to a dead
    /// end where nothing is drawn. A second source feeds the far corner.
    /// </summary>
    public static Scheme Town(int side, int seed, double? secondHeadM = null)
    {
        var random = new Random(seed);
        var corners = Enumerable.Range(0, side * side).ToList();
        List<Link> links = [Street("S", "n0"), Street("n0", "n1"), Street("n1", "end")];
        links.AddRange(corners.Where(at => at % side > 0).Select(at => Street($"n{at - 1}", $"n{at}")));
        links.AddRange(corners.Skip(side).Select(at => Street($"n{at - side}", $"n{at}")));
        links.AddRange(secondHeadM is null ? [] : [Street("T", $"n{corners[^1]}")]);
        return new()
        {
            Name = $"Town {seed}",
            MinorLossPercent = 10 * (seed % 2),
            Limits = new() { MinPressureM = 7 },
            Source = new()
            {
                Id = "S",
                ElevationM = 150,
                HeadM = 160,
                PlanPosition = At(-1, 0),
            },
            OtherSources = secondHeadM is { } headM
                ?
                [
                    new()
                    {
                        Id = "T",
                        ElevationM = 140,
                        HeadM = headM,
                        PlanPosition = At(side, side - 1),
                    },
                ]
                : [],
            Nodes =
            [
                .. corners.Select(at => new Node
                {
                    Id = $"n{at}",
                    ElevationM = 100 + random.Next(20),
                    DemandLps = 40 * random.NextDouble() / corners.Count,
                    PlanPosition = At(at % side, at / side),
                }),
                new()
                {
                    Id = "end",
                    ElevationM = 105,
                    DemandLps = 0,
                    PlanPosition = At(1, -1),
                },
            ],
            Links = [.. links.Select((link, index) => link with { Id = $"p{index}" })],
            Catalogue = [.. SizesMm.Select(mm => new PipeSize { DiameterMm = mm, CostRsPerM = 5 * mm })],
        };

        Link Street(string one, string other)
        {
            var (from, to) = random.Next(2) == 0 ? (one, other) : (other, one);
            ProfilePoint[] hump = random.Next(4) == 0 ? [new() { ChainageM = 100, ElevationM = 121 }] : null;
            return new()
            {
                Id = "",
                From = from,
                To = to,
                LengthM = BlockM,
                Profile = hump,
            };
        }

        // In feet, and far from the origin, as plans often are.
        static PlanPoint At(int east, int north) =>
            new() { X = 500_000 + (east * BlockM / 0.3048), Y = north * BlockM / 0.3048 };
    }

    public static Scheme WithoutPlan(this Scheme scheme) =>
        scheme with
        {
            Source = scheme.Source with { PlanPosition = null },
            OtherSources = [.. scheme.OtherSources.Select(source => source with { PlanPosition = null })],
            Nodes = [.. scheme.Nodes.Select(node => node with { PlanPosition = null })],
        };

    public static RunReport Report(Scheme town)
    {
        var random = new Random(town.Links.Count);
        var design = new Design(
            [.. town.Links.Select(link => new LinkDesign(link.Id, LinkRole.Primary, Split(), 0))],
            []
        );
        var (verified, findings) = Verifier.Verify(town, design);
        Assert.True(verified is not null, string.Join('\n', findings));
        var result = new DesignResult
        {
            Status = ResultStatus.Feasible,
            Solver = new("loops", 1, 0.12),
            Cost = verified.Cost,
            Nodes = verified.Nodes,
            Links = verified.Links,
            Loops = verified.Loops,
            Diagnostics = findings,
        };
        return new("town.json", Runs.Run, town, result, null);

        Segment[] Split()
        {
            var size = random.Next(SizesMm.Length - 1);
            return
            [
                new(SegmentKind.New, SizesMm[size + 1], 140, 0.6 * BlockM),
                new(SegmentKind.New, SizesMm[size], 140, 0.4 * BlockM),
            ];
        }
    }
}
