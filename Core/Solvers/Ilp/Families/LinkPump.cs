using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// (22) to (25) for one link, in every model. The products are linearised by giving each role a pump of its own, and
/// the variable is the lift, not the power: on a trickle, a power within a solver's tolerance of 0 would lift by
/// metres.
/// </summary>
internal sealed class LinkPump
{
    private readonly List<Linear> switches = [];
    private readonly Linear[] installedByRole = new Linear[2];

    public LinkPump(LinearModel model, IlpProblem problem, HeadBounds bounds, int link, Linear primary)
    {
        var fixedKw = problem.Network[link].FixedPumpKw;
        var stationRs = problem.Pumps?.StationCostRs ?? 0;
        foreach (var role in IlpProblem.Roles)
        {
            var (inRole, suffix) = role == LinkRole.Primary ? (primary, "p") : (1 - primary, "s");
            var range = bounds[link, role];
            if (fixedKw > 0)
            {
                LiftM += range.FixedLiftM * inRole;
                model.Charge((stationRs + (fixedKw * problem.PumpRsPerKw(role))) * inRole);
                installedByRole[(int)role] = inRole;
            }

            if (!range.OffersPump)
            {
                continue;
            }

            var minKw = problem.SmallestPumpKw;
            var installed = inRole;
            if (minKw > 0 || stationRs > 0)
            {
                installed = model.Binary(new("pe" + suffix, link));
                switches.Add(installed);
                model.Require(new("c23" + suffix, link), installed <= inRole);
            }

            var spanM = range.MaxLiftM - range.MinLiftM;
            var aboveMinM = spanM > 0 ? model.Continuous(new("ph" + suffix, link), 0, spanM) : 0;
            model.Require(new("c25" + suffix, link), aboveMinM <= spanM * installed);

            var powerKw = (minKw * installed) + (problem.PumpKwPerM(link, role) * aboveMinM);
            model.Charge((stationRs * installed) + (problem.PumpRsPerKw(role) * powerKw));
            LiftM += (range.MinLiftM * installed) + aboveMinM;
            AboveMinM += aboveMinM;
            ChosenKw += powerKw;
            installedByRole[(int)role] = installed;
        }
    }

    public Linear LiftM { get; }

    /// <summary>The lift beyond that of the smallest pump (ph).</summary>
    public Linear AboveMinM { get; }

    /// <summary>Without any fixed pump.</summary>
    public Linear ChosenKw { get; }

    /// <summary>
    /// For each role that can have a pump, 1 if it is installed (pe). Pumps with no least size or station need none.
    /// </summary>
    public IReadOnlyList<Linear> Switches => switches;

    /// <summary>1 if the link has a pump, fixed or chosen, in either role. Only meaningful with sumps.</summary>
    public Linear Installed => installedByRole[0] + installedByRole[1];

    /// <summary>Likewise, in one role. It has no terms and is 0 where there can be no pump.</summary>
    public Linear InstalledAs(LinkRole role) => installedByRole[(int)role];
}
