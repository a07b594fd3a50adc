using System.Text;
using System.Text.Json;
using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Json;

public class JsonSchemeTests
{
    [Theory]
    [InlineData("\"formatVersion\": 1,", "\"$schema\": \"scheme.schema.json\", // the version may be left out")]
    [InlineData("\"headDropM\": 5 }", "\"headDropM\": 5, /* was 8 */ },")]
    [InlineData("\"supplyHours\"", "\" Supply_Hours \"")]
    [InlineData("\"id\": \"3\"", "\"id\": 3")]
    [InlineData("\"lengthM\": 2100.5", "\"lengthM\": \" 2,100.5 m\"")]
    [InlineData("\"baseCostRs\": 1840000", "\"baseCostRs\": \"₹18,40,000\"")]
    [InlineData("\"efficiencyPercent\": 70", "\"efficiencyPercent\": \"70%\"")]
    [InlineData("\"lifetimeYears\": 15", "\"lifetimeYears\": 15.0")]
    [InlineData("\"parallelAllowed\": true", "\"parallelAllowed\": \"Yes\"")]
    [InlineData("\"anywhere\"", "\"ANYWHERE\"")]
    [InlineData("\"demandFactor\": 1,", "\"demandFactor\": null,")]
    public void What_people_type_reads_the_same(string clean, string typed) =>
        Samples.Read(Samples.Json.With(clean, typed)).IsValley();

    [Theory]
    [InlineData(
        "\"demandLps\": 2.4",
        "\"demand\": 2.4",
        "unknown-name at line 31, nodes[1]",
        "Did you mean \"demandLps\"?"
    )]
    [InlineData(
        "\"lengthM\": 900",
        "\"lenghtM\": 900",
        "unknown-name at line 40, links[3]",
        "Did you mean \"lengthM\"?"
    )]
    [InlineData("\"demandLps\": 1.6", "\"demand\": 1.6", "unknown-name", "Did you mean \"demandLps\"?")]
    [InlineData("\"existingDiameterMm\"", "\"diameterMm\"", "unknown-name", "Did you mean \"existingDiameterMm\"?")]
    [InlineData("\"tanks\"", "\"tank\"", "unknown-name at line 49", "Did you mean \"tanks\"?")]
    [InlineData("\"to\": \"5\"", "\"too\": \"5\"", "unknown-name", "Did you mean \"to\"?")]
    [InlineData(
        "\"lengthM\": 900",
        "\"lengthM\": 900, \"LengthM\": 90",
        "repeated-name at line 40, links[3].lengthM",
        "given twice"
    )]
    [InlineData(", \"lengthM\": 900", "", "value-missing at line 40, links[3]", "\"lengthM\" is missing")]
    [InlineData("\"lengthM\": 900", "\"lengthM\": null", "value-missing", "\"lengthM\" is missing")]
    [InlineData("\"lengthM\": 900", "\"lengthM\": \"0.9 km\"", "wrong-unit", "must be a number in m")]
    [InlineData("\"lengthM\": 900", "\"lengthM\": 1e999", "value-unreadable", "must be a number")]
    [InlineData("\"lengthM\": 900", "\"lengthM\": [900]", "value-unreadable", "must be a single value")]
    [InlineData("\"lengthM\": 900", "\"lengthM\": -900", "number-out-of-range at line 40, links[3].lengthM", "-900")]
    [InlineData("\"lengthM\": 900", "\"lengthM\": 900,5", "file-damaged at line 40", "a comma inside a number")]
    [InlineData("\"lifetimeYears\": 15", "\"lifetimeYears\": 15.5", "value-unreadable", "a whole number")]
    [InlineData("\"anywhere\"", "\"hilltops\"", "value-unreadable", "anywhere, nextToSource, everyVillage")]
    [InlineData("[\"4\"]", "\"4\"", "value-unreadable", "must be a list")]
    [InlineData("[\"4\"]", "[null]", "value-unreadable", "filled in, or removed")]
    [InlineData("\"Wadi\"", "\"\\ud800\"", "file-damaged", "half of a character")]
    public void A_fault_is_reported_once_with_its_place(string sound, string faulty, string finding, string words) =>
        Assert.Contains(words, Samples.Read(Samples.Json.With(sound, faulty)).Refused(finding));

    [Fact]
    public void Unreadable_values_and_validation_findings_come_together() =>
        Samples
            .Read(
                Samples
                    .Json.With("\"elevationM\": 530", "\"elevationM\": \"low\"")
                    .With("\"maxHeightM\"", "\"maxHieghtM\"")
                    .With("\"link\": \"14\"", "\"link\": \"41\"")
            )
            .Refused("value-unreadable at line 33, nodes[3].elevationM", "unknown-name", "unknown-link");

    [Fact]
    public void A_remark_is_passed_over_with_a_warning() =>
        Samples
            .Read(Samples.Json.With("\"name\": \"Wadi\"", "\"name\": \"Wadi\", \"taluka\": \"Murbad\", \"comment\": 3"))
            .IsValley("content-ignored", "content-ignored");

    [Fact]
    public void A_newer_version_is_refused_without_listing_its_new_keys() =>
        Assert.Contains(
            "newer WaterOpt",
            Samples
                .Read("""{ "sources": [], "formatVersion": 2, "zones": 1 }""")
                .Refused("newer-format at line 1, formatVersion")
        );

    [Fact]
    public void A_file_cut_short_or_with_more_after_its_end_is_damaged()
    {
        Samples.Read(Samples.Json[..500]).Refused("file-damaged");
        Samples.Read(Samples.Json + "{}").Refused("file-damaged");
    }

    [Fact]
    public void Zero_is_a_real_value_in_our_own_format()
    {
        var scheme = Samples
            .Read(
                Samples
                    .Json.With("\"minPressureM\": 12", "\"minPressureM\": 0")
                    .With("\"maxHeightM\": 18", "\"maxHeightM\": 0")
            )
            .Scheme;

        Assert.Equal((0, 0), (scheme.Nodes[2].MinPressureM, scheme.Tanks.MaxHeightM));
    }

    [Fact]
    public void A_scheme_is_written_a_node_to_a_line_with_its_names_unescaped() =>
        Assert.Contains(
            "\n    { \"id\": \"3\", \"name\": \"चिंचमाळ\", \"elevationM\": 566, \"demandLps\": 2.4 },\n",
            Samples.Json
        );

    [Fact]
    public void A_stored_result_keeps_its_nulls_and_reads_back()
    {
        var result = Designs.Of(Samples.Valley) with { File = "चिंचमाळ.xml" };
        using var stream = new MemoryStream();
        StoredJson.Write(stream, result);
        var text = Encoding.UTF8.GetString(stream.ToArray());
        stream.Position = 0;

        Assert.StartsWith("""{"formatVersion":1,"file":"चिंचमाळ.xml","iteration":"base","status":"optimal",""", text);
        Assert.Contains("\"pump\":null", text);
        Assert.Equal(text, JsonSerializer.Serialize(StoredJson.Read<DesignResult>(stream), StoredJson.Options));
    }
}
