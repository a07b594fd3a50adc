using WaterOpt.Core.Designs;

namespace WaterOpt.Infrastructure.Reports;

internal enum PieceKind
{
    Pump,
    Pipe,
    Break,
    Valve,
}

/// <summary>A pump, a break, a valve, or a length of one size of pipe on one slope of ground.</summary>
/// <param name="Break">Null unless it is one.</param>
internal sealed record LinkPiece(PieceKind Kind, GradePoint Start, GradePoint End, BreakState? Break = null)
{
    public double LengthM => End.ChainageM - Start.ChainageM;

    /// <summary>At its lower end.</summary>
    public double StaticPressureM => Start.StaticLevelM - Math.Min(Start.GroundM, End.GroundM);

    /// <summary>In the order of flow.</summary>
    public static LinkPiece[] Of(LinkState link, IReadOnlyList<GradePoint> grade)
    {
        var pieces = new LinkPiece[grade.Count - 1];
        var breaks = 0;
        for (var index = 0; index < pieces.Length; index++)
        {
            var (start, end) = (grade[index], grade[index + 1]);
            pieces[index] = index switch
            {
                0 when link.Pump is not null => new(PieceKind.Pump, start, end),
                _ when end.ChainageM > start.ChainageM => new(PieceKind.Pipe, start, end),
                _ when breaks < link.Breaks.Count => new(PieceKind.Break, start, end, link.Breaks[breaks++]),
                _ => new(PieceKind.Valve, start, end),
            };
        }

        return pieces;
    }
}
