using System.Globalization;
using ClosedXML.Excel;

namespace WaterOpt.Infrastructure.Tests.Formats.SchemeSheets;

public class WorkbookEditTests
{
    private const string Remarks = "remarks-ignored";
    private const string Ignored = "content-ignored";

    private static readonly Dictionary<string, (Action<IXLWorksheet> Edit, string[] Findings)> Harmless = new()
    {
        ["saved again"] = (_ => { }, []),
        ["sheet renamed"] = (sheet => sheet.Name = "योजना", []),
        ["title above"] = (sheet => sheet.Insert(1, "Zilla Parishad", "Rural Water Supply Division"), []),
        ["dated title above"] = (sheet => sheet.Insert(1, "Prepared on", new DateTime(2024, 4, 12)), []),
        ["shifted right"] = (sheet => sheet.Column(1).InsertColumnsBefore(2), []),
        ["blank column inside"] = (sheet => sheet.Column(2).InsertColumnsBefore(1), []),
        ["blank rows"] = (sheet => Array.ForEach([56, 33, 25, 23, 22, 10], row => sheet.Insert(row)), []),
        ["blank rows removed"] = (sheet => Array.ForEach([58, 52, 43, 36, 28, 20], row => sheet.Row(row).Delete()), []),
        ["one table shifted"] = (sheet => sheet.Move("A37:C42", sheet.Cell("E37")), []),
        ["table moved to the end"] = (sheet => sheet.Move("A21:E27", sheet.Cell("A120")), []),
        ["columns moved"] = (
            sheet =>
            {
                sheet.Move("A22:A27", sheet.Cell("H22"));
                sheet.Move("D30:D35", sheet.Cell("J30"));
            },
            []
        ),
        ["sheet's columns swapped"] = (
            sheet =>
            {
                sheet.Move("A1:A99", sheet.Cell("H1"));
                sheet.Move("B1:B99", sheet.Cell("A1"));
                sheet.Move("H1:H99", sheet.Cell("B1"));
            },
            []
        ),
        ["sheet's columns reversed"] = (
            sheet =>
                Array.ForEach([.. "ABCDEFG"], letter =>
                    sheet.Move($"{letter}1:{letter}99", sheet.Cell(1, 'P' - letter))
                ),
            []
        ),
        ["label of the user's own"] = (sheet => sheet.Insert(9, "District", "", "", "Thane"), [Ignored]),
        ["values beside their labels"] = (sheet => sheet.Move("D7:D19", sheet.Cell("B7")), []),
        ["one value beside its label"] = (sheet => sheet.Move("D13:D13", sheet.Cell("B13")), []),
        ["titles deleted"] = (sheet => Array.ForEach([74, 59, 37, 21], row => sheet.Row(row).Clear()), []),
        ["title reworded"] = (sheet => sheet.Put("A74", "VALVE DETAILS"), [Remarks]),
        ["case and spaces"] = (
            sheet =>
            {
                sheet.Put("A21", " node  data: ");
                sheet.Put("A19", "SOURCE HEAD\u00A0");
                sheet.Put("E22", "Minimum\npressure");
            },
            []
        ),
        ["units written otherwise"] = (
            sheet =>
            {
                sheet.Put("C22", "Elevation in metres", "Demand [LPS]");
                sheet.Put("C38", "Cost per m");
                sheet.Put("A19", "Source Head (m)");
            },
            []
        ),
        ["row of units"] = (sheet => sheet.Insert(23, "", "", "(m)", "lps", "m"), []),
        ["headings repeated"] = (
            sheet => sheet.Insert(25, "Node ID", "Node Name", "Elevation", "Demand", "Min. Pressure"),
            []
        ),
        ["headings translated"] = (
            sheet => sheet.Put("A22", "क्रमांक", "गाव", "उंची", "मागणी", "दाब"),
            ["value-assumed at sheet General, row 22"]
        ),
        ["subheading"] = (sheet => sheet.Insert(25, "Zone B"), [Remarks]),
        ["notes beside"] = (
            sheet =>
            {
                sheet.Put("I24", "surveyed in May");
                sheet.Put("G13", "as the manual says");
            },
            [Remarks]
        ),
        ["extra columns"] = (
            sheet =>
            {
                sheet.Put("F22", "Taluka", "Households");
                sheet.Put("F24", "Murbad", 212);
            },
            [Ignored, Ignored]
        ),
        ["own column in other units"] = (
            sheet =>
            {
                sheet.Put("F22", "Demand (m3/day)");
                sheet.Put("F24", 207);
            },
            [Ignored]
        ),
        ["totals"] = (
            sheet =>
            {
                sheet.Put("A28", "Total", "", "", 5.625);
                sheet.Put("C36", "Grand total:", 7550.5);
            },
            [Remarks]
        ),
        ["sum with no label"] = (sheet => sheet.Cell("D36").FormulaA1 = "SUM(D31:D35)", [Remarks]),
        ["signatures below"] = (sheet => sheet.Put("A95", "Prepared by", "Checked by"), [Remarks]),
        ["numbers as text"] = (sheet => AsText(sheet, number => number.ToString(CultureInfo.InvariantCulture)), []),
        ["Indian grouping"] = (
            sheet =>
                AsText(sheet, number =>
                    number.ToString("#,0.#####", new NumberFormatInfo { NumberGroupSizes = [3, 2] })
                ),
            ["number-style-inferred"]
        ),
        ["decimal commas"] = (
            sheet => AsText(sheet, number => number.ToString(new NumberFormatInfo { NumberDecimalSeparator = "," })),
            ["number-style-inferred"]
        ),
        ["Devanagari digits"] = (
            sheet =>
            {
                sheet.Put("A24", "३");
                sheet.Put("C24", "५६६", "२.४");
                sheet.Put("D51", "५; २");
            },
            []
        ),
        ["formulas"] = (
            sheet =>
            {
                sheet.Cell("D19").FormulaA1 = "D18+12.5";
                sheet.Cell("D45").FormulaA1 = "TRUE()";
                sheet.Cell("D23").FormulaA1 = "IF(1=1,\"\",1)";
            },
            []
        ),
        ["percent formats"] = (
            sheet =>
            {
                Percent(sheet, "D62", 0.7);
                Percent(sheet, "D66", 0.07);
                Percent(sheet, "D47", 0.5);
                sheet.Cell("D67").Style.NumberFormat.Format = "0\"%\"";
            },
            []
        ),
        ["switches as words"] = (
            sheet =>
            {
                sheet.Put("D45", "Yes");
                sheet.Put("D60", 1);
                sheet.Put("G31", "true");
                sheet.Put("G32", "N");
            },
            []
        ),
        ["dashes for blanks"] = (sheet => sheet.Put("D23", "-", "–"), []),
        ["list with commas"] = (sheet => sheet.Put("D51", "5, 2"), []),
        ["labels and title merged"] = (
            sheet =>
            {
                sheet.Range("A1:K1").Merge();
                sheet.Range("A2:K4").Merge();
                sheet.Range("A19:C19").Merge();
            },
            []
        ),
        ["hidden row"] = (sheet => sheet.Row(24).Hide(), []),
        ["sheet protected"] = (sheet => sheet.Protect("secret"), []),
        ["cover sheet first"] = (
            sheet => sheet.Workbook.AddWorksheet("Cover", 1).Put("A1", "Estimate", 2024),
            [$"{Remarks} at sheet Cover"]
        ),
        ["old copy first"] = (
            sheet =>
            {
                var copy = sheet.CopyTo("Old");
                copy.Position = 1;
                copy.Put("D19", 700);
            },
            [$"{Ignored} at sheet Old"]
        ),
        ["table on its own sheet"] = (
            sheet => sheet.Move("A37:C42", sheet.Workbook.AddWorksheet("Prices").Cell("A1")),
            ["value-assumed at sheet Prices"]
        ),
        ["results pasted below"] = (
            sheet =>
            {
                sheet.Put("A100", "NODE RESULTS");
                sheet.Put("A101", "Node ID", "Elevation");
                sheet.Put("A102", 3, 566);
            },
            [Ignored]
        ),
    };

