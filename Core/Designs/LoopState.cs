using System.Text.Json.Serialization;

namespace WaterOpt.Core.Designs;

/// <summary>What the verifier adds for a design with loops or several sources.</summary>
/// <param name="Sources">The main source, then the others.</param>
/// <param name="Closures">One for each pipe on a loop or between two sources, in the scheme's order.</param>
/// <param name="UncheckedClosures">
/// How many such pipes have no entry. In a very large network only those with the most flow are tried.
/// </param>
public sealed record LoopState(
    IReadOnlyList<SourceState> Sources,
    IReadOnlyList<ClosureState> Closures,
    int UncheckedClosures
);

/// <param name="SupplyLps">During the supply hours, as a link's flow is. Negative where water flows in.</param>
public sealed record SourceState(string Id, [property: JsonPropertyName("supply")] double SupplyLps);

/// <summary>What shutting one pipe does while every node still draws its full demand.</summary>
/// <param name="ShortNodeCount">How many nodes fall below their minimum pressure.</param>
/// <param name="ShortNodes">The worst of them first, and at most <see cref="MostNodesListed"/>.</param>
/// <param name="WorstShortfallM">Of pressure; 0 if no node falls short. It may exceed the whole pressure.</param>
public sealed record ClosureState(
    string Link,
    int ShortNodeCount,
    IReadOnlyList<string> ShortNodes,
    [property: JsonPropertyName("worstShortfall")] double WorstShortfallM
)
{
    public const int MostNodesListed = 100;
}
