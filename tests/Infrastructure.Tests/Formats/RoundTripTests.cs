using System.Globalization;
using ClosedXML.Excel;
using CsCheck;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Schemes;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats;

public class RoundTripTests
{
    private static readonly Scheme Valley = Samples.Valley;

    [Fact]
    public void Json_and_a_workbook_each_keep_a_random_scheme_and_its_design() =>
        RandomSchemes.Small.Check(150, scheme =>
        {
            var (json, (workbook, losses)) = (Samples.JsonOf(scheme), Samples.WorkbookOf(scheme));
            var again = Samples.Read(workbook).Scheme;
            var (before, after) = (Designs.Of(scheme), Designs.Of(again));

            Assert.Equal(json, Samples.JsonOf(Samples.Read(json).Scheme));
            Assert.Equal(json, Samples.JsonOf(again));
            Assert.Equal((before.Status, before.Cost), (after.Status, after.Cost));
            Assert.DoesNotContain(losses, loss => loss.Code == "convert-loss");
        });

    [Fact]
    public void Any_name_survives_or_its_loss_is_reported() =>
        Gen.OneOf(Gen.String[1, 12], Gen.String[Gen.Char["_x0A=+@' \n<&\"1"], 1, 12])
            .Check(150, text =>
            {
                var name = $"a{text}z";
                var (workbook, losses) = Samples.WorkbookOf(Valley with { Name = name });

                Assert.Equal(losses.Count == 0, Samples.Read(workbook).Scheme.Name == name);
            });

    [Theory]
    [InlineData("=HYPERLINK(\"x\")")]
    [InlineData("007")]
    [InlineData("_x0041_")]
    public void Users_text_stays_text_in_a_workbook(string name)
    {
        var bytes = Samples.WorkbookOf(Valley with { Name = name }).Bytes;
        using var book = new XLWorkbook(new MemoryStream(bytes));
        var cell = book.Worksheet(1).Cell("D7");

        Assert.Equal((false, XLDataType.Text), (cell.HasFormula, cell.DataType));
        Assert.Equal(name, Samples.Read(bytes).Clean().Name);
    }

    [Fact]
    public void A_real_zero_survives_a_workbook()
    {
        var scheme = Valley with
        {
            Nodes =
            [
                Valley.Nodes[0] with
                {
                    DemandLps = 0,
                    Population = 300,
                    MinPressureM = 0,
                },
                .. Valley.Nodes.Skip(1),
            ],
            Tanks = Valley.Tanks with { MaxHeightM = 0 },
        };
        var (bytes, losses) = Samples.WorkbookOf(scheme);

        Assert.Equal(Samples.JsonOf(scheme), Samples.JsonOf(Samples.Read(bytes).Scheme));
        Assert.EndsWith("Population, the word \"zero\".", Assert.Single(losses).Message);
    }

    [Fact]
    public void What_a_workbook_cannot_hold_is_named()
    {
        GeoPoint[] zigzag =
        [
            .. Enumerable.Range(0, 6000).Select(step => new GeoPoint { Latitude = step % 2, Longitude = step % 2 }),
        ];
        var scheme = Valley with
        {
            Links =
            [
                Valley.Links[0] with
                {
                    Id = "011",
                    Route = zigzag,
                },
                Valley.Links[1] with
                {
                    Route = [new() { Latitude = 19.1234567, Longitude = 73 }],
                },
                .. Valley.Links.Skip(2),
            ],
        };

        Assert.Empty(Samples.WorkbookOf(Valley).Losses);
        Assert.Equal(
            ["\"011\".", "011.", "12."],
            Samples.WorkbookOf(scheme).Losses.Select(loss => loss.Message.Split(": ")[^1])
        );
    }

    [Fact]
    public void A_deep_scheme_with_a_list_too_long_for_one_cell_survives()
    {
        var scheme = SchemeGenerator.Generate(NetworkShape.Deep, 8000, seed: 1);
        scheme = scheme with { Pumps = scheme.Pumps with { ForbiddenOn = [.. scheme.Links.Select(link => link.Id)] } };
        var again = Samples.Read(Samples.WorkbookOf(scheme).Bytes).Scheme;

        Assert.Equal(scheme.Pumps.ForbiddenOn, again.Pumps.ForbiddenOn);
        Assert.Equal(
            scheme.Links.Select(link => link with { Route = null }),
            again.Links.Select(link => link with { Route = null })
        );
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("hi-IN")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_machines_locale_changes_nothing(string name)
    {
        var faulty = Samples.Xml.With("\"1250.0\"", "\"1,250\"").With("\"900.0\"", "\"-900.5\"");
        string[] Readings() =>
            [
                Samples.JsonOf(Samples.Read(Samples.Xml.With("pipeID", "PIPEID")).Clean()),
                Samples.JsonOf(Samples.Read(Samples.Json).Clean()),
                Samples.JsonOf(Samples.Read(Samples.Branch).Clean()),
                Samples.JsonOf(Samples.Read(Samples.WorkbookOf(Valley).Bytes).Clean()),
                Samples.Read(faulty).Refused("number-ambiguous", "number-out-of-range"),
            ];
        var (usual, expected) = (CultureInfo.CurrentCulture, Readings());
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(name);
            Assert.Equal(expected, Readings());
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void The_examples_in_three_formats_are_one_scheme()
    {
        static Scheme Example(string extension) =>
            Samples.Read(File.ReadAllBytes(Repository.PathOf("examples", $"three-villages.{extension}"))).Clean();

        Assert.Equal(Samples.JsonOf(Example("xml")), Samples.JsonOf(Example("xlsx")));
        Assert.Equal(
            Samples.JsonOf(Example("json")),
            Samples.JsonOf(Example("xml") with { Organization = null, Tanks = null, Pumps = null })
        );
    }
}