    private static readonly Dictionary<string, (Action<IXLWorksheet> Edit, string Finding, string Words)> Harmful =
        new()
        {
            ["ambiguous number"] = (
                sheet => sheet.Put("D32", "1,250"),
                "number-ambiguous at sheet General, cell D32",
                "1250 or 1.25"
            ),
            ["letter O"] = (sheet => sheet.Put("C26", "53O"), "wrong-unit at sheet General, cell C26", "\"53O\""),
            ["words for a number"] = (
                sheet => sheet.Put("D24", "to be surveyed"),
                "value-unreadable at sheet General, cell D24",
                "must be a number"
            ),
            ["date"] = (
                sheet => sheet.Put("D24", new DateTime(2024, 4, 2)),
                "value-unreadable at sheet General, cell D24",
                "is a date"
            ),
            ["date for a list"] = (
                sheet => sheet.Put("D51", new DateTime(2024, 2, 5)),
                "value-unreadable at sheet General, cell D51",
                "is a date"
            ),
            ["error in a demand that others depend on"] = (
                sheet => sheet.Put("D27", XLError.CellReference),
                "value-unreadable at sheet General, cell D27",
                "is an error"
            ),
            ["error cell"] = (
                sheet => sheet.Cell("D24").FormulaA1 = "1/0",
                "value-unreadable at sheet General, cell D24",
                "is an error"
            ),
            ["merged downwards"] = (
                sheet => sheet.Range("E25:E26").Merge(),
                "value-unreadable at sheet General, cell E26",
                "merged with the cell above"
            ),
            ["setting beside a table"] = (
                sheet => sheet.Put("H24", "Demand Factor"),
                "unknown-name at sheet General, cell H24",
                "one below another"
            ),
            ["blank elevation"] = (
                sheet => sheet.Cell("C24").Clear(),
                "value-missing at sheet General, cell C24",
                "\"Elevation\" is missing"
            ),
            ["blank id"] = (
                sheet => sheet.Cell("A24").Clear(),
                "value-missing at sheet General, cell A24",
                "\"Node ID\" is missing"
            ),
            ["blank source elevation"] = (
                sheet => sheet.Cell("D18").Clear(),
                "value-missing at sheet General, cell D18",
                "\"Source Elevation\" is missing"
            ),
            ["senseless value"] = (
                sheet => sheet.Put("D34", -900),
                "number-out-of-range at sheet General, cell D34",
                "-900"
            ),
            ["senseless setting"] = (
                sheet => sheet.Put("D46", 30),
                "number-out-of-range at sheet General, cell D46",
                "30"
            ),
            ["wrong unit in a heading"] = (
                sheet => sheet.Put("D30", "Length (km)"),
                "wrong-unit at sheet General, cell D30",
                "must be in m"
            ),
            ["wrong unit in a label"] = (
                sheet => sheet.Put("A61", "Minimum Pump Size (HP)"),
                "wrong-unit at sheet General, cell A61",
                "must be in kW"
            ),
            ["wrong unit beside a value"] = (
                sheet => sheet.Put("E19", "ft"),
                "wrong-unit at sheet General, cell E19",
                "must be in m"
            ),
            ["wrong unit under a heading"] = (
                sheet => sheet.Insert(23, "", "", "m", "MLD"),
                "wrong-unit at sheet General, cell D23",
                "must be in L/s"
            ),
            ["misspelt heading"] = (
                sheet => sheet.Put("D22", "Demnad"),
                "unknown-name at sheet General, cell D22",
                "Did you mean \"Demand\"?"
            ),
            ["renamed heading"] = (
                sheet => sheet.Put("D22", "Flow"),
                "unknown-name at sheet General, cell D22",
                "no column \"Demand\""
            ),
            ["deleted heading"] = (
                sheet => sheet.Cell("E30").Clear(),
                "unknown-name at sheet General, cell E31",
                "no column \"Diameter\""
            ),
            ["repeated heading"] = (
                sheet => sheet.Put("F22", "Demand"),
                "repeated-name at sheet General, cell F22",
                "the first is D"
            ),
            ["deleted column"] = (
                sheet => sheet.Range("D30:D35").Clear(),
                "value-missing at sheet General, row 30",
                "no column \"Length\""
            ),
            ["deleted headings"] = (
                sheet => sheet.Row(30).Clear(),
                "value-missing at sheet General, row 31",
                "lacks its headings"
            ),
            ["deleted table"] = (
                sheet => sheet.Range("A37:C42").Clear(),
                "value-missing",
                "COMMERCIAL PIPE DATA is missing"
            ),
            ["misspelt label"] = (
                sheet => sheet.Put("A13", "Maximum Watter Speed"),
                "unknown-name at sheet General, cell A13",
                "Did you mean \"Maximum Water Speed\"?"
            ),
            ["misspelt needed label"] = (
                sheet => sheet.Put("A19", "Sorce Head"),
                "unknown-name at sheet General, cell A19",
                "Did you mean \"Source Head\"?"
            ),
            ["invented setting"] = (
                sheet => sheet.Insert(15, "Growth", "", "", 1.2),
                "unknown-name at sheet General, cell A15",
                "The nearest known one is"
            ),
            ["reworded list"] = (
                sheet => sheet.Put("A51", "Keep clear"),
                "unknown-name at sheet General, cell A51",
                "is not known"
            ),
            ["value in the label"] = (
                sheet => sheet.Put("A13", "Maximum Water Speed: 2", "", "", ""),
                "unknown-name at sheet General, cell A13",
                "in a cell beside it"
            ),
            ["value too far right"] = (
                sheet => sheet.Move("D13:D13", sheet.Cell("F13")),
                "unknown-name at sheet General, cell F13",
                "belongs in column D"
            ),
            ["repeated setting"] = (
                sheet => sheet.Put("A20", "Source Head", "", "", 620),
                "repeated-name at sheet General, cell D20",
                "cell D19"
            ),
            ["rows cut off by headings"] = (
                sheet => sheet.Insert(41, "Ductile", "iron"),
                "unknown-name at sheet General, row 42",
                "could belong to COMMERCIAL PIPE DATA"
            ),
            ["tables side by side"] = (
                sheet => sheet.Move("A74:B76", sheet.Cell("E70")),
                "unknown-name at sheet General, cell E70",
                "one below another"
            ),
            ["repeated table"] = (
                sheet => sheet.Range("A74:B76").CopyTo(sheet.Cell("A100")),
                "repeated-name at sheet General, cell A100",
                "Join the two tables"
            ),
        };

