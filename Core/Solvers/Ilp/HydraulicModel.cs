using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Core.Solvers.Ilp.Families;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>
/// Roles, pipes, pumps, tank heights and heads: all of a model but who serves whom and what tanks cost. Arrays are by
/// link.
/// </summary>
internal sealed class HydraulicModel
{
    private readonly List<Linear> decisions = [];

    /// <param name="ignoredFrictionM">
    /// An option that loses less counts as losing nothing, which can only lower the cost.
    /// </param>
    public HydraulicModel(
        LinearModel model,
        IlpProblem problem,
        HeadBounds bounds,
        IPipeLengths pipeLengths,
        double ignoredFrictionM
    )
    {
        var count = problem.Network.NodeCount;
        (Primary, Pipes, Pumps, Tanks) = (
            new Linear[count],
            new PipeShares[count],
            new LinkPump[count],
            new TankSite[count]
        );
        var lossesM = new Linear[count];
        Primary[0] = 1;
        for (var link = 1; link < count; link++)
        {
            // A link with no possible role counts as primary, and has no pipe to make up its length.
            var maySecondary = bounds[link, LinkRole.Secondary].IsPossible;
            Primary[link] = maySecondary
                ? model.Binary(new("f", link), mayBeOne: bounds[link, LinkRole.Primary].IsPossible)
                : 1;
            var options = new PipeOptions(
                Allowed(problem, bounds, link, LinkRole.Primary),
                Allowed(problem, bounds, link, LinkRole.Secondary),
                problem.IsExisting(link)
            );
            Pipes[link] = pipeLengths.Add(model, link, options, Primary[link]);
            Pumps[link] = new LinkPump(model, problem, bounds, link, Primary[link]);
            lossesM[link] =
                AddFriction(model, problem, link, options, ignoredFrictionM)
                + problem.Network[link].ValveDropM
                - Pumps[link].LiftM;

            decisions.AddRange([Primary[link], .. Pumps[link].Switches]);
            decisions.AddRange(
                options.WholeLength ? Enumerable.Range(0, problem.OptionCount).Select(Pipes[link].Total) : []
            );
        }

        for (var node = 1; node < count; node++)
        {
            Tanks[node] = TankSite.Add(model, problem, bounds, node, Primary);
        }

        Heads.Add(model, problem.Network, bounds, Primary, Tanks, lossesM);
    }

    /// <summary>1 if the link is primary (f).</summary>
    public Linear[] Primary { get; }

    public PipeShares[] Pipes { get; }

    public LinkPump[] Pumps { get; }

    public TankSite[] Tanks { get; }

    /// <summary>
    /// The yes-or-no choices that leave only a linear programme, in the same order whatever the family of pipe lengths.
    /// </summary>
    public IReadOnlyList<Linear> Decisions => decisions;

    private static bool[] Allowed(IlpProblem problem, HeadBounds bounds, int link, LinkRole role)
    {
        var allowed = new bool[problem.OptionCount];
        problem.UsefulOptions(link, role).ForEach(option => allowed[option] = bounds[link, role].IsPossible);
        return allowed;
    }

    /// <summary>The link's friction (hl) by (32) or (38). Charges for its pipes too.</summary>
    private Linear AddFriction(
        LinearModel model,
        IlpProblem problem,
        int link,
        PipeOptions options,
        double ignoredFrictionM
    )
    {
        var (parts, mostM) = (new List<Linear>(), 0.0);
        for (var option = 0; option < problem.OptionCount; option++)
        {
            model.Charge(problem.PipeCostRs(link, option) * Pipes[link].Total(option));
            foreach (var role in IlpProblem.Roles)
            {
                var (allowed, shares) =
                    role == LinkRole.Primary
                        ? (options.Primary, Pipes[link].Primary)
                        : (options.Secondary, Pipes[link].Secondary);
                if (allowed[option] && problem.FrictionM(link, role, option) >= ignoredFrictionM)
                {
                    parts.Add(problem.FrictionM(link, role, option) * shares[option]);
                    mostM = Math.Max(mostM, problem.FrictionM(link, role, option));
                }
            }
        }

        var frictionM = model.Continuous(new("hl", link), 0, mostM);
        model.Require(new("c4", link), frictionM.Is(Linear.Sum(parts)));
        return frictionM;
    }
}
