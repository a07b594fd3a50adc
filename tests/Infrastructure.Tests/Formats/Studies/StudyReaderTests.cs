using System.Text;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Studies;

public class StudyReaderTests
{
    [Fact]
    public void A_study_as_people_type_it_is_stored_in_one_spelling()
    {
        const string typed = """
            // Comments and trailing commas are fine.
            {
              "Network": " खर्डी.xml ",
              "solvers": ["Tree", "model 4",],
              "iterations": [{
                "name": 2040,
                "Set": {
                  "Source": { "head_m": "530.5 m" },
                  "TANKS": { "forbiddenAt": [4, "07"], "placement": "Next to source", "enabled": "yes" },
                  "nodes": { " 7 ": { "population": "1,25,000", "demandLps": null }, "8": null },
                  "catalogue": { "110.0 mm": { "costRsPerM": "Rs 565" } },
                  "pumps": { "lifetimeYears": 20.0 },
                },
              }],
              "sweep": { "Demand Factor": [1, "1.2"], "source.headM": [520] },
            }
            """;

        var reading = StudyReader.Read(
            new MemoryStream([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(typed)])
        );

        Assert.Empty(reading.Diagnostics);
        Assert.Equal(("खर्डी.xml", "2040"), (reading.Study.Network, reading.Study.Iterations[0].Name));
        Assert.Equal(["tree", "model4"], reading.Study.Solvers);
        Assert.Equal(
            """{"source":{"headM":530.5},"tanks":"""
                + """{"forbiddenAt":["4","07"],"placement":"nextToSource","enabled":true},"nodes":"""
                + """{"7":{"population":125000,"demandLps":null},"8":null},"catalogue":"""
                + """{"110":{"costRsPerM":565}},"pumps":{"lifetimeYears":20}}""",
            reading.Study.Iterations[0].Set.ToJsonString()
        );
        Assert.Equal(["demandFactor", "sourceHead"], reading.Study.Sweep.Keys);
        Assert.Equal([1, 1.2], reading.Study.Sweep["demandFactor"]);
    }

    [Theory]
    [InlineData(
        """{ "tanks": { "maxHeigthM": 9 } }""",
        "unknown-name",
        "tanks.maxHeigthM",
        "Did you mean \"maxHeightM\"?"
    )]
    [InlineData("""{ "nodes": { "7": { "demand": 2 } } }""", "unknown-name", "nodes.7.demand", "demandLps")]
    [InlineData("""{ "tanks": { "where": "anywhere" } }""", "unknown-name", "tanks.where", "not known")]
    [InlineData("""{ "source.headM": 530 }""", "unknown-name", "source.headM", "Nest the keys")]
    [InlineData("""{ "supplyHours": 8, "SupplyHours": 9 }""", "repeated-name", "SupplyHours", "twice")]
    [InlineData("""{ "supplyHours": 8, "supplyHours": 9 }""", "repeated-name", "supplyHours", "twice")]
    [InlineData("""{ "catalogue": { "63": null, "63.0": null } }""", "repeated-name", "catalogue.63.0", "twice")]
    [InlineData("""{ "catalogue": { "4 inch": null } }""", "wrong-unit", "catalogue.4 inch", "in mm")]
    [InlineData("""{ "supplyHours": "" }""", "value-unreadable", "supplyHours", "filled in")]
    [InlineData("""{ "supplyHours": 1e999 }""", "value-unreadable", "supplyHours", "a number")]
    [InlineData("""{ "supplyHours": [8] }""", "value-unreadable", "supplyHours", "a single value")]
    [InlineData("""{ "source": { "headM": "530 ft" } }""", "wrong-unit", "source.headM", "in m")]
    [InlineData("""{ "pumps": false }""", "value-unreadable", "pumps", "an object")]
    [InlineData("""{ "tanks": { "forbiddenAt": "4" } }""", "value-unreadable", "tanks.forbiddenAt", "a list")]
    [InlineData(
        """{ "tanks": { "forbiddenAt": [null] } }""",
        "value-unreadable",
        "tanks.forbiddenAt[0]",
        "without null"
    )]
    [InlineData("""{ "tanks": { "placement": "up" } }""", "value-unreadable", "tanks.placement", "nextToSource")]
    public void A_patch_that_no_scheme_could_take_is_refused_at_its_line(
        string patch,
        string code,
        string path,
        string says
    )
    {
        var reading = Read(
            $"{{ \"iterations\": [\n{{ \"name\": \"sound\" }},\n{{ \"name\": \"x\", \"set\":\n{patch} }}] }}"
        );

        Assert.Null(reading.Study);
        var error = Assert.Single(reading.Diagnostics);
        Assert.Equal((code, $"line 4, iterations[1].set.{path}"), (error.Code, error.Location));
        Assert.Contains(says, error.Message);
    }

