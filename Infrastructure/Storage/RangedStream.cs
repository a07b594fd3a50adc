namespace WaterOpt.Infrastructure.Storage;

/// <summary>
/// Reads a remote file a block at a time, and keeps the latest blocks. The storage SDK's own stream keeps only one, so
/// a reader that goes back and forth, as between a TIFF's index and its tiles, would fetch the same bytes many times.
/// </summary>
/// <param name="fetch">Fills the array from the offset in the file.</param>
internal sealed class RangedStream(long length, Action<long, byte[]> fetch) : Stream
{
    public const int BlockBytes = 256 << 10;
    private const int BlocksKept = 64;

    private readonly OrderedDictionary<long, byte[]> blocksByStart = [];

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            field = value;
        }
    }

    /// <summary>Fills the buffer unless the file ends, since some readers take a short read for damage.</summary>
    public override int Read(Span<byte> buffer)
    {
        var filled = 0;
        while (filled < buffer.Length && Position < length)
        {
            var withinBlock = (int)(Position % BlockBytes);
            var available = BlockAt(Position - withinBlock).AsSpan(withinBlock);
            var count = Math.Min(available.Length, buffer.Length - filled);
            available[..count].CopyTo(buffer[filled..]);
            filled += count;
            Position += count;
        }

        return filled;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => length + offset,
        };
        return Position;
    }

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private byte[] BlockAt(long start)
    {
        if (blocksByStart.TryGetValue(start, out var kept))
        {
            return kept;
        }

        var block = new byte[Math.Min(BlockBytes, length - start)];
        fetch(start, block);
        if (blocksByStart.Count == BlocksKept)
        {
            blocksByStart.RemoveAt(0);
        }

        blocksByStart.Add(start, block);
        return block;
    }
}
