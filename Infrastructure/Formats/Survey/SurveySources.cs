using System.Text.RegularExpressions;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>Tells which points are sources.</summary>
internal static partial class SurveySources
{
    /// <summary>
    /// Those marked so, or named "Source", "Source 2" or "Source B". Failing those, the one point with the word in its
    /// name, as in "Spring source": beside a plain "Source", "Source road junction" is no source.
    /// </summary>
    public static List<SurveyPoint> Marked(List<SurveyPoint> points, ReadContext context)
    {
        var sources = points.FindAll(point => point.IsSource || Matches(point, PlainName()));
        if (sources.Count == 0)
        {
            sources = points.FindAll(point => !point.DrawsWater && Matches(point, Word()));
            ReportUnlessOne(sources, context);
        }

        var isSource = sources.ToHashSet(ReferenceEqualityComparer.Instance).Contains;
        var marked = points.ConvertAll(point => point with { IsSource = isSource(point) });
        marked.ForEach(point => ReportUnused(point, context));
        return marked;
    }

    private static bool Matches(SurveyPoint point, Regex pattern) =>
        pattern.IsMatch(point.Name ?? "") || pattern.IsMatch(point.Id ?? "");

    private static void ReportUnlessOne(List<SurveyPoint> candidates, ReadContext context)
    {
        if (candidates.Count != 1)
        {
            var problem = candidates is [var first, var second, ..]
                ? $"Either {first.Words} or {second.Words} could be the source."
                : "No point is the source.";
            context.Report(
                InputDiagnostics.Missing,
                default,
                $"{problem} Name it \"Source\", or give it \"type: source\" in its description or attributes."
            );
        }
    }

    private static void ReportUnused(SurveyPoint point, ReadContext context)
    {
        if (point is { IsSource: true, DrawsWater: true })
        {
            context.Report(
                InputDiagnostics.Ignored,
                point.FilePlace,
                $"The population or demand of {point.Words} is not supplied, as it is the source. "
                    + "Give those people a point of their own."
            );
        }
        else if (point is { IsSource: false, HeadM: not null })
        {
            context.Report(
                InputDiagnostics.Ignored,
                point.FilePlace,
                $"The head of {point.Words} was not used, as it is no source. If it is one, give it \"type: source\"."
            );
        }
    }

    [GeneratedRegex(@"^source(?:[ _-]*[0-9]+|[ _-]+[a-z])?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlainName();

    [GeneratedRegex(@"(?<!\p{L})source(?!\p{L})", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Word();
}
