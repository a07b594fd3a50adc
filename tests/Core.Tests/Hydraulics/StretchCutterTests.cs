using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Tests.Hydraulics;

public class StretchCutterTests
{
    [Fact]
    public void A_link_is_cut_at_its_profile_and_into_the_fewest_equal_steps_whichever_way_it_is_drawn()
    {
        var backwards = Hillside.Scheme.ChangeLink("1", link =>
            link with
            {
                From = "A",
                To = "S",
                Profile = [Hillside.Ground(900, 180)],
            }
        );

        Assert.All([Hillside.Scheme, backwards], scheme =>
            Assert.Equal([(1000, 180), (1300, 160), (1600, 140), (1900, 120)], Ends(scheme))
        );
        Assert.Equal(4 + 1 + 2, new StretchCutter(backwards).CountStretches(Network.From(backwards)));
    }

    [Fact]
    public void Only_ratings_or_breaks_call_for_steps()
    {
        var unrated = Hillside.Scheme with { Catalogue = Valley.Pipes.Catalogue };

        Assert.Equal(4, Ends(unrated).Count);
        Assert.Equal([(1000, 180), (1900, 120)], Ends(unrated with { PressureBreaks = [] }));
    }

    [Fact]
    public void A_fall_of_exactly_one_step_in_decimal_is_one_stretch()
    {
        var link = Valley.Pipes.Links[0];

        Assert.True(128.3 - 108.3 > 20);
        Assert.Single(new StretchCutter(Hillside.Scheme).Cut(link, againstFlow: false, 128.3, 108.3).Stretches);
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, 100.0)]
    public void A_link_of_one_size_is_one_stretch_that_keeps_its_profile(bool oneSize, double? existingMm)
    {
        var scheme = Hillside.Scheme.ChangeLink("1", link =>
            link with
            {
                ExistingDiameterMm = existingMm,
                Profile = [Hillside.Ground(700, 90)],
            }
        ) with
        {
            Pipework = new Pipework { OneSizePerLink = oneSize },
        };

        var cut = new StretchCutter(scheme).Cut(Network.From(scheme), 1);

        Assert.Equal([new Stretch(new(0, 200), new(1900, 120), LowestGroundM: 90)], cut.Stretches);
        Assert.Equal([new GroundPoint(700, 90)], cut.InnerPoints);
    }

    private static List<(double, double)> Ends(Scheme scheme) =>
        [
            .. new StretchCutter(scheme)
                .Cut(Network.From(scheme), 1)
                .Stretches.Select(stretch =>
                    (Math.Round(stretch.End.ChainageM, 9), Math.Round(stretch.LowestGroundM, 9))
                ),
        ];
}
