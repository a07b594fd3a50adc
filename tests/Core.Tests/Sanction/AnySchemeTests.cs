using WaterOpt.Core.Results;
using WaterOpt.Core.Sanction;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Sanction;

/// <summary>What holds of the papers of any buildable design.</summary>
public class AnySchemeTests
{
    private static readonly DesignResult[] Results =
    [
        .. Enumerable
            .Range(0, 200)
            .Select(seed => Support.Designs.Of(BuildableSchemes.FromSeed(seed)))
            .Where(result => result.Cost is not null),
    ];

    [Fact]
    public void Every_link_is_in_one_main_and_follows_on_from_the_one_before() => Assert.All(Results, result =>
        {
            var links = result.Links.ToDictionary(link => link.Id);
            Assert.Equal(links.Keys.Order(), result.Sanction.Mains.SelectMany(main => main.Links).Order());
            var joints = result.Sanction.Mains.SelectMany(main => main.Links.Zip(main.Links.Skip(1)));
            Assert.All(joints, joint => Assert.Equal(links[joint.First].To, links[joint.Second].From));
        });

    [Fact]
    public void The_bare_estimate_is_the_capital_cost() =>
        Assert.All(Results, result => Assert.Equal(result.Cost.CapitalRs, result.Sanction.Estimate.TotalRs, 0.01));

    [Fact]
    public void The_tanks_share_out_all_that_their_zones_draw() => Assert.All(Results, result =>
        {
            var zonedLps = result.Nodes.Where(node => node.ServedBy is not null).Sum(node => node.DemandLps);
            Assert.Equal(86_400 * zonedLps, result.Sanction.TankDays.Sum(tank => tank.DailyL), 0.01);
        });

    [Fact]
    public void The_surge_agrees_with_the_verifier_where_the_wave_speed_is_given()
    {
        var surges = Stations()
            .Select(station => station.Surge)
            .Where(surge => surge is { IsWaveSpeedAssumed: false, RatingM: not null })
            .ToList();

        Assert.NotEmpty(surges);
        Assert.DoesNotContain(surges, surge => surge.IsOverAllowed());
    }

    [Fact]
    public void No_size_of_rising_main_that_keeps_the_limits_beats_the_optimum()
    {
        var ratios = Stations()
            .SelectMany(station =>
                station
                    .RisingMain.Skip(1)
                    .Where(option => option.Objection is null)
                    .Select(option => option.LifetimeRs() / station.RisingMain[0].LifetimeRs())
            )
            .ToList();

        Assert.InRange(ratios.Count, 30, int.MaxValue);
        Assert.DoesNotContain(ratios, ratio => ratio < 1 - 1e-6);
    }

    [Fact]
    public void Abridged_papers_can_be_made_whole_again()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var scheme = BuildableSchemes.FromSeed(seed);
            if (Support.Designs.Of(scheme) is { Sanction: { } papers } result)
            {
                var abridged = Sanctioning.Abridged(papers, most: 0);

                var whole = abridged.Unabridged(scheme, new(result.Cost, result.Nodes, result.Links, result.Tanks));

                Assert.Empty(abridged.Mains);
                Assert.Equivalent(papers with { Fittings = [], FittedMains = 0 }, whole, strict: true);
            }
        }
    }

    private static IEnumerable<PumpingStation> Stations() => Results.SelectMany(result => result.Sanction.Stations);
}
