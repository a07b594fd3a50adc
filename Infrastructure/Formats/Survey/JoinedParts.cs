namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>Which lines hang together, and which of those groups hold a source.</summary>
internal sealed class JoinedParts
{
    private readonly int[] parents;
    private readonly bool[] hasSource;

    public JoinedParts(List<Track> tracks)
    {
        parents = [.. tracks.Select(track => track.Index)];
        hasSource = [.. tracks.Select(track => track.Stops.Exists(stop => stop.Joint.Point?.IsSource == true))];
        foreach (var stop in tracks.SelectMany(track => track.Stops))
        {
            Join(stop.Track, stop.Joint.Stops[0].Track);
        }
    }

    public bool IsFed(Track track) => hasSource[RootOf(track)];

    /// <summary>Whether they are apart, and not each fed by a source of its own.</summary>
    public bool NeedEachOther(Track first, Track second) =>
        RootOf(first) != RootOf(second) && !(IsFed(first) && IsFed(second));

    public void Join(Track first, Track second)
    {
        var (root, other) = (RootOf(first), RootOf(second));
        parents[other] = root;
        hasSource[root] |= hasSource[other];
    }

    private int RootOf(Track track)
    {
        var index = track.Index;
        while (parents[index] != index)
        {
            parents[index] = parents[parents[index]];
            index = parents[index];
        }

        return index;
    }
}
