using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// A stretch can stand below the source's head only if a break, a sump or a tank above it begins a zone that low. The
/// zone levels imply this, but through big-Ms that let a sliver of a break do the work of a whole one.
/// </summary>
internal sealed class ZoneOrigins(LinearModel model, IlpProblem problem, LevelBounds bounds)
{
    // Each row lists every origin above its stretch, so a surveyed main would make them grow with its length squared.
    private const int MostListed = 400;

    private readonly Origin?[] lastAtNodes = new Origin?[problem.Network.NodeCount];

    /// <summary>Adds a link, after the link above.</summary>
    /// <param name="rungs">By stretch, as <see cref="PressureClasses"/> gave them.</param>
    public void Add(int link, LinkVariables variables, Linear fromTank, List<(double LevelM, Linear IsBelow)>[] rungs)
    {
        var parent = problem.Network[link].Parent;
        var last = lastAtNodes[parent];
        var sumpM = problem.SumpLevelM(link);
        if (problem.Network[parent].MayHaveTank)
        {
            Append(sumpM + problem.Network.TankHeightRange(parent).LeastM + problem.Tanks!.WaterDepthM, fromTank);
        }

        foreach (var role in IlpProblem.Roles.Where(_ => problem.Pumps is not null && !problem.Network[link].IsDry))
        {
            Append(sumpM + bounds.LeastRiseM(link, role), variables.Pump.InstalledAs(role));
        }

        foreach (var (stretch, ladder) in variables.Stretches.Zip(rungs))
        {
            foreach (var (kind, built) in problem.Breaks.Zip(stretch.Breaks))
            {
                Append(stretch.Pipes.Stretch.Start.ElevationM + kind.OutletPressureM, built);
            }

            foreach (var (rung, (levelM, isBelow)) in ladder.Index())
            {
                var isBelowSource = levelM < problem.Network.Scheme.Source.HeadM - HeadBounds.DoubtM;
                if (isBelowSource && (last?.Count ?? 0) <= MostListed)
                {
                    model.Require(
                        new("origin", stretch.Pipes.Number, rung),
                        isBelow <= Linear.Sum(NoHigher(last, levelM))
                    );
                }
            }
        }

        lastAtNodes[link] = last;

        void Append(double leastLevelM, Linear built) =>
            last = new Origin(leastLevelM, built, last, 1 + (last?.Count ?? 0));
    }

    private static IEnumerable<Linear> NoHigher(Origin? last, double levelM)
    {
        for (var origin = last; origin is not null; origin = origin.Above)
        {
            if (origin.LeastLevelM <= levelM + HeadBounds.DoubtM)
            {
                yield return origin.Built;
            }
        }
    }

    /// <param name="Count">Of this one and all above it.</param>
    private sealed record Origin(double LeastLevelM, Linear Built, Origin? Above, int Count);
}