    public static TheoryData<string> HarmlessEdits { get; } = [.. Harmless.Keys];

    public static TheoryData<string> HarmfulEdits { get; } = [.. Harmful.Keys];

    [Theory]
    [MemberData(nameof(HarmlessEdits))]
    public void A_harmless_edit_gives_the_same_scheme(string edit) =>
        EditedWorkbook.Read(Harmless[edit].Edit).IsValley(Harmless[edit].Findings);

    [Theory]
    [MemberData(nameof(HarmfulEdits))]
    public void An_edit_that_could_change_the_design_is_refused_at_its_cell(string edit)
    {
        var reading = EditedWorkbook.Read(Harmful[edit].Edit);

        Assert.Contains(
            Harmful[edit].Words,
            (reading with { Diagnostics = [.. reading.Diagnostics.Where(found => found.Code != Remarks)] }).Refused(
                Harmful[edit].Finding
            )
        );
    }

    [Fact]
    public void Faults_of_reading_and_of_validation_come_together() =>
        EditedWorkbook
            .Read(sheet =>
            {
                sheet.Put("C24", "high");
                sheet.Put("D34", "?");
                sheet.Put("A76", 41);
            })
            .Refused(
                "value-unreadable at sheet General, cell C24",
                "value-unreadable at sheet General, cell D34",
                "unknown-link at sheet General, cell A76"
            );

