using System.Text.Json.Nodes;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using static WaterOpt.Core.Tests.Schemes.SampleScheme;

namespace WaterOpt.Core.Tests.Studies;

/// <summary>Rates, patches and differences tell sizes apart by name as well as by bore and roughness.</summary>
public class SizeKeyTests
{
    private static readonly Scheme Named = Sound with
    {
        Pumps = null,
        Tanks = null,
        Catalogue =
        [
            Pipe("HDPE 110 PN16", 90, 640),
            Pipe("DI 90", 90, 1200),
            Pipe("HDPE 75 PN6", 69.2, 170),
            Pipe("HDPE 63 PN6", 58.2, 116),
        ],
    };

    [Fact]
    public void Rates_with_classes_replace_the_catalogue()
    {
        var rates = new Rates { Catalogue = [Pipe("uPVC 110", 102.6, 300)] };

        Assert.Equal(rates.Catalogue, rates.Apply(Sound).Scheme.Catalogue);
    }

    [Fact]
    public void Rates_without_classes_price_sizes_by_name()
    {
        var rates = new Rates
        {
            Catalogue = [Size(90, 700) with { Name = "hdpe 110 pn16" }, Size(90, 1300) with { Name = "DI 90" }],
        };

        Assert.Equal([Pipe("HDPE 110 PN16", 90, 700), Pipe("DI 90", 90, 1300)], rates.Apply(Named).Scheme.Catalogue);
    }

    [Fact]
    public void Rates_by_trade_size_do_not_price_a_bore_that_they_meet_by_chance()
    {
        var priced = new Rates { Catalogue = [Size(63, 221), Size(75, 301), Size(90, 427), Size(110, 618)] }.Apply(
            Named
        );

        Assert.Equal("rates-price-no-size", Assert.Single(priced.Diagnostics).Code);
    }

    [Theory]
    [InlineData("""{ "DI 90": { "costRsPerM": 1300 } }""")]
    [InlineData("""{ "90": { "name": "DI 90", "costRsPerM": 1300 } }""")]
    public void A_patch_finds_a_size_by_its_name(string change) =>
        Assert.Equal(
            ["Size DI 90: price from Rs 1200/m to Rs 1300/m"],
            Patched(Named, $$"""{ "catalogue": {{change}} }""").Changes
        );

    [Fact]
    public void A_patch_by_a_bore_that_two_names_share_is_refused() =>
        Assert.Equal(
            "change-unusable",
            Assert.Single(Patched(Named, """{ "catalogue": { "90": { "costRsPerM": 1 } } }""").Diagnostics).Code
        );

    [Fact]
    public void An_iteration_replaces_existing_pipes_and_cannot_bring_them_back()
    {
        var laid = Named.WithLink("pa", link => link with { ExistingDiameterMm = 80 });

        var replaced = Patched(laid, """{ "pipework": { "existingPipes": "replace" } }""").Scheme;

        Assert.All(replaced.Links, link => Assert.Null(link.ExistingDiameterMm));
        Assert.Null(Patched(replaced, """{ "pipework": { "existingPipes": "keep" } }""").Scheme);
    }

    [Fact]
    public void Breaks_in_the_rates_reach_a_tree_and_pass_a_looped_scheme_by()
    {
        var rates = new Rates { PressureBreaks = [new() { Name = "BPT", CostRs = 200_000 }] };
        var looped = Named with { Links = [.. Named.Links, Link("b", "c") with { Id = "ring" }] };

        Assert.Single(rates.Apply(Named).Scheme.PressureBreaks);
        Assert.Empty(rates.Apply(looped).Scheme.PressureBreaks);
    }

    private static PipeSize Pipe(string name, double boreMm, double costRsPerM) =>
        Size(boreMm, costRsPerM) with
        {
            Name = name,
            RatingM = 100,
        };

    private static ChangedScheme Patched(Scheme scheme, string set) =>
        new Variant
        {
            Name = "v",
            Iteration = "v",
            Solver = "tree",
            Folder = "v",
            Set = JsonNode.Parse(set).AsObject(),
        }.Apply(scheme);
}
