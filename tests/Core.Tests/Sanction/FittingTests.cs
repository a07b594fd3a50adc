using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Sanction;
using static WaterOpt.Core.Sanction.FittingKind;
using static WaterOpt.Core.Tests.Sanction.Lines;

namespace WaterOpt.Core.Tests.Sanction;

public class FittingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Valves_follow_the_ground_whichever_way_the_link_is_drawn(bool isDrawnBackwards)
    {
        // A valley at 400 m, a ridge at 600 m, and then a bump of half a metre on the long way down.
        (double, double)[] ground = [(400, 110), (600, 130), (1000, 120), (1100, 120.5)];
        var link = isDrawnBackwards
            ? Pipe("p", "v", "s", 2400, [.. ground.Reverse().Select(point => (2400 - point.Item1, point.Item2))])
            : Pipe("p", "s", "v", 2400, ground);

        var fittings = (Gravity with { Links = [link] }).Designed().Sanction.Fittings;

        Assert.Equal(
            [
                (IsolatingValve, 0, 100),
                (ScourValve, 400, 80),
                (AirValve, 600, 25),
                (AirValve, 1200, 25),
                (AirValve, 1800, 25),
                (ScourValve, 2400, 80),
            ],
            fittings.Select(fitting => (fitting.Kind, fitting.ChainageM, fitting.SizeMm))
        );
        Assert.Equal(120.5 - (20.5 / 13), fittings[3].GroundM, 1e-9);
    }

    [Fact]
    public void No_air_valve_stands_at_the_bottom_of_a_valley()
    {
        var scheme = Gravity with { Links = [Pipe("p", "s", "v", 1200, (600, 60))] };

        var fittings = scheme.Designed().Sanction.Fittings;

        Assert.Equal([400, 800, 1200], fittings.Where(at => at.Kind == AirValve).Select(at => at.ChainageM));
    }

    [Fact]
    public void The_greater_flow_carries_the_main_on_and_each_branch_can_be_shut()
    {
        var scheme = Gravity with
        {
            Nodes = [Village("fork", 120, 0), Village("hamlet", 110, 0.5), Village("town", 110, 5)],
            Links = [Pipe("a", "s", "fork", 500), Pipe("b", "fork", "hamlet", 200), Pipe("c", "fork", "town", 200)],
        };

        var papers = scheme.Designed().Sanction;

        Assert.Equal(
            [
                ["a", "c"],
                ["b"],
            ],
            papers.Mains.Select(main => main.Links.ToArray())
        );
        Assert.Equal(
            [(1, "a", 0), (1, "c", 500), (2, "b", 0)],
            papers.Fittings.Where(at => at.Kind == IsolatingValve).Select(at => (at.Main, at.Link, at.ChainageM))
        );
        Assert.Equal([new(IsolatingValve, 100, 3), new FittingCount(ScourValve, 80, 2)], papers.FittingCounts);
        var slow = Assert.Single(papers.SlowPipes);
        Assert.Equal("b", slow.Link);
        Assert.Equal(0.0637, slow.SpeedMPerS, 1e-4);
    }

    [Theory]
    [InlineData(101.6, 100, 25, 80)]
    [InlineData(141, 150, 50, 100)]
    [InlineData(198, 200, 50, 100)]
    [InlineData(278, 300, 80, 150)]
    [InlineData(1180, 1200, 80, 150)]
    public void Valves_are_sized_by_their_pipe(double boreMm, double isolatingMm, double airMm, double scourMm)
    {
        var scheme = Gravity with { Catalogue = [new() { DiameterMm = boreMm, CostRsPerM = 500 }] };

        var counts = scheme.Designed().Sanction.FittingCounts;

        Assert.Equal([isolatingMm, airMm, scourMm], counts.Select(count => count.SizeMm));
    }

    [Fact]
    public void A_rising_main_can_be_shut_and_drained_at_its_pump()
    {
        var scheme = Lift with
        {
            Source = Lift.Source with { HeadM = 130 },
            Nodes = [Village("booster", 110, 0), Village("v", 160, 5)],
            Links = [Pipe("low", "s", "booster", 300), Pipe("high", "booster", "v", 300)],
            Pumps = Lift.Pumps with { ForbiddenOn = ["low"] },
        };

        var atPump = scheme.Designed().Sanction.Fittings.Where(at => at.ChainageM == 300);

        Assert.Equal([IsolatingValve, ScourValve], atPump.Select(at => at.Kind));
    }

    [Fact]
    public void A_pipe_that_is_already_laid_gets_none()
    {
        var scheme = Gravity with { Links = [Gravity.Links[0] with { ExistingDiameterMm = 100 }] };

        Assert.Empty(scheme.Designed().Sanction.Fittings);
    }

    [Fact]
    public void Every_pipe_of_a_ring_is_in_one_main_and_can_be_shut_where_it_rejoins()
    {
        var scheme = Gravity with
        {
            Nodes = [Village("a", 100, 1), Village("b", 100, 1), Village("c", 100, 4)],
            Links =
            [
                Pipe("1", "s", "a", 300),
                Pipe("2", "a", "b", 300),
                Pipe("3", "c", "b", 300),
                Pipe("4", "a", "c", 300),
            ],
        };

        var papers = Designer.Design(scheme, null, "tree", new(), TestContext.Current.CancellationToken).Sanction;

        Assert.Equal(
            [
                ["1", "4"],
                ["2", "3"],
            ],
            papers.Mains.Select(main => main.Links.ToArray())
        );
        var meeting = papers.Fittings.Where(at => at.Reason == FittingReason.Junction);
        Assert.Equal([(1, "4", 600), (2, "3", 600)], meeting.Select(at => (at.Main, at.Link, at.ChainageM)));
    }
}
