using WaterOpt.Core.Designs;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Core.Tests.Schemes;

namespace WaterOpt.Core.Tests.Studies;

public class DesignDifferencesTests
{
    private static readonly DesignResult Before = new()
    {
        Status = ResultStatus.Optimal,
        Cost = new(1, 1, 1, 1),
        Tanks = [new("a", 10, 5000, 1), new("b", 10, 5000, 1), new("c", 10, 5000, 1)],
        Links =
        [
            Link("1", 2, (90, 100)),
            Link("2", 2, (90, 40), (63, 60)),
            Link("3", 0, (63, 100)),
            Link("4", 0, (63, 100)),
        ],
    };

    [Fact]
    public void Other_prices_and_rounding_noise_are_no_difference() =>
        Assert.Empty(
            DesignDifferences.Between(
                Before,
                Before with
                {
                    Cost = new(2, 2, 2, 2),
                    Tanks = [.. Before.Tanks.Select(tank => tank with { CostRs = 2, HeightM = 10.0001 })],
                    Links = [Before.Links[0], Link("2", 2.00001, (90, 40.01), (63, 59.99)), .. Before.Links.Skip(2)],
                }
            )
        );

    [Fact]
    public void Each_kind_of_difference_is_one_line() =>
        Assert.Equal(
            [
                "A new tank at node d",
                "No longer a tank at node a",
                "Another tank capacity at node b",
                "Another tank height at nodes b and c",
                "A new pump on pipe 3",
                "No longer a pump on pipe 1",
                "Another pump power on pipe 2",
                "Added pipe 5",
                "Removed pipe 4",
                "Now secondary: pipe 3",
                "Other sizes on pipe 1",
                "The same sizes in other lengths on pipe 2",
            ],
            DesignDifferences.Between(
                Before,
                Before with
                {
                    Tanks = [new("b", 11, 9000, 1), new("c", 12, 5000, 1), new("d", 10, 5000, 1)],
                    Links =
                    [
                        Link("1", 0, (110, 100)),
                        Link("2", 3, (90, 70), (63, 30)),
                        Link("3", 1, (63, 100)) with
                        {
                            Role = LinkRole.Secondary,
                        },
                        Link("5", 0, (63, 100)),
                    ],
                }
            )
        );

    [Fact]
    public void Another_class_a_moved_break_and_a_reversed_flow_are_differences()
    {
        var plain = Link("1", 0, (90, 100));
        var split = Link("3", 0, (90, 40), (63, 60));
        var before = Before with { Links = [plain, plain with { Id = "2", Breaks = [new(20, "tank", 1)] }, split] };
        var after = Before with
        {
            Links =
            [
                plain with
                {
                    Segments = [plain.Segments[0] with { Name = "HDPE 110 PN16" }],
                },
                plain with
                {
                    Id = "2",
                    Breaks = [new(60, "tank", 1)],
                },
                split with
                {
                    From = split.To,
                    To = split.From,
                    Segments = [.. split.Segments.Reverse()],
                },
            ],
        };

        Assert.Equal(
            ["Other pressure breaks on pipe 2", "Water now flows the other way in pipe 3", "Other sizes on pipe 1"],
            DesignDifferences.Between(before, after)
        );
    }

    [Fact]
    public void A_design_gained_or_lost_is_said_plainly()
    {
        var none = new DesignResult { Status = ResultStatus.Infeasible };

        Assert.Equal(["It no longer has a design"], DesignDifferences.Between(Before, none));
        Assert.Equal(["It has a design, where it had none"], DesignDifferences.Between(none, Before));
        Assert.Empty(DesignDifferences.Between(none, none));
        Assert.Null(Repricing.CostRs(none, SampleScheme.Sound));
    }

    private static LinkState Link(string id, double pumpKw, params (double DiameterMm, double LengthM)[] pipes) =>
        new(
            id,
            "upper",
            "lower",
            LinkRole.Primary,
            1,
            pumpKw > 0 ? new(1, pumpKw, 1, 1, 1) : null,
            [
                .. pipes.Select(pipe => new SegmentState(
                    SegmentKind.New,
                    pipe.DiameterMm,
                    pipe.LengthM,
                    140,
                    1,
                    1,
                    1,
                    1
                )),
            ],
            0,
            0,
            0,
            0,
            0
        );
}
