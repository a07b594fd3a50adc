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

    public LinkPump(LinearModel model, IlpProblem problem, HeadBounds bounds, int link, Linear primary)
    {
        foreach (var role in IlpProblem.Roles)
        {
            var (inRole, suffix) = role == LinkRole.Primary ? (primary, "p") : (1 - primary, "s");
            var range = bounds[link, role];
            LiftM += range.FixedLiftM * inRole;
            model.Charge(problem.Network[link].FixedPumpKw * problem.PumpRsPerKw(role) * inRole);
            if (range.MaxLiftM <= 0)
            {
                continue;
            }

            var minKw = problem.Pumps!.MinPowerKw;
            var installed = inRole;
            if (minKw > 0)
            {
                installed = model.Binary(new("pe" + suffix, link));
                switches.Add(installed);
                model.Require(new("c23" + suffix, link), installed <= inRole);
            }

            var spanM = range.MaxLiftM - range.MinLiftM;
            var aboveMinM = spanM > 0 ? model.Continuous(new("ph" + suffix, link), 0, spanM) : 0;
            model.Require(new("c25" + suffix, link), aboveMinM <= spanM * installed);

            var powerKw = (minKw * installed) + (problem.PumpKwPerM(link, role) * aboveMinM);
            model.Charge(problem.PumpRsPerKw(role) * powerKw);
            LiftM += (range.MinLiftM * installed) + aboveMinM;
            ChosenKw += powerKw;
        }
    }

    public Linear LiftM { get; }

    /// <summary>Without any fixed pump.</summary>
    public Linear ChosenKw { get; }

    /// <summary>
    /// For each role that can have a pump, 1 if it is installed (pe). Pumps with no least size need none.
    /// </summary>
    public IReadOnlyList<Linear> Switches => switches;
}
