using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Runs;

namespace WaterOpt.Cli.Running;

/// <summary>Prints each result.json as it was stored, which is on one line.</summary>
internal sealed class JsonLines(Stream output, IFileStore reports) : IAsyncDisposable
{
    public async Task WriteAsync(FileOutcome file)
    {
        if (file.Problem is { } problem)
        {
            var status = problem.Code == RunFaults.Failed.Code ? ResultStatus.Failed : ResultStatus.Invalid;
            await StoredJson.WriteAsync(
                output,
                new DesignResult
                {
                    File = file.File,
                    Status = status,
                    Diagnostics = [problem],
                }
            );
            output.WriteByte((byte)'\n');
        }

        if (file.Status is null)
        {
            return;
        }

        var run = ReportLayout.RunFolder(file.File, file.Status.NewestRun);
        var comparison = await reports.FindAsync<Comparison>(run + RunFiles.ComparisonName, default);
        foreach (var folder in comparison?.Rows.Select(row => row.Folder) ?? [""])
        {
            await using var result = await reports.OpenAsync(
                run + RunFiles.InFolder(folder, RunFiles.ResultName),
                default
            );
            if (result is not null)
            {
                await result.Content.CopyToAsync(output);
                output.WriteByte((byte)'\n');
            }
        }
    }

    public ValueTask DisposeAsync() => output.DisposeAsync();
}
