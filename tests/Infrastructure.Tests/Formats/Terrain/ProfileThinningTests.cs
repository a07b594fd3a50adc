using CsCheck;
using WaterOpt.Infrastructure.Formats.Terrain;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats.Terrain;

public class ProfileThinningTests
{
    private const double ToleranceM = 2;

    [Fact]
    public void An_even_slope_needs_no_points() =>
        Assert.Empty(ProfileThinning.Thin([(0, 100), (50, 95.5), (100, 89.5), (200, 80)], ToleranceM));

    [Fact]
    public void A_summit_at_a_node_needs_no_point() =>
        Assert.Empty(ProfileThinning.Thin([(0, 100), (0.2, 100.03), (200, 80)], ToleranceM));

    [Fact]
    public void The_highest_point_stays_however_slight() =>
        Assert.Equal(50, Assert.Single(ProfileThinning.Thin([(0, 100), (50, 100.2), (99, 100)], ToleranceM)).ChainageM);

    [Fact]
    public void No_level_is_missed_by_more_than_the_tolerance_and_no_summit_or_low_point_is_lost() =>
        Gen.Int[-300, 300]
            .Array[2, 80]
            .Check(300, stepsCm =>
            {
                var ground = stepsCm
                    .Select((_, index) => (ChainageM: 30.0 * index, LevelM: stepsCm[..index].Sum() / 100.0))
                    .ToList();
                var profile = ProfileThinning
                    .Thin(ground, ToleranceM)
                    .Select(point => (point.ChainageM, LevelM: point.ElevationM));
                var kept = profile.Prepend(ground[0]).Append(ground[^1]).ToList();
                foreach (var (index, point) in ground.Index().Where(point => !kept.Contains(point.Item)))
                {
                    var before = kept.Last(other => other.ChainageM < point.ChainageM);
                    var after = kept.First(other => other.ChainageM > point.ChainageM);
                    var share = (point.ChainageM - before.ChainageM) / (after.ChainageM - before.ChainageM);
                    Assert.Equal(point.LevelM, double.Lerp(before.LevelM, after.LevelM, share), ToleranceM + 1e-9);

                    var rises = ground.ConvertAll(other => other.LevelM - point.LevelM);
                    Assert.False(IsSummit(rises, index));
                    Assert.False(IsSummit(rises.ConvertAll(rise => -rise), index));
                }
            });

    private static bool IsSummit(List<double> rises, int index) =>
        FallsAway(rises.Take(index).Reverse()) && FallsAway(rises.Skip(index + 1));

    private static bool FallsAway(IEnumerable<double> rises) =>
        rises.TakeWhile(rise => rise < 0).Any(rise => rise < -ToleranceM - 1e-9);
}
