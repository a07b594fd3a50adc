using System.Text.Json;
using System.Text.Json.Nodes;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Core.Tests.Schemes;
using static WaterOpt.Core.Tests.Schemes.SampleScheme;

namespace WaterOpt.Core.Tests.Studies;

public class VariantTests
{
    private static readonly Scheme TwoMaterials = Sound with
    {
        Catalogue = [Size(63, 200), Size(63, 150, 100), Size(90, 400)],
    };

    [Fact]
    public void The_base_is_the_scheme_itself() =>
        Assert.Same(Sound, Variants.Of(new Study(), "tree")[0].Apply(Sound).Scheme);

    [Fact]
    public void A_patch_changes_what_it_names_and_shares_the_rest()
    {
        var changed = Patched(
            """{ "limits": { "maxSpeedMPerS": 2 }, "tanks": { "forbiddenAt": ["b"], "maxHeightM": 12.5 },"""
                + """ "nodes": { "c": { "demandLps": 1.1 } } }"""
        );

        AssertSame(
            Sound
                .WithTanks(tanks => tanks with { ForbiddenAt = ["b"], MaxHeightM = 12.5 })
                .WithNode("c", node => node with { DemandLps = 1.1 }) with
            {
                Limits = Sound.Limits with { MaxSpeedMPerS = 2 },
            },
            changed.Scheme
        );
        Assert.Same(Sound.Links, changed.Scheme.Links);
        Assert.Same(Sound.Nodes[0], changed.Scheme.Nodes[0]);
        Assert.Equal(
            [
                "Maximum speed set to 2 m/s",
                "Maximum tank height from 25 m to 12.5 m",
                "No tank at node b",
                "Node c: demand from 0.8 L/s to 1.1 L/s",
            ],
            changed.Changes
        );
        Assert.Empty(changed.Diagnostics);
    }

    [Fact]
    public void Items_are_added_and_removed_by_their_ids()
    {
        var changed = Patched(
            """
            {
              "nodes": { "d": null, "e": { "elevationM": 150, "demandLps": 1 } },
              "links": { "pd": null, "pe": { "from": "b", "to": "e", "lengthM": 1000 } },
              "catalogue": { "50": null, "63.0": { "costRsPerM": 220 }, "160": { "costRsPerM": 1200 } },
              "valves": { "pc": { "headDropM": 4 } },
              "pumps": { "fixed": { "pb": { "powerKw": 2 } } }
            }
            """
        );

        AssertSame(
            Sound.WithPumps(pumps => pumps with { Fixed = [new() { Link = "pb", PowerKw = 2 }] }) with
            {
                Nodes = [.. Sound.Nodes.Take(4), Node("e", 150, 1)],
                Links = [.. Sound.Links.Take(4), Link("b", "e")],
                Catalogue = [Size(63, 220), Size(90, 400), Size(125, 750), Size(160, 1200)],
                Valves = [new() { Link = "pc", HeadDropM = 4 }],
            },
            changed.Scheme
        );
        Assert.Equal(
            [
                "Added fixed pump on pipe pb",
                "Added node e",
                "Removed node d",
                "Added pipe pe",
                "Removed pipe pd",
                "Added size 160 mm",
                "Removed size 50 mm",
                "Size 63 mm: price from Rs 200/m to Rs 220/m",
                "Added valve on pipe pc",
            ],
            changed.Changes
        );
    }

    [Fact]
    public void Null_restores_a_default_and_a_list_replaces_the_whole() =>
        AssertSame(
            Sound with
            {
                SupplyHours = 24,
                Tanks = null,
                Catalogue = [Size(110, 560)],
            },
            Patched(
                """{ "supplyHours": null, "tanks": null, "catalogue": [{ "diameterMm": 110, "costRsPerM": 560 }] }"""
            ).Scheme
        );

