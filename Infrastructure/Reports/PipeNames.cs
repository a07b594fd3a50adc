using System.Globalization;
using WaterOpt.Core.Designs;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>Pipes by the names that they are ordered by.</summary>
internal static class PipeNames
{
    private const int MostSizesInLabel = 3;

    /// <summary>"HDPE 110 PN10", or "110 mm" for a size without a trade name.</summary>
    public static string Of(SegmentState pipe) => pipe.Key().Name ?? $"{Size(pipe)} mm";

    /// <summary>Each of the link's pipes, in the order of flow.</summary>
    public static string Of(LinkState link) =>
        string.Join(IsPair(link) ? " beside " : ", then ", link.Segments.Select(Of));

    /// <summary>
    /// What fits on a drawing: "110/90" for sizes one after the other, "315…90" for many, and "110+90" for a new pipe
    /// beside an existing one. A change of class alone does not show.
    /// </summary>
    public static string Label(LinkState link)
    {
        if (IsPair(link))
        {
            return string.Join('+', link.Segments.Select(Size));
        }

        List<string> sizes = [];
        foreach (var size in link.Segments.Select(Size).Where(size => sizes.Count == 0 || sizes[^1] != size))
        {
            sizes.Add(size);
        }

        if (sizes.Count <= MostSizesInLabel)
        {
            return string.Join('/', sizes);
        }

        return $"{Size(link.Segments.MaxBy(SizeMm)!)}…{Size(link.Segments.MinBy(SizeMm)!)}";
    }

    public static string Size(SegmentState pipe) => Millimetres(SizeMm(pipe));

    /// <summary>The first number in its trade name that could be its size, and not a grade as in "PE 100".</summary>
    public static double SizeMm(SegmentState pipe)
    {
        var name = pipe.Name.AsSpan();
        foreach (var word in name.SplitAny(" ,-/()mDN"))
        {
            var isGrade = name[..word.Start].TrimEnd(" -") is "PE" or [.., ' ', 'P', 'E'];
            var isNumber = double.TryParse(
                name[word],
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var mm
            );
            if (isNumber && !isGrade && mm > 0.9 * pipe.DiameterMm && mm < 1.6 * pipe.DiameterMm)
            {
                return mm;
            }
        }

        return pipe.DiameterMm;
    }

    /// <summary>As <see cref="Label"/>, but of the bores, and with none left out.</summary>
    public static string Bores(LinkState link) =>
        string.Join(IsPair(link) ? '+' : '/', link.Segments.Select(pipe => Millimetres(pipe.DiameterMm)));

    private static bool IsPair(LinkState link) => link.Segments[^1].Kind == SegmentKind.Parallel;

    private static string Millimetres(double mm) => Math.Round(mm, 1).ToString(CultureInfo.InvariantCulture);
}