    [Theory]
    [InlineData("\"solvers\": [\"modle4\"]", "study-unknown-solver", "Did you mean \"model4\"?")]
    [InlineData("\"iteration\": []", "unknown-name", "Did you mean \"iterations\"?")]
    [InlineData("\"iterations\": [{ \"set\": {} }]", "value-missing", "\"name\"")]
    [InlineData("\"sweep\": { \"tarif\": [7] }", "unknown-name", "Did you mean \"tariff\"?")]
    [InlineData("\"sweep\": { \"limits.maxSpeed\": [2] }", "unknown-name", "limits.maxSpeedMPerS")]
    [InlineData("\"sweep\": { \"tariff\": [] }", "value-missing", "no values")]
    [InlineData("\"sweep\": { \"tariff\": 7 }", "value-unreadable", "a list")]
    [InlineData("\"sweep\": { \"tariff\": [7], \"pumps.tariffRsPerKwh\": [8] }", "repeated-name", "swept already")]
    [InlineData("\"formatVersion\": 2", "newer-format", "newer")]
    [InlineData("\"network\": \"a.xml\" \"solvers\": []", "file-damaged", "missing comma")]
    public void A_mistake_in_the_study_is_refused_at_its_line(string member, string code, string says)
    {
        var reading = Read($"{{\n{member} }}");

        Assert.Null(reading.Study);
        Assert.Equal(code, Assert.Single(reading.Diagnostics).Code);
        Assert.StartsWith("line 2", reading.Diagnostics[0].Location);
        Assert.Contains(says, reading.Diagnostics[0].Message);
    }

    [Fact]
    public void The_limit_on_variants_is_exact()
    {
        Assert.Equal(Variants.Limit, Variants.Of(Read(Sweeping(Variants.Limit - 1)).Study, "tree").Count);
        Assert.Contains(
            "501 variants, and the limit is 500",
            Assert.Single(Read(Sweeping(Variants.Limit)).Diagnostics).Message
        );

        static string Sweeping(int values) =>
            $$"""{ "sweep": { "sourceHead": [{{string.Join(',', Enumerable.Range(1, values))}}] } }""";
    }

    [Fact]
    public void A_mutated_study_is_refused_or_else_applies_without_an_exception()
    {
        var study = File.ReadAllBytes(Repository.PathOf("examples", "hill-villages.study.json"));
        var scheme = SchemeReader
            .Read(
                new MemoryStream(File.ReadAllBytes(Repository.PathOf("examples", "hill-villages.json"))),
                TestContext.Current.CancellationToken
            )
            .Scheme;
        var applied = 0;
        for (var seed = 0; seed < 1000; seed++)
        {
            var reading = StudyReader.Read(new MemoryStream(Mutations.Of(study, seed)));
            Assert.Equal(reading.Diagnostics.HasErrors(), reading.Study is null);
            foreach (
                var changed in reading.Study is null
                    ? []
                    : Variants.Of(reading.Study, "tree").Select(variant => variant.Apply(scheme))
            )
            {
                Assert.Equal(changed.Diagnostics.HasErrors(), changed.Scheme is null);
                applied++;
            }
        }

        Assert.InRange(applied, 500, int.MaxValue);
    }

    private static StudyReading Read(string text) => StudyReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));
}
