using System.Diagnostics;
using WaterOpt.Support;

namespace WaterOpt.Deployment.Tests;

/// <param name="Output">Standard output and standard error together.</param>
internal sealed record Command(int ExitCode, string Output)
{
    public static Task<Command> RunAsync(string folder, string program, params string[] arguments) =>
        RunAsync(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder });

    public static async Task<Command> RunAsync(ProcessStartInfo start)
    {
        // A build server that outlived the command would hold its output open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["UseSharedCompilation"] = "false";
        start.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1";
        await using var child = new ChildProcess(start);
        return new Command(
            await child.Exited.WaitAsync(TimeSpan.FromMinutes(20), TestContext.Current.CancellationToken),
            child.Output
        );
    }

    public string Succeeded()
    {
        Assert.True(ExitCode == 0, Output);
        return Output;
    }
}
