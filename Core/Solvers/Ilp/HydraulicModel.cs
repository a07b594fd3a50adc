using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using WaterOpt.Core.Solvers.Ilp.Families;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>
/// Roles, pipes, pumps, breaks, tank heights, heads and zone levels: all of a model but who serves whom and what tanks
/// cost. Arrays are by link.
/// </summary>
internal sealed class HydraulicModel
{
    private readonly LinearModel model;
    private readonly IlpProblem problem;
    private readonly HeadBounds bounds;
    private readonly LevelBounds? levelBounds;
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
        (this.model, this.problem, this.bounds) = (model, problem, bounds);
        levelBounds = problem.IsRated ? new LevelBounds(problem, bounds) : null;
        var count = problem.Network.NodeCount;
        (Primary, Links, Tanks) = (new Linear[count], new LinkVariables[count], new TankSite[count]);
        (Primary[0], Tanks[0]) = (1, TankSite.None);
        for (var link = 1; link < count; link++)
        {
            Links[link] = AddLink(link, pipeLengths, ignoredFrictionM);
            Primary[link] = Links[link].Primary;
        }

        for (var node = 1; node < count; node++)
        {
            Tanks[node] = TankSite.Add(model, problem, bounds, node, Primary);
            decisions.AddRange(Tanks[node].Heights.Select(height => height.Chosen));
        }

        AddHeadsAndLevels();
    }

    /// <summary>1 if the link is primary (f).</summary>
    public Linear[] Primary { get; }

    public LinkVariables[] Links { get; }

    public TankSite[] Tanks { get; }

    /// <summary>
    /// The yes-or-no choices that leave only a linear programme, in the same order whatever the family of pipe lengths.
    /// </summary>
    public IReadOnlyList<Linear> Decisions => decisions;

    private LinkVariables AddLink(int link, IPipeLengths pipeLengths, double ignoredFrictionM)
    {
        // A link with no possible role counts as primary, and has no pipe to make up its length.
        var primary = bounds[link, LinkRole.Secondary].IsPossible
            ? model.Binary(new("f", link), mayBeOne: bounds[link, LinkRole.Primary].IsPossible)
            : 1;
        var cut = problem.Cut(link);
        var pipes = new StretchPipes[cut.Stretches.Length];
        for (var index = 0; index < pipes.Length; index++)
        {
            List<PipeOffer>[] offers = [Offers(link, index, LinkRole.Primary), Offers(link, index, LinkRole.Secondary)];
            pipes[index] = new StretchPipes(model, problem, pipeLengths, (link, index), offers, primary);
        }

        var pump = new LinkPump(model, problem, bounds, link, primary);
        decisions.AddRange([primary, .. pump.Switches]);
        if (cut.IsOneSize)
        {
            decisions.AddRange(Enumerable.Range(0, problem.OptionCount).Select(pipes[0].Shares.Total));
        }

        var stretches = new StretchVariables[pipes.Length];
        for (var index = 0; index < pipes.Length; index++)
        {
            var frictionM = pipes[index].AddFriction(model, ignoredFrictionM);
            var breaks = AddBreaks(pipes[index].Number, index == 0 ? pump.Installed : 0);
            stretches[index] = new StretchVariables(pipes[index], frictionM, breaks);
        }

        return new LinkVariables(primary, pump, stretches);
    }

    private List<PipeOffer> Offers(int link, int stretch, LinkRole role)
    {
        if (levelBounds is not null)
        {
            return levelBounds[link, stretch, role].Offers;
        }

        return bounds[link, role].IsPossible ? problem.Offers(link, role) : [];
    }

    /// <summary>At most one break at the start of a stretch, and none with a pump.</summary>
    private Linear[] AddBreaks(int stretchNumber, Linear pump)
    {
        if (problem.Breaks.Count == 0)
        {
            return [];
        }

        Linear[] breaks = [.. problem.Breaks.Select((_, kind) => model.Binary(new("b", stretchNumber, kind)))];
        model.Charge(Linear.Sum(problem.Breaks.Zip(breaks, (kind, built) => kind.CostRs * built)));
        model.Require(new("alone", stretchNumber), Linear.Sum(breaks) + pump <= 1);
        decisions.AddRange(breaks);
        return breaks;
    }

    private void AddHeadsAndLevels()
    {
        var heads = new Heads(model, problem, bounds, Primary, Tanks);
        var needsM = new Linear[Links.Length][];
        for (var link = 1; link < Links.Length; link++)
        {
            needsM[link] = heads.Add(link, Links[link]);
        }

        if (levelBounds is null)
        {
            return;
        }

        var levels = new ZoneLevels(model, problem, bounds, levelBounds);
        var origins = new ZoneOrigins(model, problem, levelBounds);
        for (var link = 1; link < Links.Length; link++)
        {
            var tankAbove = Tanks[problem.Network[link].Parent];
            var zones = levels.Add(link, Links[link], heads.FromTank(link), tankAbove, needsM[link]);
            var rungs = Links[link]
                .Stretches.Zip(zones, (stretch, zone) => PressureClasses.Add(model, stretch.Pipes, zone))
                .ToArray();
            origins.Add(link, Links[link], heads.FromTank(link), rungs);
            decisions.AddRange(rungs.SelectMany(ladder => ladder).Select(rung => rung.IsBelow));
        }
    }
}
