using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using WaterOpt.Support;
using static WaterOpt.Core.Tests.Schemes.SampleScheme;

namespace WaterOpt.Core.Tests.Schemes.Validation;

/// <summary>The keys of buildable schemes, and values that are odd only beside their neighbours.</summary>
public class BuildableChecksTests
{
    private static readonly PipeSize Rated = new()
    {
        Name = "HDPE 110 PN10",
        DiameterMm = 97.1,
        CostRsPerM = 460,
        RatingM = 102,
        WaveSpeedMPerS = 239,
    };
    private static readonly PressureBreak Break = new() { Name = "BPT", CostRs = 200_000 };
    private static readonly TankModel Model = new()
    {
        CapacityL = 500_000,
        HeightM = 12,
        CostRs = 3e6,
    };
    private static readonly Scheme Buildable = Sound.WithPumps(pumps => pumps with { MinPowerKw = 1 }) with
    {
        Catalogue = [Rated],
    };

    private static readonly Dictionary<string, (Scheme Scheme, string Code, string Location)> Mistakes = new()
    {
        ["a level left at 0"] = (
            Sound.WithNode("b", node => node with { ElevationM = 0 }),
            "level-far-from-neighbours",
            "node b"
        ),
        ["a junction's level with a digit too many"] = (
            Sound.WithNode("j", node => node with { ElevationM = 1500 }),
            "level-far-from-neighbours",
            "node j"
        ),
        ["a demand in the column of levels"] = (
            Sound.WithNode("c", node => node with { ElevationM = 0.8 }),
            "level-far-from-neighbours",
            "node c"
        ),
        ["no ground at a rated source"] = (
            Buildable with
            {
                Source = Sound.Source with { ElevationM = 0 },
            },
            "level-far-from-neighbours",
            "the source"
        ),
        ["one length in km"] = (Sound.WithLink("pb", link => link with { LengthM = 1.2 }), "length-unit", "pipe pb"),
        ["one demand in m³/s"] = (
            Sound.WithNode("c", node => node with { DemandLps = 0.0008 }),
            "demand-unit",
            "node c"
        ),
        ["all demands in m³/s"] = (
            Sound with
            {
                Nodes = [.. Sound.Nodes.Select(node => node with { DemandLps = node.DemandLps / 1000 })],
            },
            "demand-unit",
            "node a"
        ),
        ["a dead end"] = (
            Sound.WithNode("d", node => node with { DemandLps = null }),
            "dead-end-without-demand",
            "node d"
        ),
        ["a swapped position"] = (
            Sound
                .WithNode("j", node => node with { Position = new() { Latitude = 19, Longitude = 73 } })
                .WithNode("b", node => node with { Position = new() { Latitude = 73, Longitude = 19 } }),
            "position-far-from-pipe",
            "node b"
        ),
        ["positions on a grid"] = (
            Sound with
            {
                Nodes =
                [
                    .. Sound.Nodes.Select(node =>
                        node with
                        {
                            Position = new() { Latitude = 2.2e6, Longitude = 3.2e5 },
                        }
                    ),
                ],
            },
            "number-out-of-range",
            "node a"
        ),
        ["pipes in lakh per km"] = (Sound with { Catalogue = [Size(100, 5.65)] }, "price-unit", "catalogue entry 1"),
        ["a pump in lakh"] = (
            Sound.WithPumps(pumps => pumps with { CapitalCostRsPerKw = 0.4 }),
            "price-unit",
            "the pump settings"
        ),
        ["a tank in lakh"] = (
            Sound.WithTanks(tanks => tanks with { Models = [Model with { CostRs = 30 }] }),
            "price-unit",
            "standard tank 1"
        ),
        ["a break in lakh"] = (
            Sound with
            {
                PressureBreaks = [Break with { CostRs = 2 }],
            },
            "price-unit",
            "pressure break 1"
        ),
        ["two breaks of one name"] = (
            Sound with
            {
                PressureBreaks = [Break, Break],
            },
            "pressure-break-name",
            "pressure break 2"
        ),
        ["a tank priced twice"] = (
            Sound.WithTanks(tanks => tanks with { Models = [Model, Model with { CostRs = 4e6 }] }),
            "price-out-of-order",
            "standard tank 2"
        ),
        ["one size with two ratings"] = (
            Buildable with
            {
                Catalogue = [Rated, Rated with { RatingM = 61 }],
            },
            "duplicate-size",
            "catalogue entry 2"
        ),
        ["a rating in bar"] = (
            Buildable with
            {
                Catalogue = [Rated with { RatingM = 10 }],
            },
            "rating-unit",
            "catalogue entry 1"
        ),
        ["a size with no rating"] = (
            Buildable with
            {
                Catalogue = [Rated, Size(150, 900)],
            },
            "size-without-rating",
            "catalogue entry 2"
        ),
        ["no wave speed"] = (
            Buildable with
            {
                Catalogue = [Rated with { WaveSpeedMPerS = 0 }],
            },
            "surge-not-checked",
            "catalogue entry 1"
        ),
        ["a rating for a new pipe"] = (
            Buildable.WithLink("pb", link => link with { ExistingRatingM = 60 }),
            "rating-without-existing",
            "pipe pb"
        ),
        ["rated pumps in line"] = (
            Buildable.WithPumps(pumps => pumps with { DrawFromSump = false }),
            "rated-pumps-need-sumps",
            "the pump settings"
        ),
        ["a pump of no power"] = (
            Buildable.WithPumps(pumps => pumps with { MinPowerKw = 0 }),
            "smallest-pump-assumed",
            "the pump settings"
        ),
        ["minor losses as a fraction"] = (
            Sound with
            {
                MinorLossPercent = 0.1,
            },
            "percent-as-fraction",
            "the general settings"
        ),
        ["chainages out of order"] = (Surveyed((300, 150), (200, 151)), "profile-chainage", "pipe pb"),
        ["a chainage past the end"] = (Surveyed((300, 150), (30_000, 151)), "profile-chainage", "pipe pb"),
        ["chainages in km"] = (Surveyed((0.3, 150), (0.6, 151)), "profile-doubtful", "pipe pb"),
        ["a profile on another datum"] = (Surveyed((0, 100), (300, 102)), "profile-doubtful", "pipe pb"),
        ["a level that is no number"] = (Surveyed((300, double.NaN)), "number-not-finite", "pipe pb"),
    };

