using WaterOpt.Core.Designs;

namespace WaterOpt.Infrastructure.Reports.Exports;

/// <summary>One of EPANET's links.</summary>
/// <param name="Link">Our link, of which it is a part.</param>
/// <param name="Segment">The pipe that it is, or that it stands on.</param>
/// <param name="EndsAtJoint">Whether it is the first part to end at a junction that the export adds.</param>
/// <param name="DrawnFrom">The share of our link at which it is drawn to start.</param>
internal sealed record EpanetPart(
    int Link,
    LinkPiece Piece,
    SegmentState Segment,
    string Id,
    string From,
    string To,
    bool EndsAtJoint,
    double DrawnFrom,
    double DrawnTo
);

/// <summary>
/// EPANET's link is one pump, one valve or one straight pipe, so each of ours becomes a chain of them.
/// </summary>
internal static class EpanetParts
{
    // A pump or a valve has no length, but needs some on the map: this much, and half a link for all of them.
    private const double DrawnShareOfFitting = 0.1;

    // EPANET joins no reducing valve straight to a reservoir or a tank.
    private const double LeadPipeM = 0.1;

    /// <summary>The chain starts at the link's upstream node, or at the tank or the sump that it draws from.</summary>
    public static List<EpanetPart> Of(SolvedNetwork design, EpanetIds ids, int link)
    {
        var (state, id) = (design.Link(link), ids.Link(link));
        var pieces = Pieces(design, link);
        var fittings = pieces.Count(piece => piece.Kind != PieceKind.Pipe);
        var fittingShare = Math.Min(DrawnShareOfFitting, 0.5 / fittings);
        var sharePerM = (1 - (fittings * fittingShare)) / design.LengthM(link);

        List<EpanetPart> parts = [];
        var (from, drawn) = (Start(design, ids, link), 0.0);
        var (pipes, breaks) = (0, 0);
        for (var index = 0; index < pieces.Count; index++)
        {
            var piece = pieces[index];
            var isLast = index == pieces.Count - 1;
            var to = isLast ? ids.Node(design.To(link)) : $"{id}:j{index + 1}";
            var reached = drawn + (piece.Kind == PieceKind.Pipe ? sharePerM * piece.LengthM : fittingShare);
            var suffix = piece.Kind switch
            {
                PieceKind.Pump => ":pump",
                PieceKind.Valve => ":valve",
                PieceKind.Break => Numbered(++breaks, ":break", ":break"),
                _ => Numbered(++pipes, "", ":"),
            };
            var part = new EpanetPart(
                link,
                piece,
                state.Segments[piece.Start.Segment],
                id + suffix,
                from,
                to,
                !isLast,
                drawn,
                reached
            );
            parts.Add(part);
            if (piece.Kind == PieceKind.Pipe && state.Segments[^1] is { Kind: SegmentKind.Parallel } beside)
            {
                parts.Add(
                    part with
                    {
                        Id = id + Numbered(pipes, ":parallel", ":p"),
                        Segment = beside,
                        EndsAtJoint = false,
                    }
                );
            }

            (from, drawn) = (to, reached);
        }

        return parts;
    }

    private static string Numbered(int number, string first, string later) => number == 1 ? first : $"{later}{number}";

    private static string Start(SolvedNetwork design, EpanetIds ids, int link)
    {
        if (design.HasSump(link))
        {
            return ids.Sump(link);
        }

        return design.LeavesTank(link) ? ids.Tank(design.From(link)) : ids.Node(design.From(link));
    }

    private static List<LinkPiece> Pieces(SolvedNetwork design, int link)
    {
        List<LinkPiece> pieces = [.. design.Pieces(link)];

        // A curve needs a flow and a head, and a pump that lacks either changes nothing.
        if (pieces[0].Kind == PieceKind.Pump && design.Link(link) is not { Pump.HeadM: > 0, FlowLps: > 0 })
        {
            pieces.RemoveAt(0);
        }

        var start = pieces[0].Start;
        if (pieces[0].Kind == PieceKind.Break && (design.IsSource(design.From(link)) || design.LeavesTank(link)))
        {
            pieces.Insert(0, new(PieceKind.Pipe, start with { ChainageM = -LeadPipeM }, start));
        }

        return pieces;
    }
}
