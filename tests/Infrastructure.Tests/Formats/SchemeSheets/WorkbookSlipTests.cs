using ClosedXML.Excel;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Tests.Formats.SchemeSheets;

/// <summary>Ordinary things to type into a workbook, which must be read rightly or refused.</summary>
public class WorkbookSlipTests
{
    private const int MustNotRow = 51;

    private static readonly Dictionary<string, Action<IXLWorksheet>> Lists = new()
    {
        ["one to a cell"] = sheet => sheet.Put($"D{MustNotRow}", 4, 5, 2),
        ["from beside the label, with a gap"] = sheet => sheet.Put($"B{MustNotRow}", 4, "", "", "5, 2"),
        ["with a name after one"] = sheet => sheet.Put($"D{MustNotRow}", 4, "Borkhind", "5;2"),
        ["down the column"] = sheet =>
        {
            sheet.Put($"D{MustNotRow}", 4);
            sheet.Insert(MustNotRow + 1, "", "", "", 5);
            sheet.Insert(MustNotRow + 2, "", "", "", 2);
        },
    };

    private static readonly Dictionary<string, (Action<IXLWorksheet> Edit, string Code, string Place)> Errors = new()
    {
        ["a name for an id"] = (sheet => sheet.Put($"D{MustNotRow}", 2, "Wadi"), "listed-id-unclear", "E51"),
        ["an id among words"] = (sheet => sheet.Put($"D{MustNotRow}", 2, "and also 5"), "listed-id-unclear", "E51"),
        ["a second source"] = (sheet => sheet.Put("E19", 620), "repeated-name", "E19"),
        ["a second value"] = (sheet => sheet.Put("G9", 12), "repeated-name", "G9"),
        ["a second switch"] = (sheet => sheet.Put("E60", "no"), "repeated-name", "E60"),
        ["a value below another"] = (sheet => sheet.Put("D20", 620), "unknown-name", "D20"),
        ["a value beside a row"] = (sheet => sheet.Put("C76", 12), "unknown-name", "C76"),
        ["a unit in a title"] = (sheet => sheet.Put("A29", "PIPE DATA (lengths in feet)"), "wrong-unit", "A29"),
        ["a unit alone in a title"] = (sheet => sheet.Put("A21", "NODE DATA [all in ft]"), "wrong-unit", "A21"),
        ["a unit beside a title"] = (sheet => sheet.Put("C37", "Rates per foot"), "wrong-unit", "A37"),
        ["a unit at the top"] = (sheet => sheet.Put("A4", "Note: demands are in m³/day"), "wrong-unit", "A4"),
        ["a unit under a table"] = (sheet => sheet.Put("A58", "Costs in lakh"), "wrong-unit", "A58"),
        ["a unit beside headings"] = (sheet => sheet.Put("I30", "Diameters in inches"), "wrong-unit", "I30"),
        ["a unit beside a row"] = (sheet => sheet.Put("H32", "km"), "wrong-unit", "H32"),
        ["a unit in words beside a value"] = (sheet => sheet.Put("F19", "level in feet"), "wrong-unit", "F19"),
        ["a unit in a number's format"] = (
            sheet => sheet.Cell("D32").Style.NumberFormat.Format = "0\" ft\"",
            "wrong-unit",
            "D32"
        ),
        ["a unit in a cell's note"] = (
            sheet => sheet.Cell("D30").CreateComment().AddText("in feet"),
            "wrong-unit",
            "D30"
        ),
        ["a unit on a sheet of notes"] = (
            sheet => sheet.Workbook.AddWorksheet("Notes").Put("A2", "All levels are in feet"),
            "wrong-unit",
            "A2"
        ),
        ["a column of units"] = (
            sheet =>
            {
                sheet.Put("H30", "Unit");
                sheet.Put("H31", "m");
                sheet.Put("H32", "chains");
            },
            "wrong-unit",
            "H32"
        ),
    };

    public static TheoryData<string> ListNames => [.. Lists.Keys];

