using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>Strings links into mains. At each node the greatest flow in carries on as the greatest flow out.</summary>
internal static class WaterMains
{
    public static WaterMain[] Of(BuiltNetwork network)
    {
        var onward = new Dictionary<Reach, Reach>();
        foreach (var reach in network.Reaches)
        {
            if (Continuation(reach) is { } next)
            {
                onward.Add(reach, next);
            }
        }

        var continuing = onward.Values.ToHashSet();
        var starts = network
            .Reaches.Where(reach => !continuing.Contains(reach))
            .OrderBy(reach => reach.State.Role == LinkRole.Secondary)
            .ThenByDescending(reach => reach.State.FlowLps);
        List<WaterMain> mains = [];
        foreach (var start in starts)
        {
            mains.Add(Follow(start, mains.Count + 1, onward));
        }

        // A ring of still water may point the same way all round, and so have no start.
        while (onward.Count > 0)
        {
            mains.Add(Follow(onward.Keys.First(), mains.Count + 1, onward));
        }

        return [.. mains];
    }

    private static Reach? Continuation(Reach reach)
    {
        if (reach.To.Feed != reach || reach.To.Node is null)
        {
            return null;
        }

        Reach? greatest = null;
        for (var outlet = reach.To.FirstOutlet; outlet is not null; outlet = outlet.NextOutlet)
        {
            var isGreater = greatest is null || outlet.State.FlowLps >= greatest.State.FlowLps;
            if (outlet.State.Role == reach.State.Role && isGreater)
            {
                greatest = outlet;
            }
        }

        return greatest;
    }

    private static WaterMain Follow(Reach start, int number, Dictionary<Reach, Reach> onward)
    {
        List<string> links = [];
        var lengthM = 0.0;
        var reach = start;
        do
        {
            links.Add(reach.State.Id);
            lengthM += reach.Given.LengthM;
        } while (onward.Remove(reach, out reach) && reach != start);

        return new(number, start.State.Role, lengthM, links.ToArray());
    }
}
