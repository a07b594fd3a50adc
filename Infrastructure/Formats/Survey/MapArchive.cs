using System.IO.Compression;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>A KMZ file or a zip of shapefiles. Its parts are unpacked to memory alone, within a limit.</summary>
internal sealed class MapArchive : IDisposable
{
    private const string Damaged = "The zip file is damaged, cut short or has a password. Pack it again without one.";
    private const int MaxParts = 10_000;

    private readonly ZipArchive zip;
    private readonly Dictionary<string, ZipArchiveEntry> parts;
    private long unpackedBytes;

    private MapArchive(ZipArchive zip)
    {
        this.zip = zip;
        parts = zip
            .Entries.Take(MaxParts + 1)
            .Where(entry => !entry.Name.StartsWith("._", StringComparison.Ordinal))
            .DistinctBy(entry => entry.FullName, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(entry => entry.FullName, StringComparer.OrdinalIgnoreCase);
    }

    /// <returns>Null if the stream is no sound zip file, or holds no map.</returns>
    public static MapArchive? Open(Stream stream)
    {
        if (!FileKinds.Start(stream, 4).AsSpan().SequenceEqual("PK\u0003\u0004"u8))
        {
            return null;
        }

        var zip = ZipOf(stream);
        var archive = zip is null ? null : new MapArchive(zip);
        if (archive is not null && archive.PartsEndingIn(".kml").Count + archive.PartsEndingIn(".shp").Count > 0)
        {
            return archive;
        }

        archive?.Dispose();
        return null;
    }

    public List<string> PartsEndingIn(string extension) =>
        [.. parts.Keys.Where(name => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase))];

    /// <returns>Null if there is no such part.</returns>
    public MemoryStream? Unpack(string name)
    {
        if (!parts.TryGetValue(name, out var entry))
        {
            return null;
        }

        // The stated size can be trusted, as ZipArchive unpacks no more than an entry states.
        if (zip.Entries.Count > MaxParts || entry.Length > InputLimits.MaxBytes - unpackedBytes)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    "",
                    $"The archive is past the limit of {MaxParts:N0} files, or of "
                        + $"{InputLimits.MaxBytes / InputLimits.Megabyte} MB "
                        + $"of maps when unpacked. Pack only the scheme's own points and lines."
                )
            );
        }

        unpackedBytes += entry.Length;
        return LibraryGuard.Run(() => Contents(entry), name, Damaged);
    }

    public void Dispose() => zip.Dispose();

    private static ZipArchive? ZipOf(Stream stream)
    {
        try
        {
            var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            _ = zip.Entries;
            return zip;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static MemoryStream Contents(ZipArchiveEntry entry)
    {
        var bytes = new byte[entry.Length];
        using var packed = entry.Open();
        packed.ReadExactly(bytes);
        return new(bytes, 0, bytes.Length, writable: false, publiclyVisible: true);
    }
}