    public static TheoryData<string> ErrorNames => [.. Errors.Keys];

    [Theory]
    [MemberData(nameof(ListNames))]
    public void Ids_are_read_from_every_cell_of_a_list(string name)
    {
        var reading = EditedWorkbook.Read(sheet =>
        {
            sheet.Put($"D{MustNotRow - 1}", "");
            Lists[name](sheet);
        });

        Assert.True(reading.Scheme is not null, string.Join('\n', reading.Diagnostics));
        Assert.Equal(["4", "5", "2"], reading.Scheme.Tanks.ForbiddenAt);
    }

    [Theory]
    [MemberData(nameof(ErrorNames))]
    public void What_could_change_the_design_is_an_error_at_its_cell(string name)
    {
        var (edit, code, place) = Errors[name];

        var error = Assert.Single(EditedWorkbook.Read(edit).Diagnostics, found => found.Severity == Severity.Error);

        Assert.Equal(code, error.Code);
        Assert.EndsWith($"cell {place}", error.Location);
    }

    [Theory]
    [InlineData("A 2 MLD scheme, 14 km from the taluka town")]
    [InlineData("Estimated cost (Rs in lakh)")]
    [InlineData("Total length in km: 6.05")]
    [InlineData("Headloss limits are in m/km")]
    [InlineData("Demand at 55 litres per person per day")]
    [InlineData("The old 4-inch main is all to be kept")]
    public void A_note_that_only_mentions_a_unit_is_no_fault(string note) =>
        EditedWorkbook.Read(sheet => sheet.Put("A4", note)).IsValley();

    [Theory]
    [InlineData("Population (2054)")]
    [InlineData("Population 2054")]
    [InlineData("Design population (year 2054, nos.)")]
    [InlineData("Population (Census 2011)")]
    public void A_heading_may_say_which_year_it_is_for(string heading)
    {
        var reading = EditedWorkbook.Read(sheet =>
        {
            sheet.Put("F22", heading);
            sheet.Put("F24", 3000);
            sheet.Put("D22", "Demand 2054 (lps)");
        });

        var village = reading.Clean("demand-and-population").Nodes[1];
        Assert.Equal((3000, 2.4), (village.Population, village.DemandLps));
    }

    [Theory]
    [InlineData("Max velocity")]
    [InlineData("Maximum flow velocity (m/sec)")]
    [InlineData("Velocity limit")]
    public void Speed_may_be_called_velocity(string label) =>
        Assert.Equal(
            1.7,
            EditedWorkbook.Read(sheet => sheet.Put("A13", label, "", "", 1.7)).Clean().Limits.MaxSpeedMPerS
        );

    [Fact]
    public void An_engineers_own_columns_beside_a_table_only_draw_warnings() =>
        EditedWorkbook
            .Read(sheet =>
            {
                sheet.Range("F23:F27").Value = 207.4;
                sheet.Put("H30", "Existing");
                sheet.Put("H31", "yes");
            })
            .IsValley("content-ignored", "content-ignored");

    [Fact]
    public void Two_years_of_population_are_not_chosen_between() =>
        EditedWorkbook
            .Read(sheet => sheet.Put("F22", "Population (2011)", "Design population"))
            .Refused("repeated-name");

    [Fact]
    public void A_unit_in_a_comment_or_remark_of_a_text_file_is_an_error()
    {
        string[] files =
        [
            "// Lengths in feet\n" + Samples.Json,
            Samples.Json.With("\"supplyHours\"", "\"note\": \"all demands in KLD\", \"supplyHours\""),
            Samples.Json.With("\"lengthM\": 900", "\"lengthM\": 900, \"remarks\": \"in yards\""),
            Samples.Xml.With("<nodes>", "<nodes><!-- elevations in ft -->"),
            Samples.Xml.With("<nodes>", "<nodes><note>Costs are per foot</note>"),
        ];

        Assert.All(files, file => Samples.Read(file).Refused("wrong-unit"));
    }
}
