using System.Globalization;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Terrain;

/// <summary>
/// The cells of a terrain. Only the strips or tiles that are asked about are read, and a few are kept.
/// </summary>
internal sealed partial class Raster
{
    public const int MaxBlockBytes = 128 * InputLimits.Megabyte;
    public const long MaxUnpackedBytes = 8192L * InputLimits.Megabyte;

    private const int KeptBytes = 128 * InputLimits.Megabyte;
    private const int GdalMetadataTag = 42112;
    private const int GdalNoDataTag = 42113;

    private readonly TiffFile file;
    private readonly Func<byte[], int, double> sampleAt;
    private readonly int cellBytes;
    private readonly int blockWidth;
    private readonly int blockHeight;
    private readonly double noData;
    private readonly double scale;
    private readonly double offset;
    private readonly Dictionary<int, byte[]?> blocks = [];
    private readonly Queue<int> blocksByAge = [];
    private long unpackedBytes;

    public Raster(TiffFile file)
    {
        this.file = file;
        Width = file.Number(TiffTag.IMAGEWIDTH);
        Height = file.Number(TiffTag.IMAGELENGTH);
        var bits = file.Number(TiffTag.BITSPERSAMPLE);
        var bands = file.Number(TiffTag.SAMPLESPERPIXEL);
        var isInterleaved = file.Number(TiffTag.PLANARCONFIG) != (int)PlanarConfig.SEPARATE;
        RefuseOtherImages(bands);
        sampleAt = SampleReader((SampleFormat)file.Number(TiffTag.SAMPLEFORMAT), bits);
        cellBytes = bits / 8 * (isInterleaved ? bands : 1);
        blockWidth = file.IsTiled ? file.Number(TiffTag.TILEWIDTH) : Width;
        blockHeight = file.IsTiled
            ? file.Number(TiffTag.TILELENGTH)
            : (int)Math.Min((uint)file.Number(TiffTag.ROWSPERSTRIP), (uint)Height);
        CheckSize();

        noData = NumberIn(file.Text(GdalNoDataTag)) ?? double.NaN;
        var items = MetadataItem().Matches(file.Text(GdalMetadataTag)).ToLookup(item => item.Groups["role"].Value);
        scale = NumberIn(items["scale"].FirstOrDefault()?.Groups["value"].Value) ?? 1;
        offset = NumberIn(items["offset"].FirstOrDefault()?.Groups["value"].Value) ?? 0;
    }

    public int Width { get; }

    public int Height { get; }

    private int BlockBytes => blockWidth * blockHeight * cellBytes;

    /// <summary>NaN where there is no data.</summary>
    public double this[int column, int row]
    {
        get
        {
            if (BlockOf(column, row) is not { } block)
            {
                return double.NaN;
            }

            var cell = (row % blockHeight * blockWidth) + (column % blockWidth);
            var sample = sampleAt(block, cell * cellBytes);

            // The mark is written in decimal, so it matches a sample of single precision only in that precision.
            return (float)sample == (float)noData ? double.NaN : offset + (scale * sample);
        }
    }

    private static double? NumberIn(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static Func<byte[], int, double> SampleReader(SampleFormat format, int bits) =>
        (format, bits) switch
        {
            (SampleFormat.INT, 16) => (bytes, start) => BitConverter.ToInt16(bytes, start),
            (SampleFormat.INT, 32) => (bytes, start) => BitConverter.ToInt32(bytes, start),
            (SampleFormat.UINT, 16) => (bytes, start) => BitConverter.ToUInt16(bytes, start),
            (SampleFormat.UINT, 32) => (bytes, start) => BitConverter.ToUInt32(bytes, start),
            (SampleFormat.IEEEFP, 32) => (bytes, start) => BitConverter.ToSingle(bytes, start),
            (SampleFormat.IEEEFP, 64) => BitConverter.ToDouble,
            (_, <= 8) => throw Picture(),
            _ => throw TerrainDiagnostics.Refusal(
                "The terrain's cells hold a kind of number that is not read. In QGIS, export it as Float32."
            ),
        };

    private static RefusalException Picture() =>
        TerrainDiagnostics.Refusal(
            "The terrain holds colours or shades, not ground levels. Give the elevation model (DEM) itself: in QGIS, "
                + "export it as raw data, not as a rendered image."
        );

    private void RefuseOtherImages(int bands)
    {
        // A second band is a mask.
        if (bands is not (1 or 2))
        {
            throw Picture();
        }

        if (!file.CanBeUnpacked)
        {
            throw TerrainDiagnostics.Refusal(
                "The terrain is compressed in a way that is not read, such as ZSTD or LERC. "
                    + "In QGIS, export it with DEFLATE, LZW or no compression."
            );
        }
    }

    private void CheckSize()
    {
        if (blockWidth < 1 || blockHeight < 1 || (double)blockWidth * blockHeight * cellBytes > MaxBlockBytes)
        {
            throw TerrainDiagnostics.TooLarge(
                $"The terrain is stored in pieces past the limit of {MaxBlockBytes / InputLimits.Megabyte} MB."
            );
        }
    }

    private byte[]? BlockOf(int column, int row)
    {
        var blocksAcross = ((Width - 1) / blockWidth) + 1;
        var index = (row / blockHeight * blocksAcross) + (column / blockWidth);
        if (blocks.TryGetValue(index, out var block))
        {
            return block;
        }

        // A level needs four cells, which may lie in four blocks.
        if (blocks.Count >= Math.Max(4, KeptBytes / BlockBytes))
        {
            blocks.Remove(blocksByAge.Dequeue());
        }

        unpackedBytes += BlockBytes;
        if (unpackedBytes > MaxUnpackedBytes)
        {
            throw TerrainDiagnostics.TooLarge(
                $"The routes need more than {MaxUnpackedBytes / InputLimits.Megabyte} MB of terrain, which is "
                    + $"the limit."
            );
        }

        // The last strip may be short, but a tile never is.
        var rows = file.IsTiled ? blockHeight : Math.Min(blockHeight, Height - (index * blockHeight));
        blocksByAge.Enqueue(index);
        return blocks[index] = file.Block(index, rows * blockWidth * cellBytes);
    }

    [GeneratedRegex("""sample="0" role="(?<role>scale|offset)">(?<value>[^<]*)""")]
    private static partial Regex MetadataItem();
}
