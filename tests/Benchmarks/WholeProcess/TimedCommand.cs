using System.CommandLine;
using System.Diagnostics;

namespace WaterOpt.Benchmarks.WholeProcess;

internal sealed record Usage(double Seconds, double CpuSeconds, double PeakMegabytes, string Output);

/// <summary>The real command, in a process of its own.</summary>
/// <param name="program">An installed wateropt, or a WaterOpt.Cli.dll.</param>
internal sealed class TimedCommand(string program)
{
    private static readonly TimeSpan SampleInterval = TimeSpan.FromMilliseconds(20);

    public static Option<FileInfo> Option() =>
        new("--cli") { Description = "The command to measure. By default this checkout's is packed and installed." };

    /// <param name="given">Null to pack and install the checkout in the current folder, as the README does.</param>
    public static TimedCommand Of(FileInfo? given, Scratch scratch)
    {
        if (given is not null)
        {
            return new TimedCommand(given.FullName);
        }

        var (packages, tools) = (scratch.PathOf("packages"), scratch.PathOf("tools"));
        Run("dotnet", ["pack", Path.GetFullPath("Cli"), "--output", packages, "-v", "q"]);
        Run("dotnet", ["tool", "install", "WaterOpt.Cli", "--tool-path", tools, "--source", packages]);
        return new TimedCommand(Path.Join(tools, "wateropt"));
    }

    /// <exception cref="InvalidOperationException">It did not design everything, or write every report.</exception>
    public Usage Design(string input, string output, int expectedReports, params string[] options)
    {
        string[] arguments = ["run", input, "--out", output, .. options];
        var isLibrary = program.EndsWith(".dll", StringComparison.OrdinalIgnoreCase);
        var usage = isLibrary ? Run("dotnet", [program, .. arguments]) : Run(program, arguments);
        foreach (var report in new[] { "report.html", "design.xlsx", "design.inp" })
        {
            var found = Directory.EnumerateFiles(output, report, SearchOption.AllDirectories).Count();
            if (found != expectedReports)
            {
                throw new InvalidOperationException(
                    $"There are {found} files named {report}, and not {expectedReports}."
                );
            }
        }

        return usage;
    }

    private static Usage Run(string executable, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        var start = new ProcessStartInfo(executable, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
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

        if (process.ExitCode != 0)
        {
            var line = $"{executable} {string.Join(' ', arguments)}";
            throw new InvalidOperationException(
                $"{line} exited with {process.ExitCode}:\n{output.Result}{error.Result}"
            );
        }

        return new Usage(clock.Elapsed.TotalSeconds, cpu.TotalSeconds, peakBytes / 1e6, output.Result);
    }
}
