using System.Text;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Rates;

namespace WaterOpt.Infrastructure.Tests.Formats.Rates;

/// <summary>Pipes with classes, tanks, breaks and estimate items, as schedules of rates print them.</summary>
public class ScheduleTests
{
    // By hand: 110 − 2 × 110 / 17 = 97.06 mm, 10 × 10.2 = 102 m, and 1425 / √(1 + 2.3 × 15) = 239 m/s.
    private const string FourPipes =
        "HDPE 63 PN6 58.2 61.2 190 116; HDPE 63 PN10 55.6 102 239 156; HDPE 110 PN6 101.5 61.2 190 340; HDPE 110 PN10 "
        + "97.1 102 239 457";

    private static readonly Dictionary<string, string> Layouts = new()
    {
        ["every column"] = """
            Material,Outside diameter (mm),SDR,Class,Rate (Rs/m)
            HDPE,63,26,PN6,116
            HDPE,63,SDR 17,PN 10,156
            HDPE,110,26,P.N. 6,340
            HDPE,110,17,pn-10,457
            """,
        ["names alone"] = """
            Name,Cost
            HDPE PE100 63 mm PN6 pipes with plain ends to IS 4984:2016,116
            HDPE PE100 63 mm PN10 pipes with plain ends to IS 4984:2016,156
            "H.D.P.E. pipes (PE-100), 110mm dia, PN 6, in 6 m lengths",340
            "H.D.P.E. pipes (PE-100), 110mm dia, PN 10, in 6 m lengths",457
            """,
        ["subheadings"] = """
            Sr. No.,Description,Unit,Rate 2026-27 (Rs)
            1,"Providing H.D.P.E. pipes, PE-100, to IS 4984",,
            ,PN 6,,
            a,63 mm,Rmt,116
            b,110 mm,Rmt,340
            ,PN 10,,
            a,63 mm,Rmt,156
            b,110 mm,Rmt,457
            """,
        ["a price for each class"] = """
            HDPE pipes of grade PE 100
            Dia (mm),PN 6,PN 10,PN 16
            63,116,156,-
            110,340,457,
            """,
        ["classes under one heading"] = """
            Size,Material,Rate per metre,
            ,,PN6,PN10
            63,PE100,116,156
            110,-do-,340,457
            """,
        ["blank for the same again"] = """
            Material;Grade;PN;Diameter;Rate
            HDPE;PE100;6;63;116
            ;;;110;340
            ;;10;63;156
            ;;;110;457
            """,
        ["JSON"] = """
            { "catalogue": [
              { "material": "HDPE", "outsideDiameterMm": 63, "sdr": 26, "class": "PN6", "costRsPerM": 116 },
              { "material": "PE100", "outsideDiameterMm": 63, "sdr": 17, "costRsPerM": 156 },
              { "name": "HDPE 110 PN6", "wallMm": 4.23, "costRsPerM": 340 },
              { "name": "HDPE 110 PN10", "diameterMm": 97.1, "ratingM": 102, "costRsPerM": 457 }] }
            """,
    };

    public static TheoryData<string> LayoutNames => [.. Layouts.Keys];

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void Pipes_as_schedules_print_them_give_the_same_sizes(string layout)
    {
        var sizes = Clean(Layouts[layout]).Catalogue.OrderBy(size => size.CostRsPerM);

        Assert.Equal(FourPipes, string.Join("; ", sizes.Select(Summary)));
    }

    [Theory]
    [InlineData("Material,OD,Wall (mm),Class,Rate\nuPVC,110,3.7,6 kg/cm²,300", "uPVC 110 6 kg/cm² 102.6 60 318 300")]
    [InlineData("Material,Dia,Class,Rate\nPVC,110,Class III,300", "uPVC 110 Class 3 102.6 61.2 318 300")]
    [InlineData("Material,Dia,Pressure (kg/cm2),Rate\nPVC,110,4,220", "uPVC 110 4 kg/cm² 105 40 260 220")]
    [InlineData("Material,Dia,Class,Rate\nPE80,110,PN10,520", "HDPE PE80 110 PN10 93.8 102 271 520")]
    [InlineData("Material,Dia,Class,Rate\nDuctile iron,150,K9,1950", "DI 150 K9 150 652.8 1248 1950")]
    [InlineData("Material,OD,Class,Rate\nDI,326,K9,4500", "DI 300 K9 300 499.8 1161 4500")]
    [InlineData("Name,Rate\nDI K-9 300 mm,4500", "DI K-9 300 mm 300 499.8 1161 4500")]
    [InlineData("Material,DN,Class,Rating (m),Rate\nDI,200,K7,320,2200", "DI 200 K7 200 320 1210 2200")]
    [InlineData("Material,Bore,Wall,Class,Rate\nSteel,1118,10,160 m,30000", "MS 1118 160 m 1118 160 983 30000")]
    [InlineData(
        "Name,Diameter,Rating (m),Wave speed,Rate\nHDPE 110 PN16,90,163,300,641",
        "HDPE 110 PN16 90 163 300 641"
    )]
    [InlineData("OD,Wall,PN,Rate\n110,6.6,10,457", "110 mm PN10 96.8 102 0 457")]
    public void A_pipes_bore_rating_and_wave_speed_are_worked_out(string text, string expected) =>
        Assert.Equal(expected, Summary(Assert.Single(Clean(text).Catalogue)));