    [Fact]
    public void A_diameter_in_two_materials_is_told_apart_by_its_roughness()
    {
        Assert.Equal([200, 170, 400], Prices("""{ "63": { "roughness": 100, "costRsPerM": 170 } }"""));
        Assert.Equal([230, 150, 400], Prices("""{ "63": { "roughness": 140, "costRsPerM": 230 } }"""));
        Assert.Equal([200, 150, 400, 180], Prices("""{ "63": { "roughness": 120, "costRsPerM": 180 } }"""));
        Assert.Equal([400], Prices("""{ "63": null }"""));
        Assert.Contains(
            "more than one roughness",
            Patched("""{ "catalogue": { "63": { "costRsPerM": 1 } } }""", TwoMaterials).Diagnostics[0].Message
        );

        static double[] Prices(string patch) =>
            [
                .. Patched($$"""{ "catalogue": {{patch}} }""", TwoMaterials)
                    .Scheme.Catalogue.Select(size => size.CostRsPerM),
            ];
    }

    [Theory]
    [InlineData("""{ "nodes": { "zz": { "demandLps": 1 } } }""", "change-unknown-id", "nodes.zz")]
    [InlineData("""{ "nodes": { "zz": null } }""", "change-unknown-id", "nodes.zz")]
    [InlineData("""{ "links": { "zz": {} } }""", "change-unknown-id", "links.zz")]
    [InlineData("""{ "valves": { "pb": null } }""", "change-unknown-id", "valves.pb")]
    [InlineData("""{ "catalogue": { "wide": { "costRsPerM": 1 } } }""", "change-unknown-id", "catalogue.wide")]
    [InlineData("""{ "nodes": { "zz": { "elevationM": 1 } } }""", "unreachable-node", "node zz")]
    [InlineData("""{ "nodes": { "d": null } }""", "unknown-node", "pipe pd")]
    [InlineData("""{ "valves": { "zz": { "headDropM": 1 } } }""", "unknown-link", "pipe zz")]
    [InlineData("""{ "tanks": { "requiredAt": ["zz"] } }""", "unknown-node", "must have a tank")]
    [InlineData("""{ "tanks": { "maxHeigthM": 9 } }""", "change-unusable", "tanks.maxHeigthM")]
    [InlineData("""{ "tanks": { "placement": 7 } }""", "change-unusable", "tanks.placement")]
    [InlineData("""{ "tanks": { "costs": { "0": null } } }""", "change-unusable", "tanks.costs")]
    [InlineData("""{ "nodes": { "b": 4 } }""", "change-unusable", "nodes.b")]
    [InlineData("""{ "nodes": [null] }""", "change-unusable", "nodes[0]")]
    [InlineData("""{ "nodes": [{ "id": "b", "demandLps": 2 }] }""", "change-unusable", "nodes[0]")]
    [InlineData("""{ "source": null }""", "change-unusable", "source")]
    [InlineData("""{ "supplyHours": "long" }""", "change-unusable", "supplyHours")]
    [InlineData("""{ "supplyHours": 30 }""", "number-out-of-range", "general settings")]
    public void A_patch_that_does_not_fit_is_never_ignored(string patch, string code, string location)
    {
        var changed = Patched(patch);

        Assert.Null(changed.Scheme);
        Assert.Equal(code, Assert.Single(changed.Diagnostics).Code);
        Assert.EndsWith(location, changed.Diagnostics[0].Location);
    }

    [Fact]
    public void Pumps_that_are_not_there_can_be_switched_off_but_not_half_described()
    {
        var gravity = Sound with { Pumps = null };

        Assert.Null(Patched("""{ "pumps": { "enabled": false } }""", gravity).Scheme.Pumps);
        Assert.Contains(
            "\"lifetimeYears\"",
            Assert.Single(Patched("""{ "pumps": { "tariffRsPerKwh": 9 } }""", gravity).Diagnostics).Message
        );
    }

    [Fact]
    public void A_change_that_can_have_no_effect_is_warned_of() =>
        Assert.All(
            [
                Patched(
                    """{ "pumps": { "tariffRsPerKwh": 9 } }""",
                    Sound.WithPumps(pumps => pumps with { Enabled = false })
                ),
                Swept("tariff", 9).Apply(Sound with { Pumps = null }),
                (
                    Swept("sourceHead", 210) with
                    {
                        Set = JsonNode.Parse("""{ "source": { "headM": 220 } }""").AsObject(),
                    }
                ).Apply(Sound),
            ],
            changed =>
                Assert.Equal(
                    ("change-has-no-effect", true),
                    (Assert.Single(changed.Diagnostics).Code, changed.Scheme is not null)
                )
        );

