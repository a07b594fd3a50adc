using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>The one place where a text file's bytes become characters.</summary>
internal static partial class TextDecoding
{
    private const int WesternCodePage = 1252;
    private const int SampleBytes = 512;

    // UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(true, true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>
    /// The whole of a seekable stream as valid UTF-8, with no byte-order mark and with no bare CR for a line end.
    /// </summary>
    public static ArraySegment<byte> ReadUtf8(Stream stream, ReadContext context)
    {
        var bytes = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(bytes);

        var encoding = Array.Find(Marked, candidate => bytes.AsSpan().StartsWith(candidate.Preamble));
        var text = new ArraySegment<byte>(bytes)[(encoding?.Preamble.Length ?? 0)..];
        encoding ??= UnmarkedUtf16(text) ?? (Utf8.IsValid(text) ? null : Declared(text));
        if (encoding is not (null or UTF8Encoding))
        {
            text = Encoding.Convert(encoding, Encoding.UTF8, bytes, text.Offset, text.Count);
        }
        else if (!Utf8.IsValid(text))
        {
            text = Repaired(text, context);
        }

        // Editors and converters sometimes add a second mark. DOS ended files with Ctrl+Z.
        while (text.AsSpan().StartsWith(Encoding.UTF8.Preamble))
        {
            text = text[Encoding.UTF8.Preamble.Length..];
        }

        text = text[..text.AsSpan().TrimEnd("\0\u001A \t\r\n"u8).Length];
        ReplaceBareReturns(text);
        return text.Count > 0 ? text : throw RefusalException.Empty();
    }

    public static StreamReader Open(ArraySegment<byte> utf8) =>
        new(
            new MemoryStream(utf8.Array!, utf8.Offset, utf8.Count, writable: false),
            Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false
        );

    private static void ReplaceBareReturns(Span<byte> text)
    {
        for (var found = text.IndexOf((byte)'\r'); found >= 0; found = text.IndexOf((byte)'\r'))
        {
            text[found] = text[found..].StartsWith("\r\n"u8) ? text[found] : (byte)'\n';
            text = text[(found + 1)..];
        }
    }

    /// <summary>Every format starts with mostly ASCII, which in UTF-16 has a zero in every other byte.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> text)
    {
        var pairs = Math.Min(text.Length, SampleBytes) / 2;
        var (even, odd) = (0, 0);
        for (var pair = 0; pair < pairs; pair++)
        {
            even += text[2 * pair] == 0 ? 1 : 0;
            odd += text[(2 * pair) + 1] == 0 ? 1 : 0;
        }

        if (odd > pairs / 2 && even <= pairs / 20)
        {
            return Encoding.Unicode;
        }

        return even > pairs / 2 && odd <= pairs / 20 ? Encoding.BigEndianUnicode : null;
    }

    /// <summary>
    /// Asked only about bytes that are not UTF-8: editors change the encoding and leave the declaration.
    /// </summary>
    private static Encoding? Declared(ReadOnlySpan<byte> text)
    {
        var name = XmlDeclaration()
            .Match(Encoding.Latin1.GetString(text[..Math.Min(text.Length, SampleBytes)]))
            .Groups[1]
            .Value;
        if (name.Equals("ISO-8859-1", StringComparison.OrdinalIgnoreCase))
        {
            return Western();
        }

        return name.Length > 0 ? CodePagesEncodingProvider.Instance.GetEncoding(name) : null;
    }

    /// <summary>
    /// Reads as Windows-1252 whatever is not UTF-8, so that one pasted byte does not garble every Devanagari name.
    /// </summary>
    private static ArraySegment<byte> Repaired(ReadOnlySpan<byte> text, ReadContext context)
    {
        var repaired = new MemoryStream(text.Length);
        var (western, firstBadLine) = (new byte[byte.MaxValue + 1][], 0);
        for (var position = 0; position < text.Length; )
        {
            if (Rune.DecodeFromUtf8(text[position..], out _, out var length) == OperationStatus.Done)
            {
                repaired.Write(text.Slice(position, length));
                position += length;
            }
            else
            {
                firstBadLine = firstBadLine > 0 ? firstBadLine : 1 + text[..position].Count((byte)'\n');
                repaired.Write(
                    western[text[position]] ??= Encoding.Convert(Western(), Encoding.UTF8, [text[position]])
                );
                position++;
            }
        }

        context.Report(
            InputDiagnostics.EncodingAssumed,
            new FilePlace(firstBadLine),
            "Some letters are not in UTF-8, and were read as Windows-1252. Numbers are not affected. "
                + "If names look wrong, save the file as UTF-8."
        );
        return new(repaired.GetBuffer(), 0, (int)repaired.Length);
    }

    private static Encoding Western() => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)["']""")]
    private static partial Regex XmlDeclaration();
}
