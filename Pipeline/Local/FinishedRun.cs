using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Pipeline.Local;

/// <summary>A run as it is stored among the reports.</summary>
public sealed class FinishedRun
{
    private readonly IFileStore reports;

    internal FinishedRun(IFileStore reports, SchemeStatus status)
    {
        this.reports = reports;
        Status = status;
    }

    public SchemeStatus Status { get; }

    /// <summary>Among the reports, with its closing slash.</summary>
    public string Folder => ReportLayout.RunFolder(Status.File, Status.NewestRun);

    /// <summary>The few that a summary has room for: the gravest first, and no flood of one kind.</summary>
    public static IReadOnlyList<Diagnostic> Gravest(IEnumerable<Diagnostic> diagnostics) =>
        RunFiles.Gravest(diagnostics);

    /// <summary>The base's; null for a file that is no scheme, such as sound rates.</summary>
    public Task<DesignResult?> ResultAsync(CancellationToken cancellation) =>
        reports.FindAsync<DesignResult>(Folder + RunFiles.ResultName, cancellation);

    /// <summary>Null if there was only the base.</summary>
    public Task<Comparison?> ComparisonAsync(CancellationToken cancellation) =>
        reports.FindAsync<Comparison>(Folder + RunFiles.ComparisonName, cancellation);

    /// <summary>Copies each result.json, which is on one line, and ends the line. The base comes first.</summary>
    public async Task CopyResultsAsync(Stream output, CancellationToken cancellation)
    {
        var comparison = await ComparisonAsync(cancellation);
        foreach (var variantFolder in comparison?.Rows.Select(row => row.Folder) ?? [""])
        {
            var path = Folder + RunFiles.InFolder(variantFolder, RunFiles.ResultName);
            await using var result = await reports.OpenAsync(path, cancellation);
            if (result is not null)
            {
                await result.Content.CopyToAsync(output, cancellation);
                output.WriteByte((byte)'\n');
            }
        }
    }
}
