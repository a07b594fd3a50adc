using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Core.Tests.Schemes;
using WaterOpt.Support;
using static WaterOpt.Core.Tests.Schemes.SampleScheme;

namespace WaterOpt.Core.Tests.Studies;

public class StandardStudyTests
{
    [Fact]
    public void Only_the_comparisons_that_the_schemes_rules_allow_are_made()
    {
        Assert.Equal("base no-pumps tanks-at-the-head tank-at-every-village", Names(Sound));
        Assert.Equal("base", Names(Sound, compare: false));
        Assert.Equal("base", Names(Sound.WithPumps(pumps => pumps with { Enabled = false }) with { Tanks = null }));
        Assert.Equal(
            "base tanks-at-the-head tank-at-every-village",
            Names(Sound.WithPumps(pumps => pumps with { Fixed = [new() { Link = "pb", PowerKw = 1 }] }))
        );
        Assert.Equal(
            "base no-pumps tank-at-every-village",
            Names(Sound.WithTanks(tanks => tanks with { RequiredAt = ["b"] }))
        );
        Assert.Equal(
            "base no-pumps tank-at-every-village",
            Names(Sound.WithNode("a", node => node with { DemandLps = null }))
        );
        Assert.Equal(
            "base no-pumps tanks-at-the-head",
            Names(Sound.WithTanks(tanks => tanks with { ForbiddenAt = ["b"] }))
        );
        Assert.Equal(
            "base no-pumps",
            Names(Sound.WithTanks(tanks => tanks with { AllowAtZeroDemandNodes = true, RequiredAt = ["j"] }))
        );
        Assert.Equal(
            "base no-pumps",
            Names(Sound.WithTanks(tanks => tanks with { Placement = TankPlacement.EveryVillage }))
        );
    }

    [Fact]
    public void A_choice_of_routes_is_compared_without_taking_it_for_a_tree()
    {
        var shortCut = new Link
        {
            Id = "short cut",
            From = "b",
            To = "c",
            LengthM = 500,
            Optional = true,
        };
        var names = Names(Sound with { Links = [.. Sound.Links, shortCut] }).Split(' ');

        Assert.Contains("tank-at-every-village", names);
        Assert.DoesNotContain("tanks-at-the-head", names);
    }

    [Fact]
    public void Each_comparison_builds_what_its_name_says()
    {
        var tanks = Variants
            .Of(Study.Standard(Sound, compare: true), "tree")
            .ToDictionary(
                variant => variant.Name,
                variant => Support.Designs.Of(variant.Apply(Sound).Scheme).Tanks.Select(tank => tank.Node)
            );

        Assert.Equal(["a"], tanks["tanks-at-the-head"]);
        Assert.Equal(["a", "b", "c"], tanks["tank-at-every-village"]);
    }

    [Fact]
    public void Comparisons_are_valid_share_the_nodes_and_never_beat_the_base() =>
        Assert.All(Enumerable.Range(0, 200), seed =>
        {
            var scheme = RandomSchemes.FromSeed(seed);
            var baseRs = Support.Designs.Of(scheme).Cost?.TotalRs ?? double.PositiveInfinity;
            foreach (var variant in Variants.Of(Study.Standard(scheme, compare: true), "tree").Skip(1))
            {
                var changed = variant.Apply(scheme);
                Assert.Empty(changed.Diagnostics);
                Assert.Single(changed.Changes);
                Assert.Same(scheme.Nodes, changed.Scheme.Nodes);
                Assert.True(
                    (Support.Designs.Of(changed.Scheme).Cost?.TotalRs ?? double.PositiveInfinity)
                        >= baseRs * (1 - 1e-9),
                    variant.Name
                );
            }
        });

    private static string Names(Scheme scheme, bool compare = true) =>
        string.Join(' ', Variants.Of(Study.Standard(scheme, compare), "tree").Select(variant => variant.Name));
}
