using System.Diagnostics;
using System.Reflection;
using WaterOpt.Support;

namespace WaterOpt.LocalHost.Stack;

internal static class PublishedApp
{
    /// <summary>
    /// Names the folder of an app that is already published, such as an unpacked deployment zip, to run in place of the
    /// checkout's.
    /// </summary>
    public const string Variable = "WATEROPT_APP";

    /// <summary>The full path of a folder that must hold a published app.</summary>
    public static string At(string folder)
    {
        if (!File.Exists(Path.Combine(folder, "worker.config.json")))
        {
            throw new InvalidOperationException(
                $"'{folder}' holds no published Functions app. Name the output of 'dotnet publish Functions'."
            );
        }

        return Path.GetFullPath(folder);
    }

    /// <summary>Publishes Functions for this machine, and gives the folder.</summary>
    public static async Task<string> EnsureAsync(CancellationToken cancellation)
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } given)
        {
            return At(given);
        }

        await Console.Error.WriteLineAsync("Publishing the Functions app...");

        // In the local host's own configuration the libraries are already built.
        var configuration = typeof(PublishedApp)
            .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!
            .Configuration;
        var folder = Repository.PathOf("artifacts", "local-host", configuration);
        using var turn = await FileLock.TakeAsync(folder + ".lock", cancellation);

        // A build server would outlive the local host.
        string[] arguments =
        [
            "publish",
            Repository.PathOf("Functions"),
            "--configuration",
            configuration,
            "--output",
            folder,
            "--disable-build-servers",
            "--verbosity",
            "quiet",
        ];
        await ChildProcess.RunAsync(
            new ProcessStartInfo("dotnet", arguments) { Environment = { ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1" } },
            cancellation
        );
        return folder;
    }
}
