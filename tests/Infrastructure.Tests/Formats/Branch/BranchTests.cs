using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Tests.Formats.Branch;

public class BranchTests
{
    private static readonly Scheme Valley = Samples.Read(Samples.Branch).Clean();

    [Fact]
    public void Every_value_reaches_its_place_and_each_size_keeps_its_roughness()
    {
        Assert.Equal(("Valley", 12, 130), (Valley.Name, Valley.SupplyHours, Valley.DefaultRoughness));
        Assert.Equal(
            new Limits
            {
                MinPressureM = 7,
                MinHeadlossMPerKm = 0.01,
                MaxHeadlossMPerKm = 20,
            },
            Valley.Limits
        );
        Assert.Equal(
            new Source
            {
                Id = "1",
                Name = "Node1",
                ElevationM = 600,
                HeadM = 612.5,
            },
            Valley.Source
        );
        Assert.Equal(
            [
                new Node
                {
                    Id = "2",
                    Name = "Node2",
                    ElevationM = 575,
                },
                new Node
                {
                    Id = "4",
                    Name = "Node4",
                    ElevationM = 552,
                    DemandLps = 1.125,
                    MinPressureM = 12,
                },
            ],
            [Valley.Nodes[0], Valley.Nodes[2]]
        );
        Assert.Equal(Samples.Valley.Links.Take(4).Select(link => link with { Route = null }), Valley.Links);
        Assert.Equal(
            [(50, 145, 148), (75, 145, 278), (110, 140, 565), (160, 130, 1190)],
            Valley.Catalogue.Select(size => (size.DiameterMm, size.Roughness.Value, size.CostRsPerM))
        );
    }

    [Theory]
    [InlineData("  0    0   -1", " -1   -1   -1\r\n\u001A")]
    [InlineData("  0    0   -1", "0.00 0.00 0.00")]
    [InlineData("  0    0   -1", "")]
    [InlineData("  Node Data", "\r\n   \r\nNODE  DATA")]
    [InlineData(" WaterOpt tests", "   ")]
    [InlineData("   12    2    3 ", "12\t02\t3\t")]
    [InlineData("140.00000  N", "140.00000")]
    [InlineData("612.50", "612,50")]
    [InlineData("3  0.00", "3  2.00")]
    public void Other_spellings_read_the_same(string clean, string typed) =>
        Assert.Equal(Samples.JsonOf(Valley), Samples.JsonOf(Samples.Read(Samples.Branch.With(clean, typed)).Clean()));

    [Theory]
    [InlineData("7.00     1", "7.00     2", "branch-code-unknown at line 3", "The formula code is \"2\"")]
    [InlineData(
        " 1   1   1   1   1   1",
        " 1   1   2   1   1   1",
        "branch-code-unknown at line 4",
        "Unit code 3 of 6 is \"2\""
    )]
    [InlineData("110.00000  P", "110.00000  X", "branch-code-unknown at line 6", "the flag \"X\"")]
    [InlineData("-2.400", " 2.400", "branch-code-unknown at line 13", "a positive flow")]
    [InlineData("3  0.00", "3  3.00", "branch-code-unknown at line 13", "a peak factor of its own")]
    [InlineData("12.00  Y", "12.00  Q", "branch-code-unknown at line 14", "the flag \"Q\"")]
    [InlineData("   4     4 ", "   5     4 ", "branch-count at line 3", "counts 5 pipes, but 4 are listed")]
    [InlineData("   4     4 ", "   4     5 ", "branch-count at line 3", "counts 5 pipe sizes, but 4 are listed")]
    [InlineData("900.00      0.0    140.00000", "900.00", "branch-count at line 9", "must give id, from, to")]
    [InlineData("     2.0 ", "     0 ", "value-unreadable at line 3", "at least 1")]
    [InlineData("20.00", "0.00", "headloss-limit-zero at line 3", "rules out every pipe size")]
    [InlineData("600.00", "-", "value-missing at line 12", "\"Source Elevation\" is missing")]
    [InlineData("   4     4 ", "   4     0 ", "branch-count at line 3", "counts 0 pipe sizes")]
    [InlineData("130.00000", "\uFEFF", "value-missing at line 22", "Roughness")]
    [InlineData("900.00", "-900.00", "number-out-of-range at line 9", "-900")]
    [InlineData("    1      612.50", "    9      612.50", "value-missing at line 17", "not under \"Node Data\"")]
    [InlineData("    1      612.50", "", "value-missing", "Reference Node")]
    [InlineData(" 1   1   1   1   1   1", "", "file-damaged at line 5", "six unit codes")]
    public void A_fault_is_refused_by_name(string sound, string faulty, string finding, string words) =>
        Assert.Contains(words, Samples.Read(Samples.Branch.With(sound, faulty)).Refused(finding));

    [Fact]
    public void The_diameter_decides_whether_a_pipe_exists_and_a_flag_that_disagrees_is_a_warning()
    {
        var links = Samples
            .Read(
                Samples
                    .Branch.With("110.00000  P", "110.00000  N")
                    .With("900.00      0.0    140.00000  N", "900.00 0 140 E")
            )
            .Clean("branch-flag at line 6", "branch-flag at line 9")
            .Links;

        Assert.Equal(
            (100, false, null),
            (links[0].ExistingDiameterMm, links[0].ParallelAllowed, links[3].ExistingDiameterMm)
        );
    }

    [Fact]
    public void Sizes_past_the_count_are_left_out_with_a_warning() =>
        Assert.Equal(
            3,
            Samples
                .Read(Samples.Branch.With("   4     4 ", "   4     3 "))
                .Clean("content-ignored at line 22")
                .Catalogue.Count
        );
}