    [Theory]
    [InlineData(150, 64)]
    [InlineData(200, 62)]
    [InlineData(250, 54)]
    [InlineData(300, 49)]
    public void Ductile_iron_of_class_K9_has_the_makers_ratings(double nominalMm, double bar) =>
        Assert.Equal(bar, PipeMaterial.K9RatingBar(nominalMm));

    [Theory]
    [InlineData("Capacity (L),Staging (m),Cost\n10000,0,146800\n10000,12,\"2,44,700\"")]
    [InlineData("Capacity,Ground,12 m staging\n10000,146800,244700")]
    [InlineData("Item,Unit,Rate\n\"Ground tank, 10000 L\",each,146800\nESR 10000 litres on 12 m staging,No.,244700")]
    [InlineData(
        """{"tankModels":[{"capacityL":1e4,"heightM":0,"costRs":146800},"""
            + """{"capacityL":1e4,"heightM":12,"costRs":244700}]}"""
    )]
    public void Standard_tanks_are_read_in_any_layout(string text) =>
        Assert.Equal(
            [(10_000, 0, 146_800), (10_000, 12, 244_700)],
            Clean(text).TankModels.Select(model => (model.CapacityL, model.HeightM, model.CostRs))
        );

    [Theory]
    [InlineData("Pumping station (Rs each),600000\nPressure break,Cost,Outlet pressure (m)\nBPT,250000,\nPRV,90000,20")]
    [InlineData("Item,Unit,Rate\nPump house,each,600000\nBreak pressure tank,each,250000\nPRV set to 20 m,each,90000")]
    public void Stations_and_breaks_are_priced(string text)
    {
        var rates = Clean(text);

        Assert.Equal(600_000, rates.PumpStationCostRs);
        Assert.Equal(
            [(250_000, 0), (90_000, 20)],
            rates.PressureBreaks.Select(kind => (kind.CostRs, kind.OutletPressureM))
        );
    }

    [Fact]
    public void Of_a_whole_schedule_the_estimate_takes_what_can_be_counted()
    {
        var reading = Read(
            """
            Item,Unit,Rate
            Excavation in soil,Rmt,120
            Air valve,No.,9000
            Tap connection,household,2500
            GST,%,18
            Barbed wire fencing,Rmt,900
            Mason,day,800
            """
        );

        Assert.Equal(
            [
                (EstimateBasis.Metre, null, 120),
                (EstimateBasis.Piece, EstimateSubject.AirValves, 9000),
                (EstimateBasis.Household, null, 2500),
                (EstimateBasis.Percent, null, 18),
            ],
            reading.Rates.EstimateItems.Select(item => (item.Per, item.Of, item.Rate))
        );
        Assert.Equal(["line 6", "line 7"], reading.Diagnostics.Select(found => found.Location));
    }

    [Theory]
    [InlineData("Material,Dia,Class,Rate\nHDPE,110,PN10,457", "pipe-grade-assumed")]
    [InlineData("Material,Dia,Class,Rate\nGI,50,B,457", "content-ignored")]
    [InlineData("Name,Bore,Rating (m),Rate\nMain,97,10,457", "rating-unit")]
    [InlineData("Diameter,Cost\n63,0.00221\n110,0.00618", "price-unit")]
    [InlineData("Capacity,Height,Cost\n10000,12,2.45", "price-unit")]
    [InlineData("Rates converted from Rs per foot\nDiameter,Cost\n63,221", "content-ignored")]
    public void What_is_assumed_or_doubtful_draws_a_warning(string text, string code)
    {
        var finding = Assert.Single(Read(text).Diagnostics);

        Assert.Equal((code, Severity.Warning), (finding.Code, finding.Severity));
    }

