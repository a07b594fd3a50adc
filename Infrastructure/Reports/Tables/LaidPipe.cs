using WaterOpt.Core.Designs;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>One size of pipe in its place along a link.</summary>
/// <param name="Index">Among the link's segments.</param>
/// <param name="FromChainageM">Along the flow.</param>
internal sealed record LaidPipe(int Link, int Index, SegmentState Pipe, double FromChainageM)
{
    public double GradientMPerKm => Pipe.LengthM > 0 ? 1000 * Pipe.HeadlossM / Pipe.LengthM : 0;

    /// <summary>With no flow, at its own lowest point. Known only in a rated scheme.</summary>
    public double? StaticPressureM { get; private init; }

    /// <summary>The same, of the part that a pump's surge reaches; null if there is none.</summary>
    public double? PumpedStaticPressureM { get; private init; }

    public static IEnumerable<LaidPipe> AllOf(SolvedNetwork design)
    {
        foreach (var link in design.Links)
        {
            var segments = design.Link(link).Segments;
            var pieces = design.IsRated ? PiecesBySegment(design, link) : null;
            var chainageM = 0.0;
            for (var index = 0; index < segments.Count; index++)
            {
                var pipe = segments[index];
                var own = pieces?[pipe.Kind == SegmentKind.New ? index : 0];
                yield return new(link, index, pipe, chainageM)
                {
                    StaticPressureM = Greatest(own),
                    PumpedStaticPressureM = Greatest(own?.Where(piece => piece.Start.IsPumped)),
                };
                chainageM += pipe.Kind == SegmentKind.New ? pipe.LengthM : 0;
            }
        }
    }

    private static ILookup<int, LinkPiece> PiecesBySegment(SolvedNetwork design, int link) =>
        design.Pieces(link).Where(piece => piece.Kind == PieceKind.Pipe).ToLookup(piece => piece.Start.Segment);

    private static double? Greatest(IEnumerable<LinkPiece>? pieces) =>
        pieces?.Max(piece => (double?)piece.StaticPressureM);
}
