using System.Text.Json;
using System.Text.Json.Nodes;
using WaterOpt.Core.Studies;

namespace WaterOpt.Core.Tests.Studies;

public class VariantsTests
{
    [Fact]
    public void An_empty_study_is_the_base_on_the_default_solver()
    {
        var only = Assert.Single(Variants.Of(new Study(), "tree"));

        Assert.Equal(("base", "base", "tree", ""), (only.Name, only.Iteration, only.Solver, only.Folder));
    }

    [Fact]
    public void Solvers_iterations_and_sweep_values_multiply_after_the_unswept_base()
    {
        var study = new Study
        {
            Solvers = ["model4", "tree", "tree"],
            Iterations = [Named("No tank"), new() { Name = "Base" }],
            Sweep = Sweep(("demandFactor", [1.2, 1.5, 1.2])),
        };

        var variants = Variants.Of(study, "edge");

        Assert.Equal(
            [
                ("base", "model4", ""),
                ("base, tree", "tree", "iterations/base-tree"),
                ("base, demandFactor=1.2", "model4", "iterations/base-demandfactor-1.2"),
                ("base, demandFactor=1.2, tree", "tree", "iterations/base-demandfactor-1.2-tree"),
                ("base, demandFactor=1.5", "model4", "iterations/base-demandfactor-1.5"),
                ("base, demandFactor=1.5, tree", "tree", "iterations/base-demandfactor-1.5-tree"),
                ("No tank, demandFactor=1.2", "model4", "iterations/no-tank-demandfactor-1.2"),
                ("No tank, demandFactor=1.2, tree", "tree", "iterations/no-tank-demandfactor-1.2-tree"),
                ("No tank, demandFactor=1.5", "model4", "iterations/no-tank-demandfactor-1.5"),
                ("No tank, demandFactor=1.5, tree", "tree", "iterations/no-tank-demandfactor-1.5-tree"),
            ],
            variants.Select(variant => (variant.Name, variant.Solver, variant.Folder))
        );
        Assert.Equal(variants.Count, Variants.Count(study));
    }

    [Fact]
    public void Two_swept_settings_give_every_combination() =>
        Assert.Equal(
            [(6.0, 200.0), (6, 210), (8, 200), (8, 210)],
            Variants
                .Of(new Study { Sweep = Sweep(("tariff", [6, 8]), ("sourceHead", [200, 210])) }, "tree")
                .Skip(1)
                .Select(variant => (variant.Sweep["tariff"], variant.Sweep["sourceHead"]))
        );

    [Fact]
    public void Names_and_folders_are_distinct_and_safe_whatever_the_iterations_are_called()
    {
        string[] names =
        [
            "base",
            "A b",
            "a B",
            "a-b",
            "a/b",
            "a-b-2",
            "a b (2)",
            "../../x",
            "..",
            ".",
            "",
            " ",
            "CON",
            "nul.txt",
            "com1.5",
            "टाकी नाही",
            "पंप नाही",
            "1.",
            "%2e#?",
            new('x', 200),
            new('x', 199),
        ];

        var variants = Variants.Of(
            new Study { Solvers = ["tree", "edge"], Iterations = [.. names.Select(Named)] },
            "tree"
        );

        Assert.Equal(
            2 * (names.Length + 1),
            variants.Select(variant => variant.Name).Distinct(StringComparer.OrdinalIgnoreCase).Count()
        );
        Assert.Equal(names.Length + 1, variants.Select(variant => variant.Iteration).Distinct().Count());
        Assert.Distinct(variants.Select(variant => variant.Folder));
        Assert.All(variants.Skip(1), variant =>
            Assert.Matches(@"^iterations/(?!(con|nul|com1)(\.|$))[a-z0-9]([a-z0-9.-]{0,90}[a-z0-9])?$", variant.Folder)
        );
        Assert.Contains(variants, variant => variant.Name == "टाकी नाही");
        Assert.Null(variants[0].Set);
    }

    [Fact]
    public void A_study_past_the_limit_is_counted_without_being_spelt_out()
    {
        var values = Enumerable.Range(1, 1000).Select(value => (double)value).ToArray();
        var huge = new Study
        {
            Sweep = Sweep([.. Enumerable.Range(0, 10).Select(node => ($"nodes.{node}.demandLps", values))]),
        };

        Assert.Equal(1e30, Variants.Count(huge), 1e20);
        Assert.Throws<ArgumentException>(() => Variants.Of(huge, "tree"));
        Assert.Equal(
            Variants.Limit,
            Variants.Of(new Study { Sweep = Sweep(("tariff", values[..(Variants.Limit - 1)])) }, "tree").Count
        );
    }

    [Fact]
    public void A_variant_survives_being_stored()
    {
        var set = JsonNode.Parse("""{ "pumps": null, "nodes": { "b": { "demandLps": 3 } } }""").AsObject();
        var variant = Variants.Of(
            new Study { Iterations = [new() { Name = "x", Set = set }], Sweep = Sweep(("sourceHead", [230])) },
            "tree"
        )[^1];

        var scheme = JsonSerializer
            .Deserialize<Variant>(JsonSerializer.Serialize(variant))
            .Apply(Schemes.SampleScheme.Sound)
            .Scheme;

        Assert.Equal((null, 3, 230), (scheme.Pumps, scheme.Nodes[2].DemandLps, scheme.Source.HeadM));
    }

    private static Iteration Named(string name) =>
        new()
        {
            Name = name,
            Set = new() { ["demandFactor"] = 2 },
        };

    private static Dictionary<string, IReadOnlyList<double>> Sweep(params (string Key, double[] Values)[] settings) =>
        settings.ToDictionary(setting => setting.Key, IReadOnlyList<double> (setting) => setting.Values);
}
