using System.Text.Json.Nodes;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Studies;

public class DutyTests
{
    private static readonly Scheme Base = Valley.Tanks with
    {
        Pumps = Valley.Pumps,
        PressureBreaks = [new() { Name = "tank", CostRs = 50_000 }],
    };

    [Theory]
    [InlineData("""{"name": "Another name", "perCapita": {"maxCapitalCostRs": 9000}}""")]
    [InlineData("""{"pumps": {"enabled": false}}""")]
    [InlineData("""{"pumps": {"forbiddenOn": ["2"], "maxPowerKw": 5, "allowOnSecondary": false}}""")]
    [InlineData("""{"tanks": {"placement": "everyVillage"}}""")]
    [InlineData("""{"tanks": {"requiredAt": ["B"], "forbiddenAt": ["C"], "maxHeightM": 12}}""")]
    [InlineData("""{"pressureBreaks": []}""")]
    [InlineData("""{"pipework": {"oneSizePerLink": true}}""")]
    [InlineData("""{"catalogue": {"63": null}}""")]
    [InlineData("""{"links": {"3": {"from": "B", "lengthM": 900}}}""")]
    [InlineData("""{"nodes": {"B": {"name": "Upper"}}}""")]
    [InlineData("""{"demandFactor": 1}""")]
    public void Other_means_leave_the_duty_the_same(string patch) => Assert.True(Duty.IsSame(Base, Patched(patch)));

    [Theory]
    [InlineData("""{"demandFactor": 1.2}""")]
    [InlineData("""{"supplyHours": 8}""")]
    [InlineData("""{"minorLossPercent": 10}""")]
    [InlineData("""{"defaultRoughness": 100}""")]
    [InlineData("""{"perCapita": {"litresPerDay": 70}}""")]
    [InlineData("""{"limits": {"minPressureM": 12}}""")]
    [InlineData("""{"limits": {"maxSpeedMPerS": 1}}""")]
    [InlineData("""{"limits": {"minPipePressureM": 3}}""")]
    [InlineData("""{"pipework": {"surgeAllowancePercent": 10}}""")]
    [InlineData("""{"source": {"headM": 146}}""")]
    [InlineData("""{"nodes": {"B": {"demandLps": 3}}}""")]
    [InlineData("""{"nodes": {"B": {"demandLps": 0.5}, "C": {"demandLps": 2}}}""")]
    [InlineData("""{"nodes": {"B": {"minPressureM": 20}}}""")]
    [InlineData("""{"nodes": {"B": {"elevationM": 120}}}""")]
    [InlineData("""{"nodes": {"C": null}, "links": {"3": null}}""")]
    [InlineData(
        """
            {"nodes": {"D": {"elevationM": 90, "demandLps": 1}}, "links": {"4": {"from": "C", "to": "D", "lengthM": 500}}}
            """
    )]
    [InlineData("""{"links": {"2": {"lengthM": 2000}}}""")]
    [InlineData("""{"links": {"2": {"existingDiameterMm": 90}}}""")]
    [InlineData("""{"links": {"2": {"profile": [{"chainageM": 400, "elevationM": 130}]}}}""")]
    [InlineData("""{"valves": [{"link": "2", "headDropM": 5}]}""")]
    [InlineData("""{"catalogue": {"63": {"costRsPerM": 150}}}""")]
    [InlineData("""{"catalogue": {"63": {"ratingM": 40}}}""")]
    [InlineData("""{"pressureBreaks": [{"name": "tank", "costRs": 90000}]}""")]
    [InlineData("""{"tanks": {"enabled": false}}""")]
    [InlineData("""{"tanks": {"capacityFactor": 1}}""")]
    [InlineData("""{"tanks": {"secondarySupplyHours": 3}}""")]
    [InlineData("""{"tanks": {"serveOwnVillage": true}}""")]
    [InlineData("""{"tanks": {"heightCostRsPerM": 9000}}""")]
    [InlineData("""{"pumps": {"tariffRsPerKwh": 9}}""")]
    [InlineData("""{"pumps": {"lifetimeYears": 30}}""")]
    [InlineData("""{"pumps": {"standbyPercent": 100}}""")]
    [InlineData("""{"pumps": {"drawFromSump": true}}""")]
    public void Another_job_standard_site_or_price_is_another_duty(string patch) =>
        Assert.False(Duty.IsSame(Base, Patched(patch)));

    [Fact]
    public void A_refused_variant_has_no_duty() => Assert.False(Duty.IsSame(Base, null));

    [Fact]
    public void The_standard_comparisons_keep_the_duty() =>
        Assert.All(Enumerable.Range(0, 60).Select(seed => BuildableSchemes.FromSeed(seed)), scheme =>
        {
            var variants = Variants.Of(Study.Standard(scheme, compare: true), "tree");
            Assert.Equal(
                scheme.PressureBreaks.Count > 0,
                variants.Any(variant => variant.Name == "no-pressure-breaks")
            );
            Assert.All(variants, variant =>
                Assert.True(Duty.IsSame(scheme, variant.Apply(scheme).Scheme), variant.Name)
            );
        });

    private static Scheme Patched(string patch)
    {
        var variant = new Variant
        {
            Name = "other",
            Iteration = "other",
            Solver = "tree",
            Folder = "other",
            Set = JsonNode.Parse(patch).AsObject(),
        };
        var changed = variant.Apply(Base);
        Assert.True(changed.Scheme is not null, string.Join('\n', changed.Diagnostics));
        return changed.Scheme;
    }
}