    [Theory]
    [InlineData("Dia,Class,Rate\n125,PN10,620", "pipe-bore-unknown", 2)]
    [InlineData("Material,OD,Wall,Class,Rate\nHDPE,110,66,PN10,457", "pipe-bore-unknown", 2)]
    [InlineData("Material,Dia,Class,Rate\nuPVC,110,6,300", "pipe-class-unknown", 2)]
    [InlineData("Material,Dia,Class,Rate\nDI,100,K9,1350\nDI,100,K7,1100", "pipe-class-unknown", 3)]
    [InlineData("PE100 pipes\nOD,Wall,PN6,PN10\n110,6.6,340,457", "value-unreadable", 3)]
    [InlineData("Material,Dia,Class,Wall thicknes,Rate\nPE100,110,PN10,6.6,457", "unknown-name", 1)]
    [InlineData("Name,Rate\nPE100 110 PN6,340\nPE100 110 PN10,", "value-missing", 3)]
    [InlineData("Dia,Class (psi),Rate\n100,150,457", "wrong-unit", 1)]
    [InlineData("Capacity,Cost\n10000,146800", "value-missing", 2)]
    [InlineData("Capacity (kL),Height,Cost\n10,12,244700", "wrong-unit", 1)]
    [InlineData("Item,Unit,Rate\nPressure reducing valve,each,90000", "value-missing", 2)]
    [InlineData("Item,Per,Rate\nExcavation,cum,120", "value-unreadable", 2)]
    [InlineData("All rates in Rs per foot\nDiameter,Rate\n63,67", "wrong-unit", 1)]
    [InlineData("Diameter,Rate\n63,67\nNote,rates are per 6 m length", "wrong-unit", 3)]
    [InlineData("Diameter,Rate\n63,2.21\n(Rs in lakh per km)", "wrong-unit", 3)]
    [InlineData("Pipe sizes in inches\nDiameter,Rate\n24,12400", "wrong-unit", 1)]
    [InlineData("Diameter,Unit,Rate\n63,ft,67", "wrong-unit", 2)]
    [InlineData("Diameter,Rate,Per\n63,1326,6 m", "wrong-unit", 2)]
    [InlineData("Diameter,Rate,Remarks\n63,67,per foot", "wrong-unit", 2)]
    [InlineData("Pump cost,0.445,lakh", "wrong-unit", 1)]
    [InlineData("{\n\"name\": \"Rates per foot\", \"tariffRsPerKwh\": 8}", "wrong-unit", 2)]
    [InlineData("Diameter,Cost,Remarks\n90,427,\n110,1,018,", "number-ambiguous", 3)]
    [InlineData("Diameter,Cost,Remarks\n600,12,400", "number-ambiguous", 2)]
    [InlineData("Diameter,Cost,Roughness\n125,1,130", "number-ambiguous", 2)]
    [InlineData("Diameter,Cost,Make\n500,9450,Jay\n600,12,400", "number-ambiguous", 3)]
    [InlineData("Diameter,Cost,Notes\n63,205,50", "number-ambiguous", 2)]
    [InlineData("Capacity,Height,Cost,Remarks\n10,000,12,244700", "number-ambiguous", 2)]
    public void What_could_be_misread_is_refused_at_its_line(string text, string code, int line)
    {
        var reading = Read(text);

        Assert.Null(reading.Rates);
        var error = reading.Diagnostics.First(found => found.Severity == Severity.Error);
        Assert.Equal((code, $"line {line}"), (error.Code, error.Location.Split(',')[0]));
    }

    [Theory]
    [InlineData("Rates in Rs per metre, with a lead of 5 km")]
    [InlineData("Pressure classes are in kg/cm2")]
    [InlineData("For schemes up to Rs 50 lakh")]
    public void A_title_that_only_mentions_a_unit_is_no_fault(string title) =>
        Assert.Equal(221, Clean($"\"{title}\"\nDiameter,Cost,Roughness\n63,221,140").Catalogue[0].CostRsPerM);

    private static RatesReading Read(string text) => RatesReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static Core.Studies.Rates Clean(string text)
    {
        var reading = Read(text);
        Assert.Empty(reading.Diagnostics);
        return reading.Rates;
    }

    private static string Summary(PipeSize size) =>
        InvariantText.Of($"{size.Name} {size.DiameterMm} {size.RatingM} {size.WaveSpeedMPerS} {size.CostRsPerM}");
}
