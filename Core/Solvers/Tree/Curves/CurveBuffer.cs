using System.Runtime.CompilerServices;

namespace WaterOpt.Core.Solvers.Tree.Curves;

/// <summary>
/// A curve being written from left to right. Buffers are reused, so that solving allocates almost nothing.
/// </summary>
internal sealed class CurveBuffer
{
    // A narrower piece is two breakpoints that coincide but for rounding.
    private const double SliverM = 1e-11;

    private const int SparePieces = 15;

    private Piece[] pieces = [];

    public int Count { get; private set; }

    public ReadOnlySpan<Piece> Pieces => new(pieces, 0, Count);

    public void Clear() => Count = 0;

    public void Truncate(int count) => Count = count;

    /// <summary>Adds a piece, unless it merely continues the last one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(Piece piece)
    {
        if (Count > 0)
        {
            ref var last = ref pieces[Count - 1];
            if (piece.HeadM - last.HeadM <= SliverM)
            {
                last = piece;
                return;
            }

            if (
                piece.SlopeRsPerM == last.SlopeRsPerM
                && Math.Abs(last.CostAt(piece.HeadM) - piece.CostRs) <= Piece.CostTolerance * Math.Abs(last.CostRs)
            )
            {
                return;
            }
        }

        Add(piece);
    }

    /// <summary>Adds a piece that is known to be distinct from the last one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Piece piece)
    {
        if (Count == pieces.Length)
        {
            Grow(Count + 1);
        }

        pieces[Count++] = piece;
    }

    public void AddRange(ReadOnlySpan<Piece> more)
    {
        if (Count + more.Length > pieces.Length)
        {
            Grow(Count + more.Length);
        }

        more.CopyTo(pieces.AsSpan(Count));
        Count += more.Length;
    }

    /// <summary>
    /// Forgets the curve outside a range of heads. It stays level after the piece that holds the upper end.
    /// </summary>
    public void Clip(HeadRange range)
    {
        var last = Piece.IndexAt(Pieces, range.MostM);
        if (last < 0 || range.IsEmpty)
        {
            Count = 0;
            return;
        }

        if (last + 1 < Count)
        {
            pieces[last + 1] = pieces[last + 1] with { SlopeRsPerM = 0 };
            Count = last + 2;
        }

        if (pieces[0].HeadM < range.LeastM)
        {
            var first = Piece.IndexAt(Pieces, range.LeastM);
            pieces[first] = pieces[first].From(range.LeastM);
            Count -= first;
            Array.Copy(pieces, first, pieces, 0, first > 0 ? Count : 0);
        }
    }

    /// <summary>Adds a way to build everything at one cost from some head on, wherever that is the cheaper.</summary>
    public void Cap(double fromHeadM, double costRs)
    {
        if (costRs == double.PositiveInfinity)
        {
            return;
        }

        // The curve goes on from where it first falls below that cost.
        var next = 0;
        while (next < Count && pieces[next].CostRs > costRs)
        {
            next++;
        }

        var resumeM = next < Count ? pieces[next].HeadM : double.PositiveInfinity;
        var before = next > 0 ? pieces[next - 1] : default;
        var crossingM =
            before.SlopeRsPerM < 0 ? before.HeadM + ((costRs - before.CostRs) / before.SlopeRsPerM) : resumeM;
        if (double.MinNative(crossingM, resumeM) <= fromHeadM)
        {
            return;
        }

        var kept = Piece.IndexAt(Pieces, Math.BitDecrement(fromHeadM)) + 1;
        var added = crossingM < resumeM ? 2 : 1;
        var rest = Count - next;
        if (kept + added + rest > pieces.Length)
        {
            Grow(kept + added + rest);
        }

        Array.Copy(pieces, next, pieces, kept + added, rest);
        pieces[kept] = new Piece(fromHeadM, costRs, 0);
        if (added == 2)
        {
            pieces[kept + 1] = new Piece(crossingM, costRs, before.SlopeRsPerM);
        }

        Count = kept + added + rest;
    }

    /// <summary>Trades contents with another buffer, without copying.</summary>
    public void SwapWith(CurveBuffer other)
    {
        (pieces, other.pieces) = (other.pieces, pieces);
        (Count, other.Count) = (other.Count, Count);
    }

    private void Grow(int capacity) => Array.Resize(ref pieces, Math.Max(capacity + SparePieces, 2 * pieces.Length));
}
