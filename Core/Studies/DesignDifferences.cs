using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;

namespace WaterOpt.Core.Studies;

/// <summary>What would be built differently, in words. Prices play no part.</summary>
public static class DesignDifferences
{
    // Less than this would not show on a drawing or in an order.
    private const double SameLengthM = 0.5;
    private const double SameHeightM = 0.01;
    private const double SameShare = 0.001;
    private const double StillLps = 0.005;

    /// <returns>Empty for the same design, and where neither result has one.</returns>
    public static IReadOnlyList<string> Between(DesignResult before, DesignResult after) =>
        (before.Cost, after.Cost) switch
        {
            (null, null) => [],
            (null, _) => ["It has a design, where it had none"],
            (_, null) => ["It no longer has a design"],
            _ =>
            [
                .. Tanks(before, after)
                    .Concat(Links(before, after))
                    .Where(line => line.Ids.Count > 0)
                    .Select(line => $"{line.Start} {Wording.Named(line.Noun, line.Ids)}"),
            ],
        };

    private static Line[] Tanks(DesignResult before, DesignResult after)
    {
        var (added, removed, kept) = Match(before.Tanks, after.Tanks, tank => tank.Node);
        return
        [
            new("A new tank at", "node", added),
            new("No longer a tank at", "node", removed),
            new("Another tank capacity at", "node", Where(kept, (old, now) => Differ(old.CapacityL, now.CapacityL))),
            new(
                "Another tank height at",
                "node",
                Where(kept, (old, now) => Math.Abs(old.HeightM - now.HeightM) > SameHeightM)
            ),
        ];
    }

    private static Line[] Links(DesignResult before, DesignResult after)
    {
        var (added, removed, kept) = Match(before.Links, after.Links, link => link.Id);
        var newPumps = after
            .Links.Where(link => link.Pump is not null)
            .Select(link => link.Id)
            .Except(before.Links.Where(link => link.Pump is not null).Select(link => link.Id));
        return
        [
            new("A new pump on", "pipe", [.. newPumps]),
            new("No longer a pump on", "pipe", Where(kept, (old, now) => old.Pump is not null && now.Pump is null)),
            new(
                "Another pump power on",
                "pipe",
                Where(kept, (old, now) =>
                    old.Pump is not null && now.Pump is not null && Differ(old.Pump.PowerKw, now.Pump.PowerKw)
                )
            ),
            new("Other pressure breaks on", "pipe", Where(kept, (old, now) => !SameBreaks(old, now))),
            new("Water now flows the other way in", "pipe", Where(kept, IsReversed)),
            new("Added", "pipe", added),
            new("Removed", "pipe", removed),
            new(
                "Now primary:",
                "pipe",
                Where(kept, (old, now) => old.Role != now.Role && now.Role == Schemes.LinkRole.Primary)
            ),
            new(
                "Now secondary:",
                "pipe",
                Where(kept, (old, now) => old.Role != now.Role && now.Role == Schemes.LinkRole.Secondary)
            ),
            new("Other sizes on", "pipe", Where(kept, (old, now) => !SameSizes(old, Facing(old, now)))),
            new(
                "The same sizes in other lengths on",
                "pipe",
                Where(kept, (old, now) => SameSizes(old, Facing(old, now)) && !SameLengths(old, Facing(old, now)))
            ),
        ];
    }

    private static bool SameSizes(LinkState before, LinkState after) =>
        before.Segments.Select(Size).SequenceEqual(after.Segments.Select(Size));

    private static (SegmentKind, Schemes.SizeKey) Size(SegmentState segment) => (segment.Kind, segment.Key());

    private static bool IsReversed(LinkState before, LinkState after) =>
        before.From == after.To && before.To == after.From && Math.Min(before.FlowLps, after.FlowLps) > StillLps;

    /// <summary>The link as built, listed from the end that it was listed from before.</summary>
    private static LinkState Facing(LinkState before, LinkState after)
    {
        var isTurned = before.From == after.To && after.Segments[0].Kind == SegmentKind.New;
        return isTurned ? after with { Segments = [.. after.Segments.Reverse()] } : after;
    }

    private static bool SameBreaks(LinkState before, LinkState after) =>
        before.Breaks.Count == after.Breaks.Count
        && before
            .Breaks.Zip(after.Breaks)
            .All(pair =>
                pair.First.Name == pair.Second.Name
                && Math.Abs(pair.First.ChainageM - pair.Second.ChainageM) <= SameLengthM
            );

    private static bool SameLengths(LinkState before, LinkState after) =>
        before
            .Segments.Zip(after.Segments)
            .All(pair => Math.Abs(pair.First.LengthM - pair.Second.LengthM) <= SameLengthM);

    private static bool Differ(double before, double after) =>
        Math.Abs(before - after) > SameShare * Math.Max(before, after);

    private static List<string> Where<T>(List<(string Id, T Old, T Now)> kept, Func<T, T, bool> differs) =>
        [.. kept.Where(item => differs(item.Old, item.Now)).Select(item => item.Id)];

    private static (List<string> Added, List<string> Removed, List<(string Id, T Old, T Now)> Kept) Match<T>(
        IReadOnlyList<T> before,
        IReadOnlyList<T> after,
        Func<T, string> idOf
    ) =>
        (
            [.. after.Select(idOf).Except(before.Select(idOf))],
            [.. before.Select(idOf).Except(after.Select(idOf))],
            [.. after.Join(before, idOf, idOf, (now, old) => (idOf(now), old, now))]
        );

    private sealed record Line(string Start, string Noun, List<string> Ids);
}
