using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>The ground levels along each link, against its length and its ends.</summary>
internal static class ProfileChecks
{
    // A surveyor's peg and the node's own level are seldom read at the very same spot.
    private const double MostEndMismatchM = 1;
    private const double LeastShareSurveyed = 0.002;
    private const double LeastSpikeM = 50;

    private static readonly DiagnosticKind Misplaced = new(
        "profile-chainage",
        Severity.Error,
        "A profile's chainages do not rise, or run past the end of the pipe."
    );
    private static readonly DiagnosticKind Doubtful = new(
        "profile-doubtful",
        Severity.Warning,
        "A profile does not fit its pipe's length or the levels of its ends."
    );

    public static void Check(Scheme scheme, GroundLevels levels, ValidationFindings findings)
    {
        for (var index = 0; index < scheme.Links.Count; index++)
        {
            var link = scheme.Links[index];
            var place = new SchemePlace(SchemePart.Link, index, nameof(Link.Profile));
            if (link.Profile is not { Count: > 0 } profile || !AreInOrder(link, profile, place, findings))
            {
                continue;
            }

            var (startM, endM) = (levels.Of(link.From), levels.Of(link.To));
            CheckCoverage(link, profile, place, findings);
            CheckEnds(link, profile, (startM, endM), place, findings);
            CheckSpikes(profile, (startM, endM), place, findings);
        }
    }

    private static bool AreInOrder(
        Link link,
        IReadOnlyList<ProfilePoint> profile,
        SchemePlace place,
        ValidationFindings findings
    )
    {
        for (var point = 0; point < profile.Count; point++)
        {
            var here = place with { Point = point };
            if (!NumberChecks.Check(profile[point], Quantities.OfProfilePoint, here, findings))
            {
                return false;
            }

            var chainageM = profile[point].ChainageM;
            if (point > 0 && chainageM <= profile[point - 1].ChainageM)
            {
                findings.Add(
                    Misplaced,
                    here,
                    $"In the profile of {findings.Words(place)}, chainage {chainageM} m comes after "
                        + $"{profile[point - 1].ChainageM} m. Give each chainage once, rising from node {link.From}."
                );
                return false;
            }

            if (chainageM > link.LengthM && link.LengthM > 0)
            {
                findings.Add(
                    Misplaced,
                    here,
                    $"{findings.Words(place)} is {link.LengthM} m long, but its profile runs on to "
                        + $"{profile[^1].ChainageM} m. "
                        + $"Measure the chainages from node {link.From}, or correct the length."
                );
                return false;
            }
        }

        return true;
    }

    private static void CheckCoverage(
        Link link,
        IReadOnlyList<ProfilePoint> profile,
        SchemePlace place,
        ValidationFindings findings
    )
    {
        var lastM = profile[^1].ChainageM;
        if (lastM > 0 && lastM < LeastShareSurveyed * link.LengthM)
        {
            findings.Add(
                Doubtful,
                place with
                {
                    Point = profile.Count - 1,
                },
                $"{findings.Words(place)} is {link.LengthM} m long, but its profile ends at {lastM} m. "
                    + $"If the chainages are in kilometres, multiply them by 1,000."
            );
        }
    }

    private static void CheckEnds(
        Link link,
        IReadOnlyList<ProfilePoint> profile,
        (double StartM, double EndM) ends,
        SchemePlace place,
        ValidationFindings findings
    )
    {
        var (first, last) = (profile[0], profile[^1]);
        var asGivenM = Math.Abs(first.ElevationM - ends.StartM) + Math.Abs(last.ElevationM - ends.EndM);
        var turnedM = Math.Abs(first.ElevationM - ends.EndM) + Math.Abs(last.ElevationM - ends.StartM);
        var nearsBothEnds = first.ChainageM < 0.05 * link.LengthM && last.ChainageM > 0.95 * link.LengthM;
        if (nearsBothEnds && asGivenM > 10 * MostEndMismatchM && turnedM < asGivenM / 5)
        {
            findings.Add(
                Doubtful,
                place with
                {
                    Point = 0,
                },
                $"The profile of {findings.Words(place)} starts near the level of node {link.To} and ends near that of "
                    + $"node {link.From}. Its chainages are taken from node {link.From}. "
                    + $"If the survey ran the other way, swap the pipe's ends."
            );
            return;
        }

        if (first.ChainageM == 0)
        {
            CheckEnd(first, link.From, ends.StartM, place with { Point = 0 }, findings);
        }

        if (last.ChainageM == link.LengthM)
        {
            CheckEnd(last, link.To, ends.EndM, place with { Point = profile.Count - 1 }, findings);
        }
    }

    private static void CheckEnd(
        ProfilePoint point,
        string node,
        double nodeM,
        SchemePlace place,
        ValidationFindings findings
    )
    {
        if (Math.Abs(point.ElevationM - nodeM) > MostEndMismatchM)
        {
            findings.Add(
                Doubtful,
                place,
                $"The profile of {findings.Words(place)} puts node {node} at {point.ElevationM} m, but its elevation, "
                    + $"which is used, is {nodeM} m. Check that both are on one datum."
            );
        }
    }

    /// <summary>A point that stands above or below both its neighbours more steeply than any ground does.</summary>
    private static void CheckSpikes(
        IReadOnlyList<ProfilePoint> profile,
        (double StartM, double EndM) ends,
        SchemePlace place,
        ValidationFindings findings
    )
    {
        for (var point = 0; point < profile.Count; point++)
        {
            var here = profile[point];
            var beforeM = point == 0 ? ends.StartM : profile[point - 1].ElevationM;
            var afterM = point == profile.Count - 1 ? ends.EndM : profile[point + 1].ElevationM;
            var spikeM = Math.Max(
                here.ElevationM - Math.Max(beforeM, afterM),
                Math.Min(beforeM, afterM) - here.ElevationM
            );
            var runM = here.ChainageM - (point == 0 ? 0 : profile[point - 1].ChainageM);
            if (spikeM > LeastSpikeM && runM > 0 && (spikeM > runM || here.ElevationM == 0))
            {
                findings.Add(
                    Doubtful,
                    place with
                    {
                        Point = point,
                    },
                    $"The profile of {findings.Words(place)} has {here.ElevationM} m at chainage {here.ChainageM} m, "
                        + $"between levels of {beforeM} and {afterM} m. Check that level."
                );
            }
        }
    }
}
