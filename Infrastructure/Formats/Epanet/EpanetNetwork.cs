using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Epanet;

/// <summary>
/// Decides, from the shape of the network and the norms, what its reservoirs, tanks and pumps become.
/// </summary>
internal sealed class EpanetNetwork
{
    private readonly ReadContext context;

    // Each node that a source reaches, after the node that it is reached from.
    private readonly OrderedDictionary<string, string?> parents = [];

    public EpanetNetwork(List<EpanetNode> nodes, List<EpanetLink> links, Scheme settings, ReadContext context)
    {
        this.context = context;
        Links = WithoutStandbyPumps(links);
        var linked = Links.SelectMany(link => new[] { link.From, link.To }).ToHashSet();
        var reservoirs = nodes.FindAll(node => node.Kind == EpanetNodeKind.Reservoir && linked.Contains(node.Id));
        var tanks = nodes.FindAll(node => node.Kind == EpanetNodeKind.Tank && linked.Contains(node.Id));
        Sources = reservoirs.Count > 0 ? reservoirs : tanks;
        Nodes = [.. nodes.Except<EpanetNode>(Sources, ReferenceEqualityComparer.Instance)];
        if (Sources.Count == 0)
        {
            context.Report(
                InputDiagnostics.Missing,
                default,
                "No open pipe leaves a reservoir or a tank, so the network has no source. Add one under [RESERVOIRS], "
                    + "with a pipe from it."
            );
            return;
        }

        Walk();
        LeaveOutDryIslands();
        var hasLoops = Links.Count(link => parents.ContainsKey(link.From)) >= parents.Count;
        var pipework = settings.Pipework;
        var choosesTree = pipework is { Routes: RouteChoice.Choose, ExistingPipes: null or ExistingPipes.Replace };
        var isTree = Sources.Count == 1 && (!hasLoops || choosesTree);
        PlacePumps(isTree, settings.PumpsInUse() is not null);
        if (reservoirs.Count == 0)
        {
            tanks.ForEach(ReportTankAsSource);
        }
        else
        {
            PlaceTanks(tanks.FindAll(tank => parents.ContainsKey(tank.Id)), isTree, settings.TanksInUse() is not null);
        }
    }

    public List<EpanetNode> Sources { get; }

    public List<EpanetNode> Nodes { get; }

    public List<EpanetLink> Links { get; }

    public List<string> RequiredTanks { get; } = [];

    private List<EpanetLink> WithoutStandbyPumps(List<EpanetLink> links)
    {
        var firstPumps = new Dictionary<(string, string), string>();
        var kept = new List<EpanetLink>();
        foreach (var link in links)
        {
            if (link.Kind != EpanetLinkKind.Pump || firstPumps.TryAdd(link.Ends, link.Id))
            {
                kept.Add(link);
                continue;
            }

            context.Report(
                EpanetDiagnostics.Simplified,
                link.FilePlace,
                $"Pump {link.Id} stands beside pump {firstPumps[link.Ends]}, and the two count as one."
            );
        }

        return kept;
    }

    private void Walk()
    {
        var neighbours = Links
            .SelectMany(link => new[] { (link.From, link.To), (From: link.To, To: link.From) })
            .ToLookup(step => step.From, step => step.To);
        Sources.ForEach(source => parents.TryAdd(source.Id, null));
        for (var index = 0; index < parents.Count; index++)
        {
            var id = parents.GetAt(index).Key;
            foreach (var neighbour in neighbours[id])
            {
                parents.TryAdd(neighbour, id);
            }
        }
    }

    /// <summary>If any unreached node draws water they all stay, for validation to name as errors.</summary>
    private void LeaveOutDryIslands()
    {
        var unreached = Nodes.FindAll(node => !parents.ContainsKey(node.Id));
        if (unreached.Count == 0 || unreached.Exists(node => node.DemandLps > 0))
        {
            return;
        }

        var ids = unreached.Select(node => node.Id).ToHashSet();
        Nodes.RemoveAll(node => ids.Contains(node.Id));
        Links.RemoveAll(link => ids.Contains(link.From) && ids.Contains(link.To));
        foreach (var node in unreached)
        {
            context.Report(
                EpanetDiagnostics.NotUsed,
                node.FilePlace,
                $"{node.Words} draws no water and no open pipe joins it to a source, so it is left out with its pipes."
            );
        }
    }

    private void PlacePumps(bool isTree, bool hasPumps)
    {
        const string AsReservoir = "replace it, and what feeds it, by a reservoir at the head that it delivers";
        var (kind, message) = (isTree, hasPumps) switch
        {
            (true, true) => (
                EpanetDiagnostics.Simplified,
                "is designed as a short pipe on which a pump may be put. Its own curve or power is not used."
            ),
            (true, false) => (
                EpanetDiagnostics.Unsupported,
                $"cannot be designed with pumps off. Give \"pumps\" in norms.json, or {AsReservoir}."
            ),
            _ => (
                EpanetDiagnostics.Unsupported,
                "is in a network with loops or several sources, and those are designed for gravity alone. "
                    + $"In EPANET, {AsReservoir}. Or keep one source, and have a tree chosen: "
                    + "set pipework.routes to \"choose\" in norms.json."
            ),
        };
        foreach (var pump in Links.Where(link => link.Kind == EpanetLinkKind.Pump))
        {
            context.Report(kind, pump.FilePlace, $"Pump {pump.Id} {message}");
        }
    }

    private void ReportTankAsSource(EpanetNode tank) =>
        context.Report(
            EpanetDiagnostics.Reading,
            tank.FilePlace,
            $"With no reservoir, tank {tank.Id} is a source at its lowest level, {tank.LowestHeadM:0.##} m."
        );

    private void PlaceTanks(List<EpanetNode> tanks, bool isTree, bool hasTanks)
    {
        var supplying = NodesThatPassWater();
        foreach (var tank in tanks)
        {
            var obstacle = (isTree, hasTanks, supplying.Contains(tank.Id)) switch
            {
                (false, _, _) => "the network has loops or several sources. To draw from it, make it a reservoir",
                (_, false, _) => "tanks are off. To have it designed, give \"tanks\" in norms.json",
                (_, _, false) => "no junction beyond it draws water. Give the demand that it serves",
                _ => null,
            };
            if (obstacle is null)
            {
                RequiredTanks.Add(tank.Id);
                context.Report(
                    EpanetDiagnostics.Reading,
                    tank.FilePlace,
                    $"Tank {tank.Id} is a node that must have a tank, which is sized and priced afresh."
                );
            }
            else
            {
                context.Report(
                    EpanetDiagnostics.Simplified,
                    tank.FilePlace,
                    $"Tank {tank.Id} is a plain node, which stores no water and breaks no pressure, as {obstacle}."
                );
            }
        }
    }

    private HashSet<string> NodesThatPassWater()
    {
        var passing = Nodes.Where(node => node.DemandLps > 0).Select(node => node.Id).ToHashSet();
        foreach (var (id, parent) in parents.Reverse())
        {
            if (parent is not null && passing.Contains(id))
            {
                passing.Add(parent);
            }
        }

        return passing;
    }
}
