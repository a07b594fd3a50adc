using System.Diagnostics;
using System.Text;

namespace WaterOpt.Cli.Tests;

internal sealed record Finished(int ExitCode, string Output, string Error);

/// <summary>Runs the real command in a process of its own.</summary>
internal static class Wateropt
{
    public static Task<Finished> RunAsync(string workingFolder, params string[] arguments) =>
        RunAsync(StartInfo(workingFolder, arguments));

    public static async Task<Finished> RunAsync(ProcessStartInfo start)
    {
        using var process = Process.Start(start);
        return await FinishAsync(process);
    }

    public static ProcessStartInfo StartInfo(string workingFolder, params string[] arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "WaterOpt.Cli.dll"), .. arguments])
        {
            WorkingDirectory = workingFolder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

    public static async Task<Finished> FinishAsync(Process process)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var output = process.StandardOutput.ReadToEndAsync(cancellation);
        var error = process.StandardError.ReadToEndAsync(cancellation);
        try
        {
            await process.WaitForExitAsync(cancellation).WaitAsync(TimeSpan.FromMinutes(5), cancellation);
        }
        finally
        {
            process.Kill();
        }

        return new Finished(process.ExitCode, await output, await error);
    }
}
