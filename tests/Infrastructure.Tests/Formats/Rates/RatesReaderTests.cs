using System.Globalization;
using System.Text;
using System.Text.Json;
using ClosedXML.Excel;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Tests.Formats.Studies;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Rates;

public class RatesReaderTests
{
    private const string Expected = "63=205.5 160/130=1190 | 0-25000:125000+16 | height= pump=44500 tariff=8.6";

    private static readonly Dictionary<string, string> Layouts = new()
    {
        ["plain"] = """
            Tariff (Rs/kWh),8.6
            Pump cost (Rs/kW),44500

            Diameter (mm),Cost (Rs/m),Roughness
            63,205.5,
            160,1190,130

            Minimum capacity (L),Maximum capacity (L),Base cost (Rs),Unit cost (Rs/L)
            0,25000,125000,16
            """,
        ["titles, moved columns, Indian grouping"] = """
            जलजीवन दरसूची 2026-27,,,
            ,,,
            TANKS
             unit cost , BASE COST , Max. Capacity , Min. Capacity
            16, "1,25,000" ,"25,000",0
            PIPES
            Sr. No.,Class,Material,C,Rate per metre,Dia in mm
            1,C,HDPE,,₹ 205.50,63 mm

            2,K7,"DI, lined",130,"Rs. 1,190/-",१६०
            Item,Unit,Value
            Energy cost per kWh,Rs/kWh,8.6
            Capital Cost per kW,,"44,500"
            #Tariff,7.2
            """,
        ["semicolons and decimal commas"] = """
            sep=;
            Diameter;Unit cost （Rs/m）;Roughness
            (mm);Rs/m;-
            63;205,5;
            160;1.190,00;130
            Min capacity;Max capacity;Base cost;Unit cost
            0;25.000;125.000;16
            Tariff;8,6
            Pump cost;44500
            """,
        ["one row of the JSON's keys, with tabs"] =
            "diameterMm\tcostRsPerM\troughness\tminCapacityL\tmaxCapacityL\tbaseCostRs\tunitCostRsPerL"
            + "\ttariffRsPerKwh\tpumpCapitalCostRsPerKw\n"
            + "63\t205.5\t\t0\t25000\t125000\t16\t8.6\t44500\n160\t1190\t130\t\t\t\t\t8.6\t",
        ["labels beside a table"] = """
            Diameter,Cost,Roughness,,Tariff,8.6
            63,205.5,,,Pump cost,44500
            160,1190,130
            "Minimum
            capacity",Maximum capacity,Base cost,Unit cost
            0,25000,125000,16
            """,
        ["JSON as people type it"] = """
            // This year's
            { "Catalogue": [{ "diameterMm": "63", "costRsPerM": 205.5 },
                    { "diameterMm": 160, "costRsPerM": "1,190", "roughness": 130 },],
              "tank_costs": [{ "minCapacityL": 0, "maxCapacityL": 25000,
                    "baseCostRs": "1,25,000", "unitCostRsPerL": 16 }],
              "pumpCapitalCostRsPerKw": 44500, "tariffRsPerKwh": 8.6 }
            """,
    };

    public static TheoryData<string> LayoutNames => [.. Layouts.Keys];

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void Rates_as_people_lay_them_out_give_the_same_prices(string name)
    {
        foreach (
            var (encoding, lineEnd) in new[]
            {
                (Encoding.UTF8, "\r\n"),
                (Encoding.Unicode, "\r"),
                (new UTF8Encoding(false), "\n"),
            }
        )
        {
            Assert.Equal(
                Expected,
                Summary(Read([.. encoding.Preamble, .. encoding.GetBytes(Layouts[name].ReplaceLineEndings(lineEnd))]))
            );
        }
    }

    [Theory]
    [InlineData("3,245", 3245, true)]
    [InlineData("15,344", 15344, true)]
    [InlineData("3.245", 3245, true)]
    [InlineData("205.125", 205.125, false)]
    public void A_mark_before_three_digits_groups_thousands_unless_the_price_makes_sense_without(
        string typed,
        double costRsPerM,
        bool isWarned
    )
    {
        var reading = Read($"Diameter;Cost\n300;{typed}");

        Assert.Equal(costRsPerM, reading.Rates.Catalogue[0].CostRsPerM);
        Assert.Equal(isWarned ? ["number-style-inferred"] : [], reading.Diagnostics.Select(found => found.Code));
    }

