using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Generation;

/// <summary>Seeded ground profiles, for benchmarks and tests.</summary>
internal static class SurveyGenerator
{
    private const double SwellM = 6;
    private const double RoughnessM = 0.6;

    /// <summary>Gives every link a level at each step, on ground that swells about the line between its ends.</summary>
    public static Scheme Levelled(Scheme scheme, double stepM, int seed)
    {
        var random = new Random(seed);
        var groundM = scheme.Nodes.ToDictionary(node => node.Id, node => node.ElevationM);
        groundM[scheme.Source.Id] = scheme.Source.ElevationM;
        return scheme with { Links = [.. scheme.Links.Select(link => link with { Profile = ProfileOf(link) })] };

        List<ProfilePoint> ProfileOf(Link link)
        {
            var phase = Math.Tau * random.NextDouble();
            var wavelengthM = 600 + (900 * random.NextDouble());
            var profile = new List<ProfilePoint>();
            for (var chainageM = stepM; chainageM < link.LengthM; chainageM += stepM)
            {
                var share = chainageM / link.LengthM;
                var swellM =
                    SwellM * Math.Sin(Math.PI * share) * Math.Sin(phase + (Math.Tau * chainageM / wavelengthM));
                var offM = swellM + (RoughnessM * (random.NextDouble() - 0.5));
                var elevationM = Math.Round(double.Lerp(groundM[link.From], groundM[link.To], share) + offM, 2);
                profile.Add(new ProfilePoint { ChainageM = chainageM, ElevationM = elevationM });
            }

            return profile;
        }
    }
}
