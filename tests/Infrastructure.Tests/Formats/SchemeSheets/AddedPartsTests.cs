using System.Reflection;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Json;
using WaterOpt.Infrastructure.Formats.SchemeSheets;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.SchemeSheets;

/// <summary>The settings and tables of a workbook that JalTantra lacks.</summary>
public class AddedPartsTests
{
    // Pipe 14 runs 900 m from node 4, at 552 m, to node 5, at 530 m.
    private const string Surveyed = "0:552 300:561.5 600:540 900:530";

    private static readonly Dictionary<string, (string Sheet, object[][] Rows)> LevelBooks = new()
    {
        ["named by its sheet, with staff readings and a bench mark"] = (
            "Pipe 14",
            [
                ["Project Name", "Valley survey"],
                ["Chainage", "BS", "IS", "FS", "HI", "R.L.", "Remarks"],
                ["", 1.2, "", "", 553.2, 552.0, "TBM"],
                ["0+000", "", 1.2, "", "", 552],
                ["0+300", "", "", 0.4, "", 561.5, "CP"],
                ["0+300", 0.9, "", "", 562.4, 561.5],
                ["0/600", "", 2.1, "", "", 540],
                ["CH 900", "", "", 3.3, "", 530],
            ]
        ),
        ["named above, running on from another pipe"] = (
            "Survey",
            [
                ["Levels along pipe no. 14"],
                ["Ch. (m)", "Ground level (m)"],
                [2100, 552],
                [2400, 561.5],
                [2700, 540],
                [3000, 530],
            ]
        ),
        ["named once in a column, from the far end"] = (
            "L-section",
            [
                ["Pipe", "Chainage", "Reduced Level"],
                [14, 0, 530],
                ["", 300, 540],
                ["", 600, 561.5],
                ["", 900, 552],
            ]
        ),
        ["named in its title"] = (
            "More",
            [
                ["PROFILE DATA (pipe 14)"],
                ["Chainage", "RL"],
                [0, 552],
                [300, 561.5],
                [600, 540],
                [900, 530],
            ]
        ),
    };

    public static TheoryData<string> LevelBookNames => [.. LevelBooks.Keys];

    [Fact]
    public void Every_key_of_a_scheme_survives_a_workbook()
    {
        // No valid scheme has every key at once, so this stops short of validation.
        var everything = Draft(
            File.ReadAllBytes(
                Repository.PathOf("tests", "Infrastructure.Tests", "Formats", "Fixtures", "everything.json")
            )
        );
        var (bytes, losses) = Samples.WorkbookOf(everything);

        Assert.Empty(UnusedKeys([everything]));
        Assert.Equal(Samples.JsonOf(everything), Samples.JsonOf(Draft(bytes)));
        Assert.Equal("beyond-jaltantra", Assert.Single(losses).Code);
    }

    [Fact]
    public void A_random_buildable_scheme_survives_a_workbook() =>
        Assert.All(Enumerable.Range(0, 25).Select(BuildableSchemes.FromSeed), scheme =>
            Assert.Equal(Samples.JsonOf(scheme), Samples.JsonOf(ReadAny(Samples.WorkbookOf(scheme).Bytes).Scheme))
        );

    [Theory]
    [MemberData(nameof(LevelBookNames))]
    public void A_surveyors_levels_are_read_as_they_come(string name)
    {
        var reading = WithSheet(LevelBooks[name].Sheet, LevelBooks[name].Rows);

        Assert.DoesNotContain(reading.Diagnostics, found =>
            found.Severity > Core.Diagnostics.Severity.Note && !found.Message.Contains("Network Name")
        );
        Assert.Equal(Surveyed, ProfileOf(reading.Scheme, "14"));
    }

    [Fact]
    public void Each_pipe_may_have_its_own_levels_on_one_sheet()
    {
        var scheme = WithSheet(
                "Survey",
                [
                    ["Pipe 14"],
                    ["Chainage", "RL"],
                    [450, 545],
                    ["Pipe ID", 12],
                    ["Chainage", "RL"],
                    [500, 571],
                    ["Pipe 13"],
                    [700, 560],
                ]
            )
            .Clean();

        Assert.Equal(
            ["450:545", "500:571", "700:560"],
            ((string[])["14", "12", "13"]).Select(id => ProfileOf(scheme, id))
        );
    }

