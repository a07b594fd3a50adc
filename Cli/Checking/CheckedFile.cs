using System.Text.Json.Serialization;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Infrastructure.Formats.Terrain;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Pipeline.Inputs;

namespace WaterOpt.Cli.Checking;

internal enum CheckStatus
{
    Valid,
    Invalid,
    Ignored,
}

/// <summary>A line of `wateropt check --json`.</summary>
/// <param name="Contents">What a valid file holds, in words.</param>
internal sealed record CheckedFile(
    string File,
    CheckStatus Status,
    string? Contents,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; init; } = 1;

    /// <summary>What a file is meant to be is known by its name, as it is when uploaded.</summary>
    /// <param name="isRefused">Whether the file at a full path is refused on a line of its own.</param>
    public static CheckedFile Of(string path, string? root, Func<string, bool> isRefused) =>
        UploadKinds.Of(Path.GetFileName(path)) switch
        {
            UploadKind.Litter when System.IO.File.Exists(path) => new(path, CheckStatus.Ignored, null, []),
            UploadKind.Study or UploadKind.FolderStudy => Check(path, "a study", file =>
                StudyReader.Read(file).Diagnostics
            ),
            UploadKind.Rates => Check(path, "a schedule of rates", file => RatesReader.Read(file).Diagnostics),
            UploadKind.Norms => Check(path, "design norms", file => NormsReader.Read(file).Diagnostics),
            UploadKind.Terrain => Check(path, "a terrain", TerrainFile.Check),
            _ => OfScheme(path, root, isRefused),
        };

    public static string ContentsOf(Scheme scheme)
    {
        var sources =
            scheme.OtherSources.Count == 0 ? "a source" : Figures.Count(scheme.OtherSources.Count + 1, "source");
        string[] parts =
        [
            $"{Figures.Count(scheme.Nodes.Count, "node")} and {sources}",
            $"{Figures.Length(scheme.Links.Sum(link => link.LengthM))} in {Figures.Count(scheme.Links.Count, "pipe")}",
            Figures.Count(scheme.Catalogue.Count, "size"),
            $"a demand of {Figures.Fixed(scheme.Nodes.Sum(scheme.DemandLps), 2)} L/s",
            scheme.TanksInUse() is null ? "tanks off" : "tanks on",
            scheme.PumpsInUse() is null ? "pumps off" : "pumps on",
        ];
        return string.Join(", ", parts);
    }

    /// <summary>Faulty rates stop a run, but are no fault of a scheme that has prices of its own.</summary>
    private static CheckedFile OfScheme(string path, string? root, Func<string, bool> isRefused)
    {
        var reading = SchemeFile.Read(path, root, CancellationToken.None);
        if (reading.AtRates is { } priced)
        {
            var contents = ContentsOf(priced) + SchemeFile.NormsOf(reading) + SchemeFile.RatesOf(reading);
            return Judged(path, contents, [.. reading.Diagnostics, .. reading.RatesDiagnostics]);
        }

        if (reading.AtOwnPrices is not { } scheme)
        {
            return Judged(path, null, [.. reading.Diagnostics, .. reading.RatesDiagnostics]);
        }

        var isToldElsewhere =
            reading.Rates is { } rates && isRefused(Path.GetFullPath(rates, SchemeFile.TopOf(path, root)));
        var ofRates = reading.RatesDiagnostics.Where(found => found.Severity == Severity.Error && !isToldElsewhere);
        var warnings = ofRates.Select(found => found with { Severity = Severity.Warning });
        return Judged(path, ContentsOf(scheme) + SchemeFile.NormsOf(reading), [.. reading.Diagnostics, .. warnings]);
    }

    private static CheckedFile Check(string path, string contents, Func<Stream, IReadOnlyList<Diagnostic>> read) =>
        Judged(path, contents, InputFile.Read(path, read, problem => [problem]));

    private static CheckedFile Judged(string path, string? contents, IReadOnlyList<Diagnostic> diagnostics) =>
        diagnostics.HasErrors()
            ? new(path, CheckStatus.Invalid, null, diagnostics)
            : new(path, CheckStatus.Valid, contents, diagnostics);
}