    [Fact]
    public void A_node_may_be_named_like_a_label_or_a_total() =>
        Assert.Equal(
            ["Source Head", "Total"],
            EditedWorkbook
                .Read(sheet =>
                {
                    sheet.Put("B23", "Source Head");
                    sheet.Put("B24", "Total");
                })
                .Clean()
                .Nodes.Take(2)
                .Select(node => node.Name)
        );

    [Fact]
    public void The_oldest_layout_has_no_organization_pumps_valves_or_map()
    {
        var scheme = EditedWorkbook
            .Read(sheet =>
            {
                sheet.Rows(58, 100).Delete();
                sheet.Rows(13, 14).Delete();
                sheet.Row(8).Delete();
            })
            .Clean();

        Assert.Equal(
            (null, null, 0, 3),
            (scheme.Organization, scheme.Pumps, scheme.Valves.Count, scheme.Tanks.Costs.Count)
        );
    }

    [Fact]
    public void The_newer_interfaces_variant_is_read()
    {
        var scheme = EditedWorkbook
            .Read(sheet =>
            {
                sheet.Name = "Input Data";
                sheet.Range("E7:E19").Clear();
                Array.ForEach(["D9", "D11", "D13", "D23"], address => sheet.Put(address, ""));
                Array.ForEach(["D45", "D49", "D60"], address => sheet.Put(address, 1));
                sheet.Put("D19", "612.5");
                sheet.Put("E22", "Min Pressure");
                sheet.Put("F30", "Roughness");
                sheet.Put("A54", "Min Capacity", "Max Capacity");
                sheet.Put("A71", "Pump Power", "Pipe ID");
                sheet.Put("A72", "1.5", "15");
                sheet.Put("E80", "isEsr");
                sheet.Range("A85:C86").Clear();
                sheet.Row(78).Delete();
                sheet.Rows(50, 51).Delete();
            })
            .Clean("map-ignored", "value-assumed at sheet Input Data, cell D9");

        Assert.Equal(
            Samples.Valley.Limits with
            {
                MinPressureM = 0,
                MinHeadlossMPerKm = 0,
                MaxSpeedMPerS = null,
            },
            scheme.Limits
        );
        Assert.Equal(Samples.Valley.Nodes, scheme.Nodes);
        Assert.Equal(Samples.Valley.Pumps.Fixed, scheme.Pumps.Fixed);
        Assert.Equal(Samples.Valley.Tanks.Costs, scheme.TanksInUse().Costs);
    }

    [Theory]
    [InlineData("NODE RESULTS", "General", "Other", "a workbook of results")]
    [InlineData("nodeid", "Nodes", "Pipes", "a workbook of results")]
    [InlineData("Salaries", "April", "May", "a workbook with no NODE DATA")]
    public void Another_workbook_is_told_what_it_is(string text, string first, string second, string what) =>
        Assert.StartsWith(
            $"This is {what}",
            EditedWorkbook
                .Read(sheet =>
                {
                    sheet.Clear();
                    sheet.Put("A1", text);
                    sheet.Name = first;
                    sheet.Workbook.AddWorksheet(second);
                    sheet.Workbook.AddWorksheet("Cost");
                })
                .Refused("not-a-scheme")
        );

    private static void AsText(IXLWorksheet sheet, Func<double, string> format)
    {
        foreach (var cell in sheet.CellsUsed(cell => cell.Value.IsNumber))
        {
            cell.Value = format(cell.GetDouble());
        }
    }

    private static void Percent(IXLWorksheet sheet, string address, double share) =>
        sheet.Cell(address).SetValue(share).Style.NumberFormat.Format = "0.0%";
}
