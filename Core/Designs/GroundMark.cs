using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs;

/// <summary>A level on a link's route, as the verifier and the grade line read it. Solvers read their own.</summary>
/// <param name="ChainageM">Along the flow.</param>
internal readonly record struct GroundMark(double ChainageM, double GroundM)
{
    /// <summary>Replaces the marks with the link's ends and its profile between them, in the order of flow.</summary>
    public static void Survey(
        Link link,
        bool againstFlow,
        double startGroundM,
        double endGroundM,
        List<GroundMark> marks
    )
    {
        marks.Clear();
        marks.Add(new GroundMark(0, startGroundM));
        var profile = link.Profile ?? [];
        for (var step = 0; step < profile.Count; step++)
        {
            var point = profile[againstFlow ? profile.Count - 1 - step : step];
            var chainageM = againstFlow ? link.LengthM - point.ChainageM : point.ChainageM;
            if (chainageM > 0 && chainageM < link.LengthM)
            {
                marks.Add(new GroundMark(chainageM, point.ElevationM));
            }
        }

        marks.Add(new GroundMark(link.LengthM, endGroundM));
    }
}
