using CsCheck;
using WaterOpt.Support;
using static WaterOpt.Infrastructure.Tests.Formats.Survey.Sketch;

namespace WaterOpt.Infrastructure.Tests.Formats.Survey;

public class JoiningTests
{
    private static readonly string Main = Line("Main", (0, 0), (1000, 0));
    private static readonly string East = Point("A", 1000, 0);

    [Fact]
    public void What_meets_exactly_needs_no_word()
    {
        var reading = Read(East, Main, Point("B", 400, 300), Line("Spur", (400, 300), (400, 0)));

        Assert.Equal(["J1>A 600", "J1>B 300", "Source>J1 400"], reading.Pipes());
        Assert.Equal(["Main-1", "Main-2", "Spur"], reading.Clean().Links.Select(link => link.Id));
    }

    [Theory]
    [InlineData(988, 0)]
    [InlineData(1003, 9)]
    [InlineData(1015, 0)]
    public void An_end_that_misses_its_point_is_brought_to_it(double eastM, double northM) =>
        Assert.Equal(["Source>A 1000"], Read(East, Line("Main", (0, 0), (500, 0), (eastM, northM))).Pipes());

    [Theory]
    [InlineData(12)]
    [InlineData(-12)]
    public void A_line_is_split_where_another_nearly_joins_it(double northM)
    {
        var reading = Read(East, Main, Point("B", 400, 300), Line("Spur", (400, northM), (400, 300)));

        Assert.Equal(["J1>A 600", "J1>B 300", "Source>J1 400"], reading.Pipes());
        Assert.Matches(
            @"^line 6: At 19\.60\d+, 73\.4058\d, a gap of 12 m "
                + @"between the end of the line ""Spur"" and the line ""Main""",
            reading.Said("survey-gap-closed")
        );
    }

    [Fact]
    public void A_village_beside_a_road_joins_the_road_and_its_own_branch()
    {
        var reading = Read(East, Main, Point("B", 400, 8), Point("C", 400, 308), Line("Spur", (403, 11), (400, 308)));

        Assert.Equal(["B>A 600", "B>C 300", "Source>B 400"], reading.Pipes());
    }

    [Fact]
    public void Short_pipes_that_were_drawn_exactly_are_kept()
    {
        var reading = Read(East, Main, Point("Tap", 400, 8), Line("Service", (400, 0), (400, 8)), Point("Well", 6, 0));

        Assert.Equal(["J1>A 600", "J1>Tap 8", "Source>Well 6", "Well>J1 394"], reading.Pipes());
    }

    [Fact]
    public void A_village_out_of_reach_is_named_with_its_position_until_the_norms_allow_the_gap()
    {
        var map = Kml(Source, East, Main, Point("B", 400, 35));

        Assert.Matches(
            @"""B"", at 19\.60532, 73\.4058\d\. It is 35 m from the line ""Main""",
            BareFiles.Read(map).Said("survey-unconnected")
        );
        Assert.Equal(2, BareFiles.Read(map, """ "survey": { "joinDistanceM": 40 } """).Pipes().Length);
    }

    [Fact]
    public void What_leads_nowhere_is_named()
    {
        var reading = Read(
            East,
            Line("Main", (0, 0), (1300, 0)),
            Point("Temple", 0, 900, ""),
            Line("Far", (0, 500), (90, 500))
        );

        Assert.Matches("(?s)\"Temple\", at 19.*\"Far\", at 19", reading.Said("survey-left-out"));
        Assert.Contains("ends at no point", reading.Said("survey-doubtful"));
        Assert.Equal(["A>J1 300", "Source>A 1000"], reading.Pipes());
    }

    [Fact]
    public void Crossing_lines_are_joined_if_they_are_roads_or_one_would_be_dry()
    {
        string[] common = [Source, East, Main, Point("B", 400, -300)];
        var fed = Kml([.. common, Line("Round", (0, 0), (400, 300), (400, -300))]);
        var dry = Kml([.. common, Point("C", 400, 300), Line("Across", (400, 300), (400, -300))]);

        Assert.Equal(["Source>A 1000", "Source>B 1100"], BareFiles.Read(fed).Pipes());
        Assert.Contains("were not joined", BareFiles.Read(fed).Said("survey-reading"));
        Assert.Equal(["J1>A 600", "J1>B 300", "Source>J1 400", "Source>J1 800"], BareFiles.Read(fed, Choose).Pipes());
        Assert.Equal(["J1>A 600", "J1>B 300", "J1>C 300", "Source>J1 400"], BareFiles.Read(dry).Pipes());
    }

    [Fact]
    public void A_line_that_is_pasted_twice_counts_once() =>
        Assert.Equal(["Source>A 1000"], Read(East, Main, Line("Copy", (1000, 0), (0, 0))).Pipes());

    [Fact]
    public void A_ring_road_is_a_loop_and_the_note_offers_the_choice_of_routes()
    {
        var reading = Read(East, Line("Ring", (3, 2), (1000, 0), (1000, 500), (0, 500), (-2, 4)));

        Assert.Equal(["Source>A 1000", "Source>A 2000"], reading.Pipes());
        Assert.Contains("\"choose\"", reading.Said("survey-reading"));
    }

    [Fact]
    public void A_tree_drawn_with_a_shaky_hand_is_still_that_tree() => Gen.Int.Check(60, seed =>
        {
            var random = new Random(seed);
            var cells = new List<(int X, int Y)> { (0, 0) };
            var (placemarks, expected) = (new List<string>(), new List<string>());
            while (cells.Count < 15)
            {
                var from = cells[random.Next(cells.Count)];
                var step = random.Next(2) == 0 ? 1 : -1;
                var to = random.Next(2) == 0 ? (X: from.X + step, from.Y) : (from.X, Y: from.Y + step);
                if (!cells.Contains(to))
                {
                    cells.Add(to);
                    var shares = Enumerable.Range(0, 3 + random.Next(60)).ToList();
                    var drawn = shares.Select(share => Shaken(from, to, (double)share / shares[^1])).ToArray();
                    placemarks.AddRange(Point($"{to}", 300 * to.X, 300 * to.Y), Line("Untitled Path", drawn));
                    expected.Add($"{(from == (0, 0) ? "Source" : $"{from}")}>{to}");
                }
            }

            var links = Read([.. placemarks.OrderBy(_ => random.Next())]).Accepted().Links;
            Assert.Equal(expected.Order(), links.Select(link => $"{link.From}>{link.To}").Order());

            (double, double) Shaken((int X, int Y) from, (int X, int Y) to, double share)
            {
                var shakeM = share is 0 or 1 ? 12 : 1;
                return (
                    (300 * double.Lerp(from.X, to.X, share)) + random.Next(-shakeM, shakeM + 1),
                    (300 * double.Lerp(from.Y, to.Y, share)) + random.Next(-shakeM, shakeM + 1)
                );
            }
        });
}
