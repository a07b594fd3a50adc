using System.CommandLine;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using WaterOpt.LocalHost.Runtime;

namespace WaterOpt.LocalHost.Commands;

/// <summary>
/// One instance of the app, host and worker, in processes of its own so that it can be killed as one in Azure can.
/// </summary>
internal static class InstanceCommand
{
    public const string Name = "instance";
    public const string ReadyPrefix = "Instance ready at ";

    public static Command Create()
    {
        var app = new Argument<string>("app");
        var port = new Argument<int>("port");
        var command = new Command(Name) { app, port };
        command.Hidden = true;
        command.SetAction(
            (parsed, cancellation) => RunAsync(parsed.GetRequiredValue(app), parsed.GetValue(port), cancellation)
        );
        return command;
    }

    private static async Task RunAsync(string appFolder, int port, CancellationToken cancellation)
    {
        var settings = HostSettings.Read(appFolder);
        using var logs = LoggerFactory.Create(logging =>
            logging
                .AddSimpleConsole(console => (console.SingleLine, console.TimestampFormat) = (true, "HH:mm:ss "))
                .SetMinimumLevel(LogLevel.Warning)
                .AddFilter("WaterOpt", LogLevel.Information)
                .AddFilter("Azure", LogLevel.Error)
        );
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var workers = new WorkerSupervisor(
            appFolder,
            settings.GetValue<TimeSpan>($"{HostSettings.HostJson}:functionTimeout"),
            logs
        );

        // Standard input closes when the process that started this one ends, however it ends.
        var orphaned = Task.Factory.StartNew(Console.In.ReadToEnd, TaskCreationOptions.LongRunning);
        var supervising = workers.RunAsync(stop.Token);
        var faults = new FatalFaults();
        var first = await Task.WhenAny(
            supervising,
            ServeAsync(port, settings, workers, faults, logs, stop.Token),
            faults.First,
            orphaned
        );
        await stop.CancelAsync();
        await supervising.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (first.Exception is { } failure)
        {
            await Console.Error.WriteLineAsync(failure.InnerException?.ToString());
        }

        // The extensions would spend a minute handing leases back to storage that is stopping too.
        Environment.Exit(first.IsFaulted ? 1 : 0);
    }

    private static async Task ServeAsync(
        int port,
        IConfiguration settings,
        WorkerSupervisor workers,
        FatalFaults faults,
        ILoggerFactory logs,
        CancellationToken cancellation
    )
    {
        // Release 1.0 has a blob trigger. A benchmark runs that release, and starts its work over HTTP.
        var worker = await workers.Current;
        var functions = worker.Functions.Where(function => function.Trigger.Type != InputBinding.Blob).ToList();
        using var triggers = new TriggerHost(
            settings,
            new FunctionProxies(functions, new Forwarder(workers).InvokeAsync),
            faults,
            logs
        );
        await triggers.StartAsync(cancellation);
        await using var door = FrontDoor.Create(port, settings, functions, triggers, workers);
        await door.StartAsync(cancellation);
        Console.WriteLine(ReadyPrefix + door.Urls.Single());
        await Task.Delay(Timeout.Infinite, cancellation);
    }
}
