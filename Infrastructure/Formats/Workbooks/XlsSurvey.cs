using System.Buffers.Binary;
using OpenMcdf;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Workbooks;

/// <summary>
/// Looks through an Excel 97-2003 file before it is read, for what it is and for its error cells. Record layouts are
/// from [MS-XLS].
/// </summary>
internal static class XlsSurvey
{
    private const int Formula = 0x0006;
    private const int FilePass = 0x002F;
    private const int BoundSheet = 0x0085;
    private const int BoolErr = 0x0205;
    private const int HeaderBytes = 4;

    /// <returns>For each worksheet, in order.</returns>
    public static List<LostCells> Run(Stream stream, ReadContext context)
    {
        using var root = RootStorage.Open(stream, StorageModeFlags.LeaveOpen);
        if (!root.TryOpenStream("Workbook", out var records) && !root.TryOpenStream("Book", out records))
        {
            throw root.ContainsEntry("EncryptedPackage")
                ? InputWorkbook.NeedsPassword()
                : RefusalException.NotAScheme(
                    root.ContainsEntry("WordDocument")
                        ? "a Word document"
                        : "an Office or Windows file with no workbook in it"
                );
        }

        using var buffered = new BufferedStream(records, 1 << 16);
        return Scan(buffered, context);
    }

    private static List<LostCells> Scan(Stream records, ReadContext context)
    {
        var (sheets, sheetsByOffset) = (new List<LostCells>(), new Dictionary<long, LostCells>());
        var (buffer, sheet, isEncrypted, offset) = (new byte[ushort.MaxValue], new LostCells(), false, 0L);
        while (
            records.ReadAtLeast(buffer.AsSpan(0, HeaderBytes), HeaderBytes, throwOnEndOfStream: false) == HeaderBytes
        )
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var (type, size) = (Word(buffer, 0), Word(buffer, 2));
            var data = buffer.AsSpan(0, records.ReadAtLeast(buffer.AsSpan(0, size), size, throwOnEndOfStream: false));
            sheet = sheetsByOffset.GetValueOrDefault(offset, sheet);
            offset += HeaderBytes + size;
            isEncrypted |= type == FilePass;
            if (isEncrypted && type == Formula)
            {
                // Excel encrypts a workbook whose structure is protected, with a password that every reader knows.
                context.Report(
                    InputDiagnostics.Ignored,
                    default,
                    "The workbook is protected, so a formula that ends in an error cannot be told from a blank. "
                        + "Unprotect it, or check its formulas."
                );
                break;
            }

            if (!isEncrypted && type == BoundSheet && data is [_, _, _, _, _, 0, ..])
            {
                sheets.Add(sheetsByOffset[BinaryPrimitives.ReadUInt32LittleEndian(data)] = new());
            }
            else if (!isEncrypted && data.Length > 6 && IsError(type, data[6..]))
            {
                sheet.Add(Word(data, 0) + 1, Word(data, 2) + 1, LostCells.Error);
            }
        }

        return sheets;
    }

    /// <param name="value">What follows the cell's row, column and style.</param>
    private static bool IsError(int type, ReadOnlySpan<byte> value) =>
        (type == BoolErr && value is [_, 1, ..]) || (type == Formula && value is [2, _, _, _, _, _, 0xFF, 0xFF, ..]);

    private static int Word(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadUInt16LittleEndian(bytes[offset..]);
}
