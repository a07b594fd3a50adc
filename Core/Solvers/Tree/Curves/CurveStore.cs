using System.Buffers;

namespace WaterOpt.Core.Solvers.Tree.Curves;

/// <summary>Keeps finished curves end to end in pooled blocks, until the design has been read back from them.</summary>
internal sealed class CurveStore : IDisposable
{
    private const int FirstBlockPieces = 1 << 12;
    private const int LargestBlockPieces = 1 << 18;

    private readonly List<Piece[]> blocks = [];
    private Piece[] block = [];
    private int used;

    public long PieceCount { get; private set; }

    /// <summary>
    /// The memory in use since it was last emptied, in pieces. A curve's entry in a list counts as a few.
    /// </summary>
    public long PiecesHeld { get; private set; }

    /// <summary>How often it has been emptied. A curve is good only while this stays the same.</summary>
    public int Generation { get; private set; }

    public ArraySegment<Piece> Keep(ReadOnlySpan<Piece> curve)
    {
        if (used + curve.Length > block.Length)
        {
            block = ArrayPool<Piece>.Shared.Rent(
                Math.Max(curve.Length, Math.Clamp(2 * block.Length, FirstBlockPieces, LargestBlockPieces))
            );
            blocks.Add(block);
            used = 0;
        }

        curve.CopyTo(block.AsSpan(used));
        used += curve.Length;
        PieceCount += curve.Length;
        PiecesHeld += curve.Length + 4;
        return new ArraySegment<Piece>(block, used - curve.Length, curve.Length);
    }

    /// <summary>Empties it. It can be used again.</summary>
    public void Dispose()
    {
        blocks.ForEach(rented => ArrayPool<Piece>.Shared.Return(rented));
        blocks.Clear();
        (block, used, PiecesHeld) = ([], 0, 0);
        Generation++;
    }
}
