namespace WaterOpt.Infrastructure.Storage;

/// <summary>Gathers what is written: in memory while it is small, and then in a temporary file.</summary>
internal sealed class Spool : Stream
{
    public const int MostBytesInMemory = 4 << 20;

    /// <summary>All that has been written so far.</summary>
    public Stream Content { get; private set; } = new MemoryStream();

    public override bool CanRead => false;

    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => Content.Length;

    public override long Position
    {
        get => Content.Position;
        set => Content.Position = value;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        MakeRoomFor(Position + buffer.Length);
        Content.Write(buffer);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        MakeRoomFor(Position + buffer.Length);
        return Content.WriteAsync(buffer, cancellationToken);
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override void Flush() => Content.Flush();

    public override Task FlushAsync(CancellationToken cancellationToken) => Content.FlushAsync(cancellationToken);

    public override long Seek(long offset, SeekOrigin origin) => Content.Seek(offset, origin);

    public override void SetLength(long value)
    {
        MakeRoomFor(value);
        Content.SetLength(value);
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            Content.Dispose();
        }

        base.Dispose(disposing);
    }

    private void MakeRoomFor(long bytes)
    {
        if (bytes <= MostBytesInMemory || Content is not MemoryStream memory)
        {
            return;
        }

        Content = new FileStream(
            Path.Combine(Path.GetTempPath(), $"wateropt-{Guid.NewGuid():N}"),
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            bufferSize: 1 << 16,
            FileOptions.DeleteOnClose
        );
        memory.WriteTo(Content);
        Content.Position = memory.Position;
    }
}