    [Fact]
    public void Only_the_warnings_that_a_change_brings_are_its_own() =>
        Assert.Equal(
            ["source-head-as-pressure"],
            Swept("sourceHead", 5)
                .Apply(Sound.WithPumps(pumps => pumps with { EfficiencyPercent = 0.7 }))
                .Diagnostics.Select(found => found.Code)
        );

    [Theory]
    [InlineData("demandFactor", "demandFactor", "Demand factor", "Demand factor from 1 to 9")]
    [InlineData("Source head", "sourceHead", "Source head (m)", "Source head from 205 m to 9 m")]
    [InlineData("supplyHours", "primarySupplyHours", "Primary supply time (h)", "Primary supply time from 16 h to 9 h")]
    [InlineData(
        "secondary_supply_hours",
        "secondarySupplyHours",
        "Secondary supply time (h)",
        "Secondary supply time from 8 h to 9 h"
    )]
    [InlineData("minPressure", "minPressure", "Minimum pressure (m)", "Minimum pressure from 7 m to 9 m")]
    [InlineData("maxTankHeight", "maxTankHeight", "Maximum tank height (m)", "Maximum tank height from 25 m to 9 m")]
    [InlineData("pumps.tariffRsPerKwh", "tariff", "Tariff (Rs/kWh)", "Tariff from Rs 7/kWh to Rs 9/kWh")]
    [InlineData(
        "pumps.lifetimeYears",
        "pumps.lifetimeYears",
        "Pump lifetime (years)",
        "Pump lifetime from 15 years to 9 years"
    )]
    [InlineData(
        "Nodes.b.DemandLps",
        "nodes.b.demandLps",
        "Demand of node b (L/s)",
        "Node b: demand from 1.5 L/s to 9 L/s"
    )]
    [InlineData(
        "catalogue.50.0.costRsPerM",
        "catalogue.50.0.costRsPerM",
        "Price of size 50.0 (Rs/m)",
        "Size 50 mm: price from Rs 150/m to Rs 9/m"
    )]
    public void A_sweep_sets_one_number_by_name_or_by_path(string typed, string key, string label, string change)
    {
        Assert.Equal((key, label), (Sweeps.Canonical(typed), Sweeps.Label(key)));
        Assert.Equal([change], Swept(key, 9).Apply(Sound).Changes);
    }

    [Theory]
    [InlineData("head")]
    [InlineData("nodes.demandLps")]
    [InlineData("nodes.zz.demandLps")]
    [InlineData("pumps.lifetimeYears")]
    public void A_sweep_that_does_not_fit_is_an_error(string key) => Assert.Null(Swept(key, 2.5).Apply(Sound).Scheme);

    [Fact]
    public void Changes_to_a_great_many_items_are_told_in_a_few_lines()
    {
        var before = Chain(5000);

        var changes = SchemeDifferences.Between(
            before,
            before with
            {
                Nodes = [.. before.Nodes.Select(node => node with { ElevationM = 151 })],
            }
        );

        Assert.Equal(4, changes.Count);
        Assert.EndsWith("n13 and 4987 more changed too", changes[^1]);
    }

    private static Variant Swept(string key, double value) =>
        new()
        {
            Name = "x",
            Iteration = "x",
            Solver = "tree",
            Folder = "x",
            Sweep = new Dictionary<string, double> { [key] = value },
        };

    private static ChangedScheme Patched(string patch, Scheme? scheme = null) =>
        new Variant
        {
            Name = "x",
            Iteration = "x",
            Solver = "tree",
            Folder = "x",
            Set = JsonNode.Parse(patch).AsObject(),
        }.Apply(scheme ?? Sound);

    private static void AssertSame(Scheme expected, Scheme actual) =>
        Assert.Equal(JsonSerializer.Serialize(expected), JsonSerializer.Serialize(actual));
}
