using WaterOpt.Core.Sanction;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>A point of a longitudinal section. Its three lines run straight from one to the next.</summary>
/// <param name="ChainageM">From the start of the main.</param>
/// <param name="Node">Null between nodes.</param>
/// <param name="Pipe">The size and class that go on from here.</param>
internal readonly record struct MainLevel(
    int Main,
    int Link,
    int? Node,
    double ChainageM,
    double GroundM,
    double HeadM,
    double StaticLevelM,
    string Pipe
)
{
    private const double SameLevelM = 1e-4;

    /// <summary>There are two at one chainage where the head or the static level steps.</summary>
    public static IEnumerable<MainLevel> Along(SolvedNetwork design, WaterMain main)
    {
        var startM = 0.0;
        MainLevel? linkEnd = null;
        foreach (var id in main.Links)
        {
            var link = design.LinkNamed(id);
            var grade = design.Grade(link);
            var pipe = "";
            for (var index = 0; index < grade.Count; index++)
            {
                var point = grade[index];
                if (index == 0 || point.Segment != grade[index - 1].Segment)
                {
                    pipe = SanctionTerms.PipeAt(design.Link(link), point);
                }

                var level = new MainLevel(
                    main.Number,
                    link,
                    index == 0 ? design.From(link) : null,
                    startM + point.ChainageM,
                    point.GroundM,
                    point.HeadM,
                    point.StaticLevelM,
                    pipe
                );
                if (index == 0 && linkEnd is { } before && before.StepsTo(level))
                {
                    yield return before with
                    {
                        Node = null,
                    };
                }

                if (index < grade.Count - 1)
                {
                    yield return level;
                }
                else
                {
                    linkEnd = level with { Node = design.To(link) };
                }
            }

            startM += design.LengthM(link);
        }

        yield return linkEnd!.Value;
    }

    /// <summary>The point at a chainage between this one and the next.</summary>
    public MainLevel Towards(MainLevel next, double chainageM)
    {
        var share = (chainageM - ChainageM) / (next.ChainageM - ChainageM);
        return this with
        {
            Node = null,
            ChainageM = chainageM,
            GroundM = double.Lerp(GroundM, next.GroundM, share),
            HeadM = double.Lerp(HeadM, next.HeadM, share),
        };
    }

    private bool StepsTo(MainLevel next) =>
        Math.Abs(HeadM - next.HeadM) > SameLevelM || Math.Abs(StaticLevelM - next.StaticLevelM) > SameLevelM;
}
