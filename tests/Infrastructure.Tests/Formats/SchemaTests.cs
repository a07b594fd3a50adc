using System.Text.Json;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats;

public class SchemaTests
{
    private const string SchemeSchema = "scheme.schema.json";
    private const string ResultSchema = "result.schema.json";

    public static TheoryData<string> Examples { get; } =
    ["three-villages.json", "hill-villages.json", "river-lift.json"];

    [Fact]
    public void The_scheme_schema_is_current() => Schemas.AssertCurrent(SchemeSchema, typeof(Scheme));

    [Fact]
    public void The_result_schema_is_current() =>
        Schemas.AssertCurrent(ResultSchema, typeof(DesignResult), isInput: false);

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_conforms_and_so_do_its_conversion_and_its_result(string name)
    {
        var text = File.ReadAllText(Repository.PathOf("examples", name));
        var scheme = Samples.Read(text).Clean();

        Schemas.AssertConforms(SchemeSchema, text);
        Schemas.AssertConforms(SchemeSchema, Samples.JsonOf(scheme));
        Schemas.AssertConforms(ResultSchema, JsonSerializer.Serialize(Designs.Of(scheme), StoredJson.Options));
    }

    [Fact]
    public void Results_of_an_ilp_and_with_no_design_conform()
    {
        DesignResult[] results =
        [
            Designs.Of(Samples.Valley, "model4"),
            Designs.Of(Samples.Valley with { Pumps = null }),
            new() { Status = ResultStatus.TimedOut, Diagnostics = [new("code", Severity.Error, "message", "")] },
        ];

        Assert.Equal(
            [ResultStatus.Optimal, ResultStatus.Infeasible, ResultStatus.TimedOut],
            results.Select(result => result.Status)
        );
        Assert.All(results, result =>
            Schemas.AssertConforms(ResultSchema, JsonSerializer.Serialize(result, StoredJson.Options))
        );
    }

    [Theory]
    [InlineData("\"demandLps\": 2.4", "\"demand\": 2.4", "/nodes/1/demand")]
    [InlineData("\"lengthM\": 900", "\"lengthM\": true", "/links/3/lengthM")]
    [InlineData(", \"lengthM\": 900", "", "/links/3")]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "/formatVersion")]
    public void The_scheme_schema_rejects_a_fault(string sound, string faulty, string place) =>
        Assert.Contains(place, Schemas.Faults(SchemeSchema, Samples.Json.With(sound, faulty)));
}
