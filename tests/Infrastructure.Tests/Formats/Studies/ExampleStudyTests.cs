using System.Text;
using System.Text.RegularExpressions;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Studies;

public class ExampleStudyTests
{
    [Fact]
    public void The_showcase_uses_every_kind_of_part_and_beats_each_standard_comparison()
    {
        var scheme = SchemeOf("hill-villages.json");

        var results = Variants
            .Of(Study.Standard(scheme, compare: true), "tree")
            .Select(variant => Designs.Of(variant.Apply(scheme).Scheme))
            .ToList();

        var best = results[0];
        Assert.Equal(4, results.Count);
        Assert.All(results.Skip(1), other => Assert.True(other.Cost.TotalRs > 1.05 * best.Cost.TotalRs));
        Assert.Equal(5, best.Tanks.Count);
        Assert.Contains(best.Links, link => link.Role == LinkRole.Secondary);
        Assert.Contains(best.Links, link => link.Pump is not null);
        Assert.Contains(best.Links, link => link.Segments is [{ Kind: SegmentKind.New }, { Kind: SegmentKind.New }]);
        Assert.Contains(best.Links, link => link.Segments is [_, { Kind: SegmentKind.Parallel }]);
        Assert.True(best.PerCapita.CapitalCostRs < best.PerCapita.CeilingRs);
    }

    [Theory]
    [InlineData("hill-villages.json")]
    [InlineData("three-villages.json")]
    [InlineData("river-lift.json")]
    public void At_the_example_rates_the_new_optimum_lies_between_the_old_cost_and_the_old_design_repriced(string name)
    {
        var scheme = SchemeOf(name);
        var today = RatesReader.Read(Open("rates/csv/rates.csv")).Rates.Apply(scheme);

        var (before, after) = (Designs.Of(scheme), Designs.Of(today.Scheme));

        Assert.Empty(today.Diagnostics.Concat(before.Diagnostics));
        Assert.InRange(
            after.Cost.TotalRs,
            1.05 * before.Cost.TotalRs,
            Repricing.CostRs(before, today.Scheme).Value + 0.01
        );
    }

    [Fact]
    public void Every_variant_of_the_example_study_has_a_design() =>
        AssertDesigns(StudyReader.Read(Open("hill-villages.study.json")), variants: 13);

    [Fact]
    public void The_manuals_norms_rates_and_study_work_as_written()
    {
        var blocks = Regex
            .Matches(
                File.ReadAllText(Repository.PathOf("docs", "studies.md")),
                "```(json|csv)\n(.*?)```",
                RegexOptions.Singleline
            )
            .Select(block => new MemoryStream(Encoding.UTF8.GetBytes(block.Groups[2].Value)))
            .ToList();

        Assert.Equal(3, blocks.Count);
        var (norms, rates) = (NormsReader.Read(blocks[0]), RatesReader.Read(blocks[1]));
        Assert.Empty(norms.Diagnostics.Concat(rates.Diagnostics));
        Assert.Equal([97.1, 102.6], rates.Rates.Catalogue.Select(size => size.DiameterMm));
        AssertDesigns(StudyReader.Read(blocks[2]), variants: 14);
    }

    private static void AssertDesigns(StudyReading reading, int variants)
    {
        Assert.Empty(reading.Diagnostics);
        var scheme = SchemeOf(reading.Study.Network);
        var changed = Variants.Of(reading.Study, "tree").Select(variant => variant.Apply(scheme)).ToList();
        Assert.Equal(variants, changed.Count);
        Assert.Empty(changed.SelectMany(variant => variant.Diagnostics));
        Assert.All(changed, variant => Assert.Equal(ResultStatus.Optimal, Designs.Of(variant.Scheme).Status));
    }

    private static Scheme SchemeOf(string name)
    {
        var reading = SchemeReader.Read(Open(name));
        Assert.Empty(reading.Diagnostics);
        return reading.Scheme;
    }

    private static MemoryStream Open(string name) => new(File.ReadAllBytes(Repository.PathOf("examples", name)));
}
