using System.Buffers.Binary;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>
/// Looks through a .shp file before the library does. It makes as many positions as a record claims to have, so one
/// wrong byte could cost gigabytes.
/// </summary>
internal static class ShapeRecords
{
    private const int FileHeadBytes = 100;
    private const int FileTypeOffset = 32;
    private const int RecordHeadBytes = 8;
    private const int PositionBytes = 16;

    // After the shape's type and its bounding box.
    private const int CountsOffset = 36;

    // The last digit of a type. The tens say whether it has levels or measures too.
    private const int NoShape = 0;
    private const int Point = 1;
    private const int MultiPoint = 8;

    /// <summary>Whether every record lies within the file, and has room for all that it counts.</summary>
    public static bool AreSound(ReadOnlySpan<byte> file)
    {
        if (file.Length < FileHeadBytes)
        {
            return false;
        }

        var type = NumberAt(file, FileTypeOffset);
        for (var rest = file[FileHeadBytes..]; rest.Length >= RecordHeadBytes; )
        {
            var contentBytes = 2L * BinaryPrimitives.ReadUInt32BigEndian(rest[4..]);
            rest = rest[RecordHeadBytes..];
            if (contentBytes > rest.Length || !IsSound(rest[..(int)contentBytes], type))
            {
                return false;
            }

            rest = rest[(int)contentBytes..];
        }

        return true;
    }

    private static bool IsSound(ReadOnlySpan<byte> record, long fileType)
    {
        var type = NumberAt(record, 0);
        if (type != fileType)
        {
            return type == NoShape;
        }

        return (type % 10) switch
        {
            NoShape or Point => true,
            MultiPoint => NumberAt(record, CountsOffset) * PositionBytes <= record.Length,
            _ => HasSoundParts(record),
        };
    }

    private static bool HasSoundParts(ReadOnlySpan<byte> record)
    {
        var partCount = NumberAt(record, CountsOffset);
        var positionCount = NumberAt(record, CountsOffset + 4);
        if ((partCount * 4) + (positionCount * PositionBytes) > record.Length)
        {
            return false;
        }

        long lastStart = 0;
        for (var part = 0; part < partCount; part++)
        {
            var start = NumberAt(record, CountsOffset + 8 + (4 * part));
            if (start < lastStart || start > positionCount)
            {
                return false;
            }

            lastStart = start;
        }

        return true;
    }

    /// <returns>Past the end, a number too great to be true.</returns>
    private static long NumberAt(ReadOnlySpan<byte> bytes, int offset) =>
        offset + 4 <= bytes.Length ? BinaryPrimitives.ReadUInt32LittleEndian(bytes[offset..]) : uint.MaxValue;
}
