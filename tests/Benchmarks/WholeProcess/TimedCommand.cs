using System.CommandLine;
using System.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Benchmarks.WholeProcess;

internal sealed record Usage(double Seconds, double CpuSeconds, double PeakMegabytes);

/// <summary>A release build of the real command, and a scratch folder to run it in.</summary>
internal sealed class TimedCommand : IDisposable
{
    private static readonly TimeSpan SampleInterval = TimeSpan.FromMilliseconds(20);

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("wateropt-benchmark-");
    private readonly string program;

    /// <param name="built">The path of WaterOpt.Cli.dll; null to build it from the checkout in the current folder.</param>
    public TimedCommand(FileInfo? built)
    {
        program = built?.FullName ?? PathOf("cli", "WaterOpt.Cli.dll");
        if (built is null)
        {
            Run(["publish", Path.GetFullPath("Cli"), "-c", "Release", "-o", PathOf("cli"), "-v", "q"]);
        }
    }

    public static Option<FileInfo> BuiltOption() =>
        new("--cli") { Description = "A WaterOpt.Cli.dll to measure. By default one is built from this checkout." };

    public string PathOf(params string[] parts) => Path.Combine([scratch.FullName, .. parts]);

    public string Write(Scheme scheme, params string[] parts)
    {
        var path = PathOf(parts);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = File.Create(path);
        SchemeJson.Write(scheme, file);
        return path;
    }

    /// <exception cref="InvalidOperationException">It did not design everything, or did not write every report.</exception>
    public Usage Design(string input, string output, int expectedReports)
    {
        var usage = Run([program, "run", input, "--out", output]);
        foreach (var report in new[] { "report.html", "design.xlsx", "design.inp" })
        {
            if (
                Directory.EnumerateFiles(output, report, SearchOption.AllDirectories).Count() is var found
                && found != expectedReports
            )
            {
                throw new InvalidOperationException(
                    $"There are {found} files named {report}, and not {expectedReports}."
                );
            }
        }

        return usage;
    }

    public void Dispose() => scratch.Delete(recursive: true);

    private static Usage Run(string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var (cpu, peakBytes) = (TimeSpan.Zero, 0L);

        // The system's own high-water mark can be read only while the process lives, so the last sample stands.
        while (!process.WaitForExit(SampleInterval))
        {
            try
            {
                process.Refresh();
                (cpu, peakBytes) = (process.TotalProcessorTime, Math.Max(peakBytes, process.PeakWorkingSet64));
            }
            catch (Exception fault) when (fault is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It ended between the two calls.
            }
        }

        return process.ExitCode == 0
            ? new Usage(clock.Elapsed.TotalSeconds, cpu.TotalSeconds, peakBytes / 1e6)
            : throw new InvalidOperationException(
                $"dotnet {string.Join(' ', arguments)} exited with {process.ExitCode}:\n{output.Result}{error.Result}"
            );
    }
}
