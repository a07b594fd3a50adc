using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Positions that lie further apart than the pipe between them could reach.</summary>
internal static class MapDistanceChecks
{
    private const double MetresPerDegree = 111_195;

    private static readonly DiagnosticKind OddPosition = new(
        "position-far-from-pipe",
        Severity.Warning,
        "The ends of a pipe are much further apart on the map than its length."
    );

    public static void Check(Scheme scheme, GroundLevels ground, ValidationFindings findings)
    {
        const double slackM = 2000;
        List<(int Link, double ApartM)> stretched = [];
        var stretchedAt = new int[ground.LinksAt.Length];
        for (var index = 0; index < ground.Ends.Length; index++)
        {
            var (from, to) = ground.Ends[index];
            var apartM = DistanceM(ground.Positions[from], ground.Positions[to]);
            if (apartM > (3 * scheme.Links[index].LengthM) + slackM)
            {
                stretched.Add((index, apartM));
                stretchedAt[from]++;
                stretchedAt[to]++;
            }
        }

        HashSet<int> blamed = [];
        foreach (var (index, apartM) in stretched)
        {
            var (from, to) = ground.Ends[index];
            var (odd, other) = Suspicion(from).CompareTo(Suspicion(to)) > 0 ? (from, to) : (to, from);
            if (blamed.Add(odd))
            {
                var place = ground.PlaceOf(odd, nameof(Node.Position));
                findings.Add(
                    OddPosition,
                    place,
                    $"The map puts {findings.Words(place)} {apartM / 1000:0.#} km from "
                        + $"{findings.Words(ground.PlaceOf(other, nameof(Node.Position)))}, but pipe "
                        + $"{scheme.Links[index].Id} between them is {scheme.Links[index].LengthM} m long. "
                        + $"Check the length, and that latitude and longitude are not swapped."
                );
            }
        }

        // A misplaced node stretches all of its pipes.
        (bool AllItsLinks, int Links) Suspicion(int node) =>
            (stretchedAt[node] == ground.LinksAt[node], stretchedAt[node]);
    }

    /// <returns>Roughly; 0 unless both are known and on the globe.</returns>
    private static double DistanceM(GeoPoint? from, GeoPoint? to)
    {
        if (from is null || to is null || !Quantities.OfPoint.Allow(from) || !Quantities.OfPoint.Allow(to))
        {
            return 0;
        }

        var shrink = Math.Cos(double.DegreesToRadians((from.Latitude + to.Latitude) / 2));
        var east = Math.IEEERemainder(from.Longitude - to.Longitude, 360) * shrink;
        return MetresPerDegree * double.Hypot(from.Latitude - to.Latitude, east);
    }
}