    [Theory]
    [InlineData("Pipe 14", 950, 535, "profile-chainage at sheet Pipe 14, row 3")]
    [InlineData("Pipe 14", 600, 5400, "profile-doubtful at sheet Pipe 14, row 3")]
    [InlineData("Pipe 14", 900, 100, "profile-doubtful at sheet Pipe 14, row 3")]
    [InlineData("Pipe 41", 600, 540, "rows-for-unknown-id at sheet Pipe 41")]
    [InlineData("Survey", 600, 540, "content-ignored at sheet Survey, row 2")]
    public void Levels_that_do_not_fit_are_named_by_their_row(
        string sheet,
        double chainageM,
        double levelM,
        string finding
    )
    {
        var found = WithSheet(
            sheet,
            [
                ["Chainage", "RL"],
                [300, 561.5],
                [chainageM, levelM],
            ]
        ).Diagnostics[0];

        Assert.Equal(finding, $"{found.Code} at {found.Location}");
    }

    [Fact]
    public void Census_counts_may_have_a_column_for_each_year()
    {
        var scheme = WithSheet(
            "Census",
            [
                ["CENSUS DATA"],
                ["Node ID", "Village", 2001, "Census 2011"],
                [5, "Wadi", 400, 460],
                ["Total", "", 400, 460],
            ]
        ).Scheme;

        Assert.Equal(
            [(2001, 400), (2011, 460)],
            scheme.Nodes[3].Census.Select(count => (count.Year, count.Population))
        );
    }

    private static SchemeReading ReadAny(byte[] bytes)
    {
        var reading = SchemeReader.Read(new MemoryStream(bytes), new(), TestContext.Current.CancellationToken);
        Assert.True(reading.Scheme is not null, string.Join('\n', reading.Diagnostics));
        return reading;
    }

    private static Scheme Draft(byte[] bytes)
    {
        var stream = new MemoryStream(bytes);
        var (draft, diagnostics) = ReadContext.Run(
            stream,
            context =>
                bytes[0] == '{' ? JsonSchemeReader.Read(bytes, context) : WorkbookSchemeReader.Read(stream, context),
            TestContext.Current.CancellationToken
        );
        Assert.Empty(diagnostics);
        return draft.Scheme;
    }

    private static SchemeReading WithSheet(string name, object[][] rows) =>
        EditedWorkbook.Read(main => main.Workbook.AddWorksheet(name).Cell("A1").InsertData(rows));

    private static string ProfileOf(Scheme scheme, string link) =>
        string.Join(
            ' ',
            scheme
                .Links.Single(found => found.Id == link)
                .Profile.Select(point => FormattableString.Invariant($"{point.ChainageM}:{point.ElevationM}"))
        );

    /// <summary>
    /// Keys that all of these records leave at their defaults, so that a new key must join the fixture.
    /// </summary>
    private static IEnumerable<string> UnusedKeys(List<object> records)
    {
        var type = records[0].GetType();
        var usual = Activator.CreateInstance(type);
        foreach (
            var property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property => property.CanWrite)
        )
        {
            var values = records
                .Select(property.GetValue)
                .Where(value => value is not null && !value.Equals(property.GetValue(usual)))
                .ToList();
            var inner = values.SelectMany(value => value as IEnumerable<object> ?? [value]).ToList();

            if (inner.Count == 0 && property.Name != nameof(Scheme.FormatVersion))
            {
                yield return $"{type.Name}.{property.Name}";
            }

            var owners = inner.FindAll(value => value.GetType().Namespace == type.Namespace && !value.GetType().IsEnum);
            foreach (var key in owners.Count > 0 ? UnusedKeys(owners) : [])
            {
                yield return key;
            }
        }
    }
}
