using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Looped;

/// <summary>Shuts the pipes of the loops one at a time, to see what the loops are worth.</summary>
internal sealed class Closures(LoopedLayout layout, Balance open, LoopWalk walk)
{
    // Each closure solves the whole network. This covers every pipe of a network of 1,000, and 100 pipes of 10,000.
    private const int MostPipesSolved = 1_000_000;

    // A least-cost design leaves some nodes nothing to spare, so almost any change puts them a hair short.
    private const double NoticedShortfallM = 0.01;

    public (ClosureState[] Checked, int UncheckedCount) Run()
    {
        var graph = new PipeGraph(layout.Scheme);
        var looped = Enumerable.Range(0, layout.Pipes.Length).Where(graph.IsOnLoop).ToList();
        var tried = looped
            .OrderByDescending(link => Math.Abs(open.FlowsLps[link]))
            .Take(MostPipesSolved / layout.Pipes.Length)
            .Order();
        ClosureState[] closures = [.. tried.Select(Shut).OfType<ClosureState>()];
        return (closures, looped.Count - closures.Length);
    }

    private ClosureState? Shut(int link)
    {
        if (layout.System.SolveWithout(link, open) is not { } shut)
        {
            return null;
        }

        var scheme = layout.Scheme;
        var shortfalls = scheme
            .Nodes.Select(
                (node, place) => (node.Id, Metres: node.ElevationM + scheme.MinPressureM(node) - HeadM(place))
            )
            .Where(shortfall => shortfall.Metres > NoticedShortfallM)
            .OrderByDescending(shortfall => shortfall.Metres)
            .ToList();
        return new ClosureState(
            scheme.Links[link].Id,
            shortfalls.Count,
            [.. shortfalls.Take(ClosureState.MostNodesListed).Select(shortfall => shortfall.Id)],
            shortfalls.FirstOrDefault().Metres
        );

        // What happens above a sump does not reach the heads below it.
        double HeadM(int place) =>
            walk.HeadM(place) + ChangeM(place) - (walk.Sumps[place] is { } sump ? ChangeM(sump) : 0);

        double ChangeM(int place) => shut.HeadsM[place] - open.HeadsM[place];
    }
}
