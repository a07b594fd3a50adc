namespace WaterOpt.Core.Schemes;

/// <summary>Carries out <see cref="Pipework.ExistingPipes"/>, so that each link then speaks for itself.</summary>
public static class ExistingPipeRule
{
    /// <returns>The same instance if the rule changes no link.</returns>
    public static Scheme Apply(Scheme scheme) =>
        scheme.Pipework.ExistingPipes switch
        {
            ExistingPipes.Reinforce => Change(
                scheme,
                link => link is { ExistingDiameterMm: not null, ParallelAllowed: false },
                Reinforced
            ),
            ExistingPipes.Replace => Change(scheme, link => link.ExistingDiameterMm is not null, Replaced),
            _ => scheme,
        };

    private static Scheme Change(Scheme scheme, Func<Link, bool> applies, Func<Link, Link> change) =>
        scheme.Links.Any(applies)
            ? scheme with
            {
                Links = [.. scheme.Links.Select(link => applies(link) ? change(link) : link)],
            }
            : scheme;

    private static Link Reinforced(Link link) => link with { ParallelAllowed = true };

    private static Link Replaced(Link link) =>
        link with
        {
            ExistingDiameterMm = null,
            ExistingRoughness = null,
            ExistingRatingM = null,
            ParallelAllowed = false,
        };
}
