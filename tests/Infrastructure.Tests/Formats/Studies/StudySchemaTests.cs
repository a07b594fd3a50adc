using WaterOpt.Core.Studies;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Studies;

public class StudySchemaTests
{
    private const string StudySchema = "study.schema.json";
    private const string NormsSchema = "norms.schema.json";
    private const string RatesSchema = "rates.schema.json";

    [Fact]
    public void The_study_schema_is_current() => Schemas.AssertCurrent(StudySchema, typeof(Study));

    [Fact]
    public void The_rates_schema_is_current() =>
        Schemas.AssertCurrent(RatesSchema, typeof(Infrastructure.Formats.Rates.RatesFile));

    [Fact]
    public void The_norms_schema_is_current() => Schemas.AssertNormsCurrent(NormsSchema);

    [Theory]
    [InlineData(StudySchema, "hill-villages.study.json", "\"sweep\"")]
    [InlineData(NormsSchema, "buildable/norms.json", "\"minorLossPercent\"")]
    [InlineData(RatesSchema, "rates/json/rates.json", "\"tariffRsPerKwh\"")]
    public void An_example_conforms_until_a_key_is_misspelt(string schema, string example, string key)
    {
        var text = File.ReadAllText(Repository.PathOf("examples", example));

        Schemas.AssertConforms(schema, text);
        Assert.Contains("/other", Schemas.Faults(schema, text.Replace(key, "\"other\"")));
    }
}
