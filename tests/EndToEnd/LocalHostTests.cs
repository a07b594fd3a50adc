using System.Diagnostics;
using System.Text.RegularExpressions;
using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.EndToEnd;

/// <summary>Runs the local host's own command, as a user does.</summary>
public sealed class LocalHostTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Drop_publishes_the_app_downloads_the_reports_and_leaves_nothing_running()
    {
        await using var host = Start(
            app: null,
            "--drop",
            Repository.PathOf("examples", "three-villages.json"),
            "--out",
            "reports"
        );
        var started = new ProcessFamily(host.Id);

        // A build can take any time on a busy machine, so the test's patience starts when it is over.
        while (!host.Exited.IsCompleted && !host.Output.Contains("Starting Azurite"))
        {
            started.Look();
            await Task.Delay(TimeSpan.FromSeconds(1), Wait.Token);
        }

        await Wait.UntilAsync(() =>
        {
            started.Look();
            return host.Exited.IsCompleted;
        });

        Assert.True(await host.Exited == 0, host.Output);
        await Wait.UntilAsync(() => started.Look() == 0);
        var status = Read<SchemeStatus>("reports", "three-villages.json", "status.json");
        Samples.AssertLeastCost(
            Samples.Small,
            Read<DesignResult>("reports", "three-villages.json", status.Run, "result.json").Cost.TotalRs
        );
        Assert.True(File.Exists(_folder.PathOf("reports", "three-villages.json", status.Run, "report.html")));
        Assert.Contains("three-villages.json: optimal.", host.Output);
        Assert.True(
            started.EverSeen >= 4 || !OperatingSystem.IsLinux(),
            "Azurite, the host and the worker were never seen."
        );
    }

    [Theory]
    [InlineData("dry.json", 3, RunState.Infeasible)]
    [InlineData("alone.study.json", 2, RunState.Invalid)]
    public async Task Drop_exits_with_the_codes_of_the_command_line(string name, int exitCode, RunState state)
    {
        await File.WriteAllBytesAsync(
            _folder.PathOf(name),
            exitCode == 3 ? Samples.Dry.Bytes() : """{ "network": "absent.json" }""".Bytes(),
            Wait.Token
        );
        await using var host = Start(await Site.AppFolder, "--drop", name);

        Assert.True(await host.Exited.WaitAsync(Wait.Patience, Wait.Token) == exitCode, host.Output);
        Assert.Equal(state, Read<SchemeStatus>("out", name, "status.json").State);
    }

    [Theory]
    [InlineData("There is no file", "--drop", "absent.xml")]
    [InlineData("lock or system file", "--drop", "~$khardi.xlsx")]
    [InlineData("--drop", "--drop")]
    [InlineData("goes with --drop", "--out", "reports")]
    public async Task A_mistaken_command_is_refused_before_anything_starts(string message, params string[] arguments)
    {
        await File.WriteAllTextAsync(_folder.PathOf("~$khardi.xlsx"), "", Wait.Token);
        await using var host = Start(await Site.AppFolder, arguments);

        Assert.Equal(2, await host.Exited.WaitAsync(Wait.Patience, Wait.Token));
        Assert.Contains(message, host.Output);
        Assert.DoesNotContain("Publishing", host.Output);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public async Task It_stays_up_notices_uploads_and_takes_its_processes_with_it(string signal)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The processes are found in /proc.");
        await using var host = Start(await Site.AppFolder, "--free-ports");
        await Wait.UntilAsync(() => host.Exited.IsCompleted || host.Output.Contains("Ctrl-C"));
        var storage = new AgencyStorage(Regex.Match(host.Output, @"Connection string: (\S+)").Groups[1].Value);

        await storage.UploadAsync("nashik/hill-villages.json", new MemoryStream(Samples.Small.Bytes()), Wait.Token);

        await Wait.UntilAsync(async () =>
            await storage.StatusAsync("nashik/hill-villages.json", Wait.Token) is { IsFinished: true }
        );
        var printedAddress = Regex.Match(host.Output, @"curl '(\S+)'").Groups[1].Value;
        Samples.AssertDesigned(
            Samples.Small,
            StoredJson.Read<SchemeStatus>(await SiteHttp.Client.GetStreamAsync(printedAddress, Wait.Token))
        );
        var started = new ProcessFamily(host.Id);
        Assert.Equal(4, started.Look());

        await ChildProcess.RunAsync(new ProcessStartInfo("sh", ["-c", $"kill -{signal} {host.Id}"]), Wait.Token);

        Assert.Equal(signal == "TERM" ? 0 : 128 + 9, await host.Exited.WaitAsync(Wait.Patience, Wait.Token));
        await Wait.UntilAsync(() => started.Look() == 0);
    }

    private ChildProcess Start(string? app, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(AppInstance).Assembly.Location, .. arguments])
        {
            WorkingDirectory = _folder.Path,
        };
        if (app is not null)
        {
            start.Environment[PublishedApp.Variable] = app;
        }

        return new ChildProcess(start);
    }

    private T Read<T>(params string[] path)
    {
        using var file = File.OpenRead(_folder.PathOf(path));
        return StoredJson.Read<T>(file);
    }
}