    public static TheoryData<string> MistakeNames => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(MistakeNames))]
    public void One_mistake_draws_one_finding_at_its_place(string name)
    {
        var (scheme, code, location) = Mistakes[name];

        var finding = Assert.Single(SchemeValidator.Validate(scheme));

        Assert.Equal((code, location), (finding.Code, finding.Location));
    }

    [Fact]
    public void Classes_of_one_bore_and_standard_tanks_without_a_cost_table_are_sound()
    {
        var scheme = Buildable.WithTanks(tanks => tanks with { Costs = [], Models = [Model] }) with
        {
            Catalogue = [Rated, Rated with { Name = "DI 100 K9", CostRsPerM = 1400, RatingM = 650 }],
        };

        Assert.Empty(SchemeValidator.Validate(scheme));
    }

    [Fact]
    public void Random_buildable_schemes_have_no_errors() =>
        Assert.All(Enumerable.Range(0, 200), seed =>
            Assert.False(SchemeValidator.Validate(BuildableSchemes.FromSeed(seed)).HasErrors())
        );

    [Fact]
    public void A_catalogue_in_metres_is_refused() =>
        Assert.Equal(
            "catalogue-not-in-mm",
            SchemeValidator.Validate(Sound with { Catalogue = [Size(0.11, 565)] })[0].Code
        );

    [Fact]
    public void A_well_is_not_told_to_add_its_two_levels() =>
        Assert.Contains(
            "well whose water stands 12 m down",
            Assert.Single(SchemeValidator.Validate(Sound with { Source = Sound.Source with { HeadM = 188 } })).Message
        );

    private static Scheme Surveyed(params (double ChainageM, double ElevationM)[] points) =>
        Sound.WithLink("pb", link =>
            link with
            {
                Profile =
                [
                    .. points.Select(point => new ProfilePoint
                    {
                        ChainageM = point.ChainageM,
                        ElevationM = point.ElevationM,
                    }),
                ],
            }
        );
}