    [Fact]
    public void The_machines_locale_changes_nothing()
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("de-DE");
        try
        {
            Assert.All(Layouts.Values, layout => Assert.Equal(Expected, Summary(Read(layout))));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Theory]
    [InlineData("Diameter,Cost\n63,abc", "value-unreadable", "line 2", "\"abc\"")]
    [InlineData("\r\n\"Pipe\r\ndiameter\",Cost\r\n\r\n63,abc", "value-unreadable", "line 5", "\"abc\"")]
    [InlineData("Diameter,Cost\n63,205\n75", "value-missing", "line 3", "no \"Cost\"")]
    [InlineData("Diameter,Cost\n63,205\n160,1,190", "unknown-name", "line 3", "double quotes")]
    [InlineData("Tariff,\"8,600\"", "number-ambiguous", "line 1", "8600")]
    [InlineData("Diameter,Cost\ninch,Rs/m\n4,565", "wrong-unit", "line 2", "must be in mm")]
    [InlineData("Diameter,Cost\n63,205\n63,210", "duplicate-size", "line 3", "Rs 205 and Rs 210")]
    [InlineData("Diameter,Cost\n63,-5", "number-out-of-range", "line 2", "negative")]
    [InlineData("Diameter,Cost\nTariff,8", "value-missing", "line 1", "\"Cost\" has no value")]
    [InlineData("Diameter,Cots\n63,205", "unknown-name", "line 1", "Did you mean \"Cost\"")]
    [InlineData("Diamter,Cost\n63,205", "unknown-name", "line 1", "Did you mean \"Diameter\"")]
    [InlineData("Diameter,Cost,Roughnes\n63,205,100", "unknown-name", "line 1", "Did you mean \"Roughness\"")]
    [InlineData("Diameter,Make\n63,HDPE", "value-missing", "line 1", "no column \"Cost\"")]
    [InlineData("Diameter (inch),Cost\n4,205", "wrong-unit", "line 1", "must be in mm")]
    [InlineData("Diameter,Rate,Cost\n63,205,220", "repeated-name", "line 1", "second column")]
    [InlineData("Diameter,Cost\n63,205\nLength,Width\n75,278", "unknown-name", "line 4", "no known headings")]
    [InlineData(
        "Make,Diameter,Cost\n2\" GI,50,148\nHDPE,63,205\n3\" GI,75,278",
        "file-damaged",
        "line 2",
        "not closed"
    )]
    [InlineData("63,205", "unknown-name", "line 1", "Diameter and Cost")]
    [InlineData("Tarif,8.6", "unknown-name", "line 1", "Did you mean \"Tariff\"")]
    [InlineData("Diameter,Cost\n63,205\nTarif,8.6", "unknown-name", "line 3", "Did you mean \"Tariff\"")]
    [InlineData("Diameter,Cost\n63,205\nTariff: 8.6", "value-unreadable", "line 3", "all in one cell")]
    [InlineData("Diameter,Cost\n63,205\nTariff,", "value-missing", "line 3", "\"Tariff\" has no value")]
    [InlineData("Tariff,8,6", "number-ambiguous", "line 1", "more than one number")]
    [InlineData("Tariff,8.6\nEnergy cost,7.2", "repeated-name", "line 2", "8.6 and 7.2")]
    [InlineData("Tariff (paise/kWh),860", "wrong-unit", "line 1", "Rs/kWh")]
    [InlineData("Pump cost,Rs/HP,33000", "value-unreadable", "line 1", "Rs/kW")]
    [InlineData("Tariff,to be fixed", "value-unreadable", "line 1", "to be fixed")]
    [InlineData("Prices to follow", "rates-empty", "", "no pipe prices")]
    [InlineData("{}", "rates-empty", "", "no pipe prices")]
    [InlineData("{\n\"tarifRsPerKwh\": 8 }", "unknown-name", "line 2", "tariffRsPerKwh")]
    [InlineData("{\n\"tariffRsPerKwh\": -8 }", "number-out-of-range", "line 2, tariffRsPerKwh", "negative")]
    [InlineData(
        "{\n\"pumpCapitalCostRsPerKw\": -8 }",
        "number-out-of-range",
        "line 2, pumpCapitalCostRsPerKw",
        "negative"
    )]
    [InlineData("{\n\"catalogue\": [] }", "rates-empty", "line 2, catalogue", "no rows")]
    [InlineData(
        "{\"tankCosts\": [\n{\"minCapacityL\":9e4,\"maxCapacityL\":1e4,\"baseCostRs\":0,\"unitCostRsPerL\":1}]}",
        "minimum-above-maximum",
        "line 2, tankCosts[0].minCapacityL",
        "capacity"
    )]
    [InlineData("{ \"formatVersion\": 2 }", "newer-format", "line 1", "newer")]
    [InlineData("%PDF-1.7", "not-rates", "", "This is a PDF document, not a schedule of rates")]
    [InlineData("<root/>", "not-rates", "", "XML")]
    [InlineData("", "file-empty", "", "empty")]
    public void Bad_rates_are_refused_with_their_place(string text, string code, string location, string says)
    {
        var reading = Read(text);

        Assert.Null(reading.Rates);
        var error = Assert.Single(reading.Diagnostics, found => found.Severity == Severity.Error);
        Assert.Equal(code, error.Code);
        Assert.StartsWith(location, error.Location);
        Assert.Contains(says, error.Message);
    }

