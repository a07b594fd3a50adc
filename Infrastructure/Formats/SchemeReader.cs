using System.Diagnostics.CodeAnalysis;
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
public sealed record SchemeReading(Scheme? Scheme, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>What the norms changed, in words.</summary>
    public IReadOnlyList<string> NormsChanges { get; init; } = [];

    /// <summary>
    /// The scheme with its existing pipes, even if they are to be replaced. It is the one to convert.
    /// </summary>
    public Scheme? AsWritten { get; init; }
}

/// <summary>Reads and validates a scheme in any format that we take, which it tells from the content.</summary>
public static class SchemeReader
{
    public const long MaxBytes = InputLimits.MaxBytes;

    // Stands for the location of a value that the reader has reported, so that validation's word on it can be dropped.
    private const string AlreadyReported = "\0";

    /// <summary>Reads a scheme that is whole by itself, and is a tree.</summary>
    /// <param name="stream">
    /// Seekable. It is read from its start, and left open. Past <see cref="MaxBytes"/>, only its length is asked.
    /// </param>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "It is released, and no call can fit both overloads.")]
    public static SchemeReading Read(Stream stream, CancellationToken cancellation = default) =>
        Read(stream, new(), SchemeValidator.Validate, cancellation);

    /// <summary>Reads a scheme of any topology under its norms. It is not yet at the prices of the rates.</summary>
    public static SchemeReading Read(Stream stream, SchemeCompanions companions, CancellationToken cancellation)
    {
        return Read(stream, companions, Validate, cancellation);

        IReadOnlyList<Diagnostic> Validate(Scheme scheme, SchemeLocator locator)
        {
            var findings = SchemeValidator.ValidateAnyTopology(scheme, locator);
            var ofBores = companions.Rates?.HasClasses() == true ? [] : BoreCheck.Check(scheme, locator);

            return [.. findings.Count == 0 ? findings : WithoutRepeats(findings, companions), .. ofBores];
        }
    }

    /// <summary>What the norms and rates draw by themselves was said when they were read.</summary>
    private static IEnumerable<Diagnostic> WithoutRepeats(IEnumerable<Diagnostic> findings, SchemeCompanions companions)
    {
        Diagnostic[] known = [.. companions.Norms?.Validate(_ => "") ?? [], .. companions.Rates?.Validate() ?? []];
        return findings.Where(finding =>
            finding.Severity == Severity.Error || !Array.Exists(known, said => said.Message == finding.Message)
        );
    }

    private static SchemeReading Read(
        Stream stream,
        SchemeCompanions companions,
        Func<Scheme, SchemeLocator, IReadOnlyList<Diagnostic>> validate,
        CancellationToken cancellation
    )
    {
        var (draft, diagnostics) = ReadContext.Run(stream, ReadCompleted, cancellation);
        if (draft?.Scheme is not { } written)
        {
            return new(null, diagnostics);
        }

        var scheme = ExistingPipeRule.Apply(written);
        var findings = validate(scheme, place => draft.WasReported(place) ? AlreadyReported : draft.Locate(place));
        var hadErrors = diagnostics.HasErrors();
        diagnostics = [.. diagnostics, .. findings.Where(finding => !hadErrors || !RepeatsReader(finding))];
        return diagnostics.HasErrors()
            ? new(null, diagnostics)
            : new(scheme, diagnostics) { NormsChanges = draft.NormsChanges, AsWritten = written };

        SchemeDraft ReadCompleted(ReadContext context)
        {
            context.IsSupplied = companions.Supply;
            return SchemeCompletion.Complete(ReadDraft(stream, companions, context), companions, context);
        }
    }

    private static bool RepeatsReader(Diagnostic finding) =>
        $"{finding.Location}{finding.Message}".Contains(AlreadyReported, StringComparison.Ordinal);

    private static SchemeDraft ReadDraft(Stream stream, SchemeCompanions companions, ReadContext context)
    {
        var bareFiles = new BareFileReader(companions, context);
        if (bareFiles.ReadArchive(stream) is { } map)
        {
            return map;
        }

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

        if (bareFiles.ReadText(utf8) is { } network)
        {
            return network;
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
