using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>What differs between two schemes in anything that bears on the design or its cost, in words.</summary>
public static class SchemeDifferences
{
    private const int MostLines = 12;
    private const int MostItemsSpeltOut = 3;

    public static IReadOnlyList<string> Between(Scheme before, Scheme after)
    {
        List<string> lines =
        [
            .. Numbers(before, after, Quantities.General),
            .. Numbers(before.Limits, after.Limits, Quantities.OfLimits),
            .. Numbers(before.PerCapita, after.PerCapita, Quantities.OfPerCapita),
            .. before.Source.Id == after.Source.Id ? [] : new[] { $"the source is now {after.Source.Id}" },
            .. Numbers(before.Source, after.Source, Quantities.OfSource),
            .. Block("tanks", before.TanksInUse(), after.TanksInUse(), Tanks),
            .. Block("pumps", before.PumpsInUse(), after.PumpsInUse(), Pumps),
            .. Items(
                "node",
                before.Nodes,
                after.Nodes,
                node => node.Id,
                (old, now) => Numbers(old, now, Quantities.OfNode)
            ),
            .. Items("pipe", before.Links, after.Links, link => link.Id, Links),
            .. Items("size", before.Catalogue, after.Catalogue, SizeName, (old, now) =>
                Numbers(old, now, Quantities.OfPipeSize)
            ),
            .. Items(
                "valve",
                before.Valves,
                after.Valves,
                valve => $"on pipe {valve.Link}",
                (old, now) => Numbers(old, now, Quantities.OfValve)
            ),
        ];
        return
        [
            .. lines.Take(MostLines).Select(Wording.Capitalised),
            .. lines.Count > MostLines
                ? [InvariantText.Of($"And {lines.Count - MostLines} more")]
                : Array.Empty<string>(),
        ];
    }

    private static string SizeName(PipeSize size) =>
        $"{Wording.Number(size.DiameterMm)} "
        + $"mm{(size.Roughness is { } roughness ? $" (C {Wording.Number(roughness)})" : "")}";

    private static IEnumerable<string> Numbers<T>(T before, T after, Quantity<T>[] quantities) =>
        quantities
            .Select(quantity =>
                (quantity.ValueOf(before), quantity.ValueOf(after)) switch
                {
                    (null, { } now) => $"{quantity.Label} set to {quantity.Show(now)}",
                    ({ } old, null) => $"{quantity.Label} of {quantity.Show(old)} removed",
                    ({ } old, { } now) when old != now =>
                        $"{quantity.Label} from {quantity.Show(old)} to {quantity.Show(now)}",
                    _ => null,
                }
            )
            .OfType<string>();

    private static IEnumerable<string> Block<T>(
        string name,
        T? before,
        T? after,
        Func<T, T, IEnumerable<string>> within
    )
        where T : class =>
        (before, after) switch
        {
            (null, null) => [],
            (null, _) => [$"{name} switched on"],
            (_, null) => [$"no {name}"],
            _ => within(before, after),
        };

    private static IEnumerable<string> Tanks(TankSettings before, TankSettings after) =>
        [
            .. Numbers(before, after, Quantities.OfTanks),
            .. When(
                before.Placement != after.Placement,
                after.Placement switch
                {
                    TankPlacement.NextToSource => "tanks only at the nodes next to the source",
                    TankPlacement.EveryVillage => "a tank at every village",
                    _ => "tanks may stand anywhere",
                }
            ),
            .. When(
                before.AllowAtZeroDemandNodes != after.AllowAtZeroDemandNodes,
                $"tanks {(after.AllowAtZeroDemandNodes ? "" : "not ")}allowed at nodes without demand"
            ),
            .. Lists("node", before.RequiredAt, after.RequiredAt, "a tank required at", "a tank no longer required at"),
            .. Lists("node", before.ForbiddenAt, after.ForbiddenAt, "no tank at", "a tank allowed at"),
            .. When(!before.Costs.SequenceEqual(after.Costs), "other tank prices"),
        ];

    private static IEnumerable<string> Pumps(PumpSettings before, PumpSettings after) =>
        [
            .. Numbers(before, after, Quantities.OfPumps),
            .. Lists("pipe", before.ForbiddenOn, after.ForbiddenOn, "no pump on", "a pump allowed on"),
            .. Items(
                "fixed pump",
                before.Fixed,
                after.Fixed,
                pump => $"on pipe {pump.Link}",
                (old, now) => Numbers(old, now, Quantities.OfFixedPump)
            ),
        ];

    private static IEnumerable<string> Links(Link before, Link after) =>
        [
            .. When(
                before.From != after.From || before.To != after.To,
                $"now from node {after.From} to node {after.To}"
            ),
            .. Numbers(before, after, Quantities.OfLink),
            .. When(
                before.ParallelAllowed != after.ParallelAllowed,
                after.ParallelAllowed ? "a parallel pipe allowed" : "no parallel pipe"
            ),
        ];

    private static IEnumerable<string> When(bool differs, string line) => differs ? [line] : [];

    private static IEnumerable<string> Lists(
        string noun,
        IReadOnlyList<string> before,
        IReadOnlyList<string> after,
        string joined,
        string left
    )
    {
        var (added, removed) = (after.Except(before).ToList(), before.Except(after).ToList());
        return
        [
            .. When(added.Count > 0, $"{joined} {Wording.Named(noun, added)}"),
            .. When(removed.Count > 0, $"{left} {Wording.Named(noun, removed)}"),
        ];
    }

    private static List<string> Items<T>(
        string noun,
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        Func<T, string> idOf,
        Func<T, T, IEnumerable<string>> within
    )
        where T : class
    {
        if (ReferenceEquals(before, after))
        {
            return [];
        }

        var old = before.DistinctBy(idOf).ToDictionary(idOf);
        var changed = after
            .DistinctBy(idOf)
            .Where(item => old.TryGetValue(idOf(item), out var was) && !was.Equals(item) && within(was, item).Any())
            .ToList();
        var spelt = changed
            .Take(MostItemsSpeltOut)
            .Select(item => $"{noun} {idOf(item)}: {string.Join(", ", within(old[idOf(item)], item))}");
        var others = changed.Skip(MostItemsSpeltOut).Select(idOf).ToList();
        return
        [
            .. Lists(noun, [.. old.Keys], [.. after.Select(idOf)], "added", "removed"),
            .. spelt,
            .. When(others.Count > 0, $"{Wording.Named(noun, others)} changed too"),
        ];
    }
}