    [Fact]
    public void A_workbook_may_spread_its_tables_over_sheets_beside_others()
    {
        var reading = Read(
            Book(book =>
            {
                book.AddWorksheet("Cover").Cell("A1").InsertData(new object[][] { ["Circular", 17] });
                book.AddWorksheet("Pipes")
                    .Cell("C4")
                    .InsertData(new object[][] { ["Diameter", "Cost", "Roughness"], [63, "205.5"], [160, 1190, 130] });
                book.AddWorksheet("Last year").Hide().Cell("A1").InsertData(new object[][] { ["Tariff", 7.2] });
                book.AddWorksheet("Others")
                    .Cell("A1")
                    .InsertData(
                        new object[][]
                        {
                            ["Tariff", "", "", 8.6],
                            ["Pump cost", "", "", 44500],
                            ["Min Capacity", "Max Capacity", "Base Cost", "Unit Cost"],
                            [0, 25000, 125000, 16],
                        }
                    );
            })
        );

        Assert.Equal(Expected, Summary(reading));
        Assert.Equal(
            [("content-ignored", "sheet Cover"), ("content-ignored", "sheet Last year")],
            reading.Diagnostics.Select(found => (found.Code, found.Location))
        );
    }

    [Fact]
    public void A_price_that_is_an_error_or_a_date_is_named_by_its_cell()
    {
        var reading = Read(
            Book(book =>
            {
                var sheet = book.AddWorksheet("Rates");
                sheet
                    .Cell("A1")
                    .InsertData(
                        new object[][] { ["Diameter", "Cost"], [63, 205], ["Tariff", new DateTime(2026, 6, 8)] }
                    );
                sheet.Cell("B2").Value = XLError.CellReference;
            })
        );

        Assert.Null(reading.Rates);
        Assert.Equal(
            ["sheet Rates, cell B2", "sheet Rates, cell B3"],
            reading.Diagnostics.Select(found => found.Location)
        );
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void The_examples_hold_the_same_rates_in_every_format(string format)
    {
        var (json, other) = (Read(Example("json")), Read(Example(format)));

        Assert.Empty(json.Diagnostics.Concat(other.Diagnostics));
        Assert.Equal(JsonSerializer.Serialize(json.Rates), JsonSerializer.Serialize(other.Rates));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    [InlineData("xlsx")]
    public void A_mutated_file_ends_in_valid_rates_or_an_error(string format) =>
        Assert.All(Enumerable.Range(0, 300), seed =>
        {
            var reading = Read(Mutations.Of(Example(format), seed));

            Assert.Equal(reading.Diagnostics.HasErrors(), reading.Rates is null);
            Assert.False(reading.Rates?.Validate().HasErrors() ?? false);
        });

    [Fact]
    public void A_file_past_the_limits_is_refused() =>
        Assert.All(
            [new byte[9 << 20], Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("1,2\n", 60_000)))],
            bytes => Assert.Equal("file-too-large", Assert.Single(Read(bytes).Diagnostics).Code)
        );

    private static byte[] Example(string format) =>
        File.ReadAllBytes(Repository.PathOf("examples", "rates", format, $"rates.{format}"));

    private static byte[] Book(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        using var stream = new MemoryStream();
        fill(book);
        book.SaveAs(stream);
        return stream.ToArray();
    }

    private static RatesReading Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    private static RatesReading Read(byte[] bytes) => RatesReader.Read(new MemoryStream(bytes));

    private static string Summary(RatesReading reading) =>
        reading.Rates is not { } rates
            ? string.Join('\n', reading.Diagnostics)
            : string.Join(
                " | ",
                string.Join(
                    ' ',
                    rates.Catalogue.Select(size =>
                        InvariantText.Of($"{size.DiameterMm}{size.Roughness:/0}={size.CostRsPerM}")
                    )
                ),
                string.Join(
                    ' ',
                    rates.TankCosts.Select(row =>
                        InvariantText.Of($"{row.MinCapacityL}-{row.MaxCapacityL}:{row.BaseCostRs}+{row.UnitCostRsPerL}")
                    )
                ),
                InvariantText.Of(
                    $"height={rates.TankHeightCostRsPerM} pump={rates.PumpCapitalCostRsPerKw} "
                        + $"tariff={rates.TariffRsPerKwh}"
                )
            );
}
