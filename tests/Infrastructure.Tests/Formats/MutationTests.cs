using System.Text;
using ClosedXML.Excel;
using CsCheck;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Tests.Formats.Epanet;
using WaterOpt.Infrastructure.Tests.Formats.Input;
using WaterOpt.Infrastructure.Tests.Formats.SchemeSheets;
using WaterOpt.Infrastructure.Tests.Formats.Survey;
using WaterOpt.Infrastructure.Tests.Formats.Workbooks;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats;

public class MutationTests
{
    private static readonly string[] Insertions =
    [
        "0",
        "-1",
        "1e400",
        "1,250",
        "NaN",
        "null",
        "true",
        "\"",
        "\"\"",
        "[",
        "{}",
        "<",
        "</pipes>",
        "<source/>",
        "&#0;",
        "\\u",
        "\0",
        "\n",
        ",",
        " ",
        "१",
        "\uFEFF",
        "Total",
        "Node Data",
        "Reference Node",
        "PIPE DATA",
        "Source Head",
        "Node ID",
        "Length (km)",
        "zero",
        "(",
        "99999999999999999999",
    ];

    [Theory]
    [InlineData("xml")]
    [InlineData("json")]
    [InlineData("bra")]
    public void Mutated_text_ends_in_a_scheme_or_a_diagnostic(string format)
    {
        var text =
            format == "xml" ? Samples.Xml
            : format == "json" ? Samples.Json
            : Samples.Branch;
        Gen.Int.Check(2000, seed => AssertSound(Samples.Read(Mutated(text, new Random(seed)))));
    }

    [Theory]
    [InlineData("inp")]
    [InlineData("kml")]
    [InlineData("geojson")]
    public void A_mutated_network_ends_in_a_scheme_or_a_diagnostic(string format)
    {
        var (text, companions) = format switch
        {
            "inp" => (EpanetReaderTests.Valley, BareFiles.Companions(EpanetReaderTests.Keep)),
            "kml" => (RoadMap.Kml, RoadMap.Companions),
            _ => (RoadMap.GeoJson, RoadMap.Companions),
        };
        Gen.Int.Check(format == "inp" ? 1500 : 300, seed =>
            AssertSound(BareFiles.Read(Encoding.UTF8.GetBytes(Mutated(text, new Random(seed))), companions))
        );
    }

    [Fact]
    public void A_mutated_shapefile_or_its_zip_ends_in_a_scheme_or_a_diagnostic() => Gen.Int.Check(400, seed =>
        {
            var random = new Random(seed);
            var parts = RoadMap.ShapefileParts();
            var name = parts.Keys.ElementAt(random.Next(parts.Count));
            parts[name] = Mutated(parts[name], random);
            var zip = random.Next(4) == 0 ? Mutated(RoadMap.Shapefiles, random) : RoadMap.Zip(parts);
            AssertSound(BareFiles.Read(zip, RoadMap.Companions));
        });

    [Theory]
    [InlineData("xml")]
    [InlineData("xlsx")]
    [InlineData("xls")]
    public void Mutated_bytes_end_in_a_scheme_or_a_diagnostic(string format)
    {
        var sound =
            format == "xml" ? Encoding.UTF8.GetBytes(Samples.Xml)
            : format == "xlsx" ? Samples.Xlsx
            : WorkbookTests.Xls(_ => { });
        Gen.Int.Check(400, seed => AssertSound(Samples.Read(Mutated(sound, new Random(seed)))));
    }

    [Fact]
    public void A_mutated_sheet_part_ends_in_a_scheme_or_a_diagnostic() =>
        Gen.Int.Check(200, seed =>
            AssertSound(
                Samples.Read(LimitTests.WorkbookWith("xl/worksheets/sheet1.xml", xml => Mutated(xml, new Random(seed))))
            )
        );

    [Fact]
    public void Mutated_cells_end_in_a_scheme_or_a_diagnostic() => Gen.Int.Check(150, seed => AssertSound(
                EditedWorkbook.Read(sheet =>
                {
                    var random = new Random(seed);
                    for (var count = random.Next(1, 8); count > 0; count--)
                    {
                        var cell = sheet.Cell(random.Next(1, 88), random.Next(1, 7));
                        cell.Value = random.Next(5) switch
                        {
                            0 => Blank.Value,
                            1 => random.Next(-1, 20),
                            2 => XLError.CellReference,
                            3 => sheet.Cell(random.Next(1, 88), random.Next(1, 3)).Value,
                            _ => Insertions[random.Next(Insertions.Length)].Trim('\0'),
                        };
                    }
                })
            ));

    internal static byte[] Mutated(byte[] sound, Random random)
    {
        var bytes = sound[..(random.Next(10) == 0 ? random.Next(1, sound.Length) : sound.Length)];
        for (var count = random.Next(1, 6); count > 0; count--)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        return bytes;
    }

    internal static string Mutated(string text, Random random)
    {
        for (var count = random.Next(1, 4); count > 0 && text.Length > 50; count--)
        {
            var (start, other) = (random.Next(text.Length - 40), random.Next(text.Length - 40));
            var lines = text.Split('\n');
            var (line, otherLine) = (random.Next(lines.Length), random.Next(lines.Length));
            var words = System.Text.RegularExpressions.Regex.Matches(text, @"[\w.]+");
            var word = words[random.Next(words.Count)];
            text = random.Next(6) switch
            {
                0 => text.Remove(start, random.Next(1, 40)),
                1 => text.Insert(start, text.Substring(other, random.Next(1, 40))),
                2 => string.Join('\n', lines.Select((kept, index) => index == line ? lines[otherLine] : kept)),
                3 => text.Remove(word.Index, word.Length).Insert(word.Index, words[random.Next(words.Count)].Value),
                _ => text.Remove(word.Index, word.Length)
                    .Insert(word.Index, Insertions[random.Next(Insertions.Length)]),
            };
        }

        return text;
    }

    internal static void AssertSound(SchemeReading reading)
    {
        Assert.Equal(reading.Scheme is null, reading.Diagnostics.HasErrors());
        Assert.All(reading.Diagnostics, diagnostic =>
            Assert.NotEqual("\0", diagnostic.Location, StringComparer.Ordinal)
        );
        if (reading.Scheme is { } scheme)
        {
            var json = Encoding.UTF8.GetBytes(Samples.JsonOf(scheme));
            Assert.NotNull(BareFiles.Read(json, new()).Scheme);
            if (scheme.GetTopology() == Topology.Tree)
            {
                Assert.Equal(scheme.Nodes.Count + 1, Network.From(scheme).NodeCount);
            }
        }
    }
}
