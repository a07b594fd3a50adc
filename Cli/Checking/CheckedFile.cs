using System.Text.Json.Serialization;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Formats.Studies;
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

    /// <summary>A study or rates file is known by its name, as it is when uploaded.</summary>
    public static CheckedFile Of(string path) =>
        Litter.IsLitter(Path.GetFileName(path)) && System.IO.File.Exists(path)
            ? new(path, CheckStatus.Ignored, null, [])
            : InputFile.Read(
                path,
                file => Check(path, file),
                problem => new(path, CheckStatus.Invalid, null, [problem])
            );

    public static string ContentsOf(Scheme scheme) =>
        $"{Figures.Count(scheme.Nodes.Count, "node")} and a source, "
        + $"{Figures.Length(scheme.Links.Sum(link => link.LengthM))} in "
        + $"{Figures.Count(scheme.Links.Count, "pipe")}, "
        + $"{Figures.Count(scheme.Catalogue.Count, "size")}, a demand of "
        + $"{Figures.Fixed(scheme.Nodes.Sum(scheme.DemandLps), 2)} L/s, "
        + $"tanks {(scheme.TanksInUse() is null ? "off" : "on")}, pumps {(scheme.PumpsInUse() is null ? "off" : "on")}";

    private static CheckedFile Check(string path, Stream file)
    {
        var (contents, diagnostics) = UploadKinds.Of(Path.GetFileName(path)) switch
        {
            UploadKind.Study or UploadKind.FolderStudy => ("a study", StudyReader.Read(file).Diagnostics),
            UploadKind.Rates => ("a schedule of rates", RatesReader.Read(file).Diagnostics),
            _ => SchemeReader.Read(file) is var reading && reading.Scheme is { } scheme
                ? (ContentsOf(scheme), reading.Diagnostics)
                : (null, reading.Diagnostics),
        };
        return diagnostics.HasErrors()
            ? new(path, CheckStatus.Invalid, null, diagnostics)
            : new(path, CheckStatus.Valid, contents, diagnostics);
    }
}
