using System.Numerics;
using BitMiracle.LibTiff.Classic;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Terrain;

/// <summary>
/// Looks through a TIFF file's tags before the library does. It sets memory aside for whatever counts they state, so
/// one wrong byte could cost gigabytes.
/// </summary>
internal sealed class TiffDirectory(Stream stream)
{
    private const int MaxSideCells = 2_000_000;
    private const int MaxTags = 1000;
    private const int MaxValuesOfOneTag = 8_000_000;

    private readonly Dictionary<TiffTag, (double Count, double Value)> tags = [];
    private readonly bool isBigEndian = FileKinds.Start(stream, 1)[0] == 'M';
    private readonly int offsetBytes = FileKinds.Start(stream, 4).Contains((byte)'+') ? 8 : 4;

    /// <exception cref="InvalidDataException">The counts cannot be true of a file of this length.</exception>
    public void Check()
    {
        var start = Number(offsetBytes, offsetBytes);
        var headBytes = offsetBytes == 8 ? 8 : 2;
        var tagCount = Number(start, headBytes);
        Require(tagCount <= MaxTags);
        for (var index = 0; index < tagCount; index++)
        {
            ReadTag(start + headBytes + (index * (4 + (2 * offsetBytes))));
        }

        var width = Value(TiffTag.IMAGEWIDTH, 0);
        var height = Value(TiffTag.IMAGELENGTH, 0);
        var blockHeight = Value(TiffTag.TILELENGTH, Value(TiffTag.ROWSPERSTRIP, height));
        var blocks = Math.Ceiling(width / Value(TiffTag.TILEWIDTH, width)) * Math.Ceiling(height / blockHeight);
        var listed = tags.GetValueOrDefault(TiffTag.TILEOFFSETS, tags.GetValueOrDefault(TiffTag.STRIPOFFSETS)).Count;
        Require(blocks >= 1 && blocks <= listed);
        Require(blocks * Value(TiffTag.SAMPLESPERPIXEL, 1) <= 4 * MaxValuesOfOneTag);
        if (Math.Max(width, height) > MaxSideCells)
        {
            throw TerrainDiagnostics.TooLarge(
                InvariantText.Of($"The terrain is past the limit of {MaxSideCells:N0} cells a side.")
            );
        }
    }

    private static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException();
        }
    }

    private double Value(TiffTag tag, double otherwise) =>
        tags.TryGetValue(tag, out var found) ? found.Value : otherwise;

    private void ReadTag(double position)
    {
        var valueBytes = (TiffType)Number(position + 2, 2) switch
        {
            TiffType.BYTE => 1,
            TiffType.SHORT => 2,
            TiffType.LONG8 => offsetBytes,
            _ => 4,
        };
        var count = Number(position + 4, offsetBytes);
        Require(count <= Math.Min(stream.Length, MaxValuesOfOneTag));
        Require(tags.TryAdd((TiffTag)Number(position, 2), (count, Number(position + 4 + offsetBytes, valueBytes))));
    }

    // In a double, sums and products of wild numbers cannot overflow.
    private double Number(double position, int byteCount)
    {
        Require(position + byteCount <= stream.Length);
        var bytes = new byte[byteCount];
        stream.Position = (long)position;
        stream.ReadExactly(bytes);
        return (double)new BigInteger(bytes, isUnsigned: true, isBigEndian);
    }
}
