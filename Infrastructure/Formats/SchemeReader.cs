using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using WaterOpt.Infrastructure.Formats.Branch;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Json;
using WaterOpt.Infrastructure.Formats.SchemeSheets;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats;

/// <param name="Scheme">Valid; null if any diagnostic is an error.</param>
public sealed record SchemeReading(Scheme? Scheme, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>Reads and validates a scheme in any format that we take, which it tells from the content.</summary>
public static class SchemeReader
{
    public const long MaxBytes = InputLimits.MaxBytes;

    // Stands for the location of a value that the reader has reported, so that validation's word on it can be dropped.
    private const string AlreadyReported = "\0";

    /// <param name="stream">
    /// Seekable. It is read from its start, and left open. Past <see cref="MaxBytes"/>, only its length is asked.
    /// </param>
    public static SchemeReading Read(Stream stream, CancellationToken cancellation = default)
    {
        var (draft, diagnostics) = ReadContext.Run(stream, context => ReadDraft(stream, context), cancellation);
        if (draft?.Scheme is not { } scheme)
        {
            return new(null, diagnostics);
        }

        var findings = SchemeValidator.Validate(scheme, place =>
            draft.WasReported(place) ? AlreadyReported : draft.Locate(place)
        );
        diagnostics =
        [
            .. diagnostics,
            .. findings.Where(finding =>
                !$"{finding.Location}{finding.Message}".Contains(AlreadyReported, StringComparison.Ordinal)
                || !diagnostics.HasErrors()
            ),
        ];
        return new(diagnostics.HasErrors() ? null : scheme, diagnostics);
    }

    private static SchemeDraft ReadDraft(Stream stream, ReadContext context)
    {
        if (InputWorkbook.Is(stream))
        {
            return WorkbookSchemeReader.Read(stream, context);
        }

        FileKinds.RefuseKnownBinaries(stream);
        var utf8 = TextDecoding.ReadUtf8(stream, context);
        if (BranchReader.Is(utf8))
        {
            return BranchReader.Read(utf8, context);
        }

        FileKinds.RefuseKnownTexts(utf8);
        return utf8.AsSpan().TrimStart(" \t\r\n"u8)[0] switch
        {
            (byte)'<' => XmlSchemeReader.Read(utf8, context),
            (byte)'{' or (byte)'[' or (byte)'/' => JsonSchemeReader.Read(utf8, context),
            _ => throw FileKinds.UnknownText(utf8),
        };
    }
}
