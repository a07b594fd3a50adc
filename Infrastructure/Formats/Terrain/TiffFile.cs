using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Text;
using BitMiracle.LibTiff.Classic;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Terrain;

/// <summary>
/// The first image of a TIFF file, by tags and blocks. It hides the library, and its ways of failing.
/// </summary>
internal sealed class TiffFile : IDisposable
{
    private const string Damaged =
        "The terrain is damaged or cut short. Check that it opens in QGIS, export it again, and copy it whole.";

    private readonly OpenStream source = new();
    private readonly Tiff tiff;
    private readonly long streamBytes;
    private long[]? packedBytes;

    // By default the library prints its complaints. Every one that matters also shows in what it returns.
    static TiffFile() => Tiff.SetErrorHandler(new Silence());

    public TiffFile(Stream stream)
    {
        if (!FileKinds.IsTiff(stream))
        {
            throw TerrainDiagnostics.Refusal("The terrain is not a TIFF file. In QGIS, export it as a GeoTIFF.");
        }

        tiff = Guarded(() =>
        {
            new TiffDirectory(stream).Check();
            stream.Position = 0;
            return Tiff.ClientOpen("", "r", stream, source) ?? throw new InvalidDataException();
        });
        streamBytes = stream.Length;
    }

    public bool IsTiled => tiff.IsTiled();

    public bool CanBeUnpacked => tiff.IsCodecConfigured((Compression)Number(TiffTag.COMPRESSION));

    /// <returns>0 if the tag is absent and has no default.</returns>
    public int Number(TiffTag tag) => Guarded(() => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 0);

    /// <summary>The values of a tag that the library does not interpret; none if it is absent.</summary>
    public T[] Values<T>(int tag)
        where T : struct =>
        Guarded(() => MemoryMarshal.Cast<byte, T>(tiff.GetField((TiffTag)tag)?[^1].GetBytes() ?? []).ToArray());

    public string Text(int tag) => Encoding.Latin1.GetString(Values<byte>(tag)).TrimEnd('\0');

    /// <summary>A strip or a tile, unpacked and in this machine's byte order; null if the file leaves it out.</summary>
    public byte[]? Block(int index, int byteCount) =>
        Guarded(() =>
        {
            packedBytes ??= tiff.GetField(TiffTag.STRIPBYTECOUNTS)[0].TolongArray();
            if (packedBytes[index] == 0)
            {
                return null;
            }

            if (packedBytes[index] > Math.Min(streamBytes, (2L * byteCount) + InputLimits.Megabyte))
            {
                throw new InvalidDataException();
            }

            var bytes = new byte[byteCount];
            var count = IsTiled
                ? tiff.ReadEncodedTile(index, bytes, 0, byteCount)
                : tiff.ReadEncodedStrip(index, bytes, 0, byteCount);
            return count == byteCount ? bytes : throw new InvalidDataException();
        });

    public void Dispose() => tiff.Dispose();

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return LibraryGuard.Run(read, TerrainDiagnostics.File, Damaged);
        }
        finally
        {
            source.Fault?.Throw();
        }
    }

    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }

    private sealed class OpenStream : TiffStream
    {
        /// <summary>A failure of the disk or the network, which the library would blame on the file.</summary>
        public ExceptionDispatchInfo? Fault { get; private set; }

        public override int Read(object clientData, byte[] buffer, int offset, int count)
        {
            var wanted = buffer.AsSpan(offset, count);
            try
            {
                // The library takes a short read for the end of the file, and a blob's stream makes short reads.
                return ((Stream)clientData).ReadAtLeast(wanted, count, throwOnEndOfStream: false);
            }
            catch (Exception exception)
            {
                Fault = ExceptionDispatchInfo.Capture(exception);
                throw;
            }
        }

        // A damaged file points anywhere, and streams differ in how they object to that.
        public override long Seek(object clientData, long offset, SeekOrigin origin) =>
            offset < 0 || offset > Size(clientData) ? -1 : base.Seek(clientData, offset, origin);

        public override void Close(object clientData) { }
    }
}
