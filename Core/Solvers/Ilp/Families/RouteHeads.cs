using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// The heads along one link, from its end upstream: the least pressure over its ground, and its pressure breaks. A
/// link with neither adds nothing to the model.
/// </summary>
internal static class RouteHeads
{
    /// <param name="endHeadM">The head at the link's downstream node.</param>
    /// <returns>
    /// The head needed after the link's pump, and the head that each stretch needs after any break at its start.
    /// </returns>
    public static (Linear InletM, Linear[] NeedsM) Add(
        LinearModel model,
        IlpProblem problem,
        HeadBounds bounds,
        int link,
        LinkVariables variables,
        Linear endHeadM
    )
    {
        var site = problem.Network[link];
        var innerPoints = problem.Cut(link).InnerPoints;
        var minPressureM = problem.Network.Scheme.Limits.MinPipePressureM;
        var mostM = bounds.MaxInletM(link);
        var needsM = new Linear[variables.Stretches.Length];
        var needM = endHeadM + site.ValveDropM;
        for (var index = needsM.Length - 1; index >= 0; index--)
        {
            var stretch = variables.Stretches[index];
            needM += stretch.FrictionM;
            needsM[index] = needM;
            if (index == 0 && stretch.Breaks.Length == 0 && innerPoints.Length == 0)
            {
                break;
            }

            // The variable is the head to spare on arrival at the stretch (hc). A link's inlet has no minimum pressure.
            var number = stretch.Pipes.Number;
            var groundM = stretch.Pipes.Stretch.Start.ElevationM;
            var leastM = index > 0 ? groundM + minPressureM : Math.Min(groundM, problem.SumpLevelM(link));
            var spanM = Math.Max(0, mostM - leastM);
            var spareM = model.Continuous(new("hc", number), 0, spanM);
            model.Require(new("arrive", number), stretch.PerBreak(problem, outletM => outletM - leastM) <= spareM);

            var afterBreakM = spanM + stretch.PerBreak(problem, outletM => outletM - leastM - spanM);
            Supply(needM, 0);
            foreach (var (position, point) in innerPoints.Index())
            {
                var frictionM = point.ChainageM / site.LengthM * stretch.FrictionM;
                Supply(point.ElevationM + minPressureM + frictionM, 1 + position);
            }

            needM = leastM + spareM;

            void Supply(Linear headM, int point)
            {
                model.Require(new("clear", number, point), headM - leastM <= spareM);
                if (stretch.Breaks.Length > 0)
                {
                    model.Require(new("broken", number, point), headM - leastM <= afterBreakM);
                }
            }
        }

        return (needM, needsM);
    }
}
