using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>Strings links into mains. At each node the greatest flow in carries on as the greatest flow out.</summary>
internal static class WaterMains
{
    public static WaterMain[] Of(BuiltNetwork network)
    {
        var continuing = network.Reaches.Select(Continuation).ToHashSet();
        var starts = network
            .Reaches.Where(reach => !continuing.Contains(reach))
            .OrderBy(reach => reach.State.Role == LinkRole.Secondary)
            .ThenByDescending(reach => reach.State.FlowLps);
        List<WaterMain> mains = [];
        List<string> links = [];

        // A ring of still water may point the same way all round, and so have no start.
        foreach (var start in starts.Concat(network.Reaches).Where(reach => !reach.IsInMain))
        {
            var lengthM = 0.0;
            for (var reach = start; reach is { IsInMain: false }; reach = Continuation(reach))
            {
                reach.IsInMain = true;
                links.Add(reach.State.Id);
                lengthM += reach.Given.LengthM;
            }

            mains.Add(new(mains.Count + 1, start.State.Role, lengthM, links.ToArray()));
            links.Clear();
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
}
