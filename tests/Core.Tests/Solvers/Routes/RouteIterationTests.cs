using CsCheck;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using WaterOpt.Core.Studies;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Solvers.Routes;

public class RouteIterationTests
{
    private static readonly Scheme Looped = Roads.InValley with
    {
        Pipework = new Pipework(),
        Links = [.. Roads.InValley.Links.Select(link => link with { Optional = false })],
    };

    [Fact]
    public void Shortest_routes_takes_each_village_s_shortest_way_and_builds_no_more()
    {
        var result = Roads.Design(Iterated(Roads.InValley, Study.ShortestRoutes)!);

        Assert.Equal(ResultStatus.Optimal, result.Status);
        Assert.Equal(["1", "4", "5"], result.Links.Select(link => link.Id));
    }

    [Fact]
    public void Shortest_routes_is_valid_does_the_same_duty_and_never_beats_the_proven_routes()
    {
        var dearer = 0;
        Gen.Int[0, int.MaxValue]
            .Check(120, seed =>
            {
                var scheme = Roads.FromSeed(seed);
                Assert.False(SchemeValidator.ValidateAnyTopology(scheme).HasErrors());
                var shortest = Iterated(scheme, Study.ShortestRoutes)!;
                var leastRs = Roads.Design(scheme).Cost?.TotalRs ?? double.PositiveInfinity;

                var costRs = Roads.Design(shortest).Cost?.TotalRs ?? double.PositiveInfinity;

                Assert.True(Duty.IsSame(scheme, shortest));
                Assert.True(costRs >= leastRs * (1 - 1e-9));
                dearer += costRs > leastRs * 1.001 ? 1 : 0;
            });

        Assert.True(dearer > 10);
    }

    [Fact]
    public void Best_tree_opens_every_loop_even_one_of_existing_pipes()
    {
        var withExisting = Looped with
        {
            Links =
            [
                .. Looped.Links.Select(link =>
                    link.Id is "2" or "3" or "5" ? link with { ExistingDiameterMm = 90 } : link
                ),
            ],
        };

        Assert.Equal(Roads.Design(Roads.InValley).Cost, Roads.Design(Iterated(Looped, Study.BestTree)!).Cost);
        Assert.Equal(3, Roads.Design(Iterated(withExisting, Study.BestTree)!).Links.Count);
    }

    [Fact]
    public void Neither_is_offered_where_it_could_not_differ_or_could_not_be_built()
    {
        var twoSources = Looped with
        {
            OtherSources = [Looped.Source with { Id = "T" }],
            Links = [.. Looped.Links, Roads.Road("7", "T", "J", 500) with { Optional = false }],
        };

        Assert.Null(Iterated(twoSources, Study.BestTree));
        Assert.Null(Iterated(Valley.Pipes, Study.BestTree));
        Assert.Null(Iterated(Valley.Pipes with { Pipework = Roads.InValley.Pipework }, Study.ShortestRoutes));
    }

    /// <returns>Null if the standard study lacks the iteration.</returns>
    private static Scheme? Iterated(Scheme scheme, string name)
    {
        var variant = Variants
            .Of(Study.Standard(scheme, compare: true), "tree")
            .SingleOrDefault(each => each.Name == name);
        var changed = variant?.ApplyAnyTopology(scheme);
        Assert.Empty(changed?.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error) ?? []);
        return changed?.Scheme;
    }
}
