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
        return new ArraySegment<Piece>(block, used - curve.Length, curve.Length);
    }

    public void Dispose()
    {
        blocks.ForEach(rented => ArrayPool<Piece>.Shared.Return(rented));
        blocks.Clear();
        (block, used) = ([], 0);
    }
}
