using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using WaterOpt.Cli.Engine;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Rigging;

/// <summary>The pipeline as the cloud runs it, on the embedded engine and three folders.</summary>
internal sealed class Rig : TimeProvider, IOrchestrationEngine, ILogger, IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);
    public static readonly PipelineSettings Quick = new()
    {
        RetryAttempts = 3,
        RetryDelaySeconds = 0.002,
        StudyWaitSeconds = 0,
        WholeRunSeconds = Patience.TotalSeconds,
    };

    /// <summary>Even a small run is taken step by step, as a large one is.</summary>
    public static readonly PipelineSettings Stepwise = Quick with { WholeRunSeconds = 0 };

    private readonly TemporaryFolder folder = new();

    private Rig(PipelineSettings settings)
    {
        (Networks, Reports, Work) = (
            new(folder.PathOf("networks")),
            new(folder.PathOf("reports")),
            new(folder.PathOf("work"))
        );
        Configure(settings);
    }

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public FaultyStore Networks { get; }

    public FaultyStore Reports { get; }

    public FaultyStore Work { get; }

    public EmbeddedEngine Engine { get; private set; }

    public Activities Activities { get; private set; }

    public Operations Operations { get; private set; }

    /// <summary>Wraps every activity: its name, its input, and the call itself.</summary>
    public Func<string, JsonElement, Func<Task<JsonElement>>, Task<JsonElement>> AroundStep { get; set; } =
        (_, _, run) => run();

    public ConcurrentQueue<string> Steps { get; } = new();

    public ConcurrentQueue<(string Event, LogLevel Level, string Text)> Logged { get; } = new();

    public TimeSpan ClockShift { get; set; }

    public static async Task<Rig> StartAsync(PipelineSettings settings = null)
    {
        var rig = new Rig(settings ?? Quick);
        await rig.ReplaceEngineAsync();
        return rig;
    }

    public void Configure(PipelineSettings settings)
    {
        var host = new PipelineHost(Networks, Reports, Work, settings.Checked(), this, this);
        (Activities, Operations) = (new Activities(host), new Operations(host));
    }

    /// <summary>Loses the task hub, and every orchestration in it.</summary>
    public async Task ReplaceEngineAsync()
    {
        Engine?.Dispose();
        Engine = await EmbeddedEngine.StartAsync(
            (name, input, token) =>
            {
                Steps.Enqueue(name);
                return AroundStep(name, input, () => Activities.RunAsync(name, input, token));
            },
            stepsAtOnce: 16
        );
    }

    public Gate HoldBefore(string step)
    {
        var gate = new Gate();
        AroundStep = async (name, _, run) =>
        {
            await (name == step ? gate.PassAsync() : Task.CompletedTask);
            return await run();
        };
        return gate;
    }

    public void Put(string path, string content)
    {
        var full = Path.Join(Networks.Root, path);
        Directory.CreateDirectory(Path.GetDirectoryName(full));
        File.WriteAllText(full, content);
    }

    public void Delete(string path) => File.Delete(Path.Join(Networks.Root, path));

    /// <summary>Delivers an upload's event, and ends with the orchestration that it starts, if any.</summary>
    public async Task Notify(string path)
    {
        var engine = new Watched(this);
        await Operations.OnUploadAsync(engine, path, Token);
        await (engine.Instance is null ? Task.CompletedTask : EndOf(engine.Instance));
    }

    public async Task<SchemeStatus> UploadAsync(string path, string content)
    {
        Put(path, content);
        await Notify(path);
        return Status(path);
    }

    public async Task<Portfolio> PortfolioAsync(string prefix = "")
    {
        var start = await Operations.StartPortfolioAsync(this, prefix, Token);
        Assert.True(start.Started);
        await EndOf(start.Status.Instance);
        Assert.Equal(
            PortfolioState.Completed,
            (await Operations.PortfolioStatusAsync(this, start.Status.Run, Token)).State
        );
        return Read<Portfolio>($"{start.Status.Folder}/portfolio.json");
    }

    public Task EndOf(string instance) => Engine.OutputAsync(instance, Token).WaitAsync(Patience, Token);

    public SchemeStatus Status(string path) => Read<SchemeStatus>(ReportLayout.StatusOf(path));

    public string[] RunsOf(string path) =>
        [
            .. Directory
                .GetDirectories(Path.Join(Reports.Root, ReportLayout.FolderOf(path)))
                .Select(Path.GetFileName)
                .Order(StringComparer.Ordinal),
        ];

    public string PathIn(SchemeStatus run, string name) =>
        Path.Join(Reports.Root, ReportLayout.RunFolder(run.File, run.NewestRun), name);

    public DesignResult Result(SchemeStatus run, string variantFolder = "") =>
        Read<DesignResult>($"{ReportLayout.RunFolder(run.File, run.NewestRun)}{variantFolder}/result.json");

    public Comparison ComparisonOf(SchemeStatus run) =>
        Read<Comparison>(ReportLayout.RunFolder(run.File, run.NewestRun) + "comparison.json");

    public T Read<T>(string report)
    {
        using var file = File.OpenRead(Path.Join(Reports.Root, report));
        return StoredJson.Read<T>(file);
    }

    public async Task UntilAsync(Func<bool> condition)
    {
        for (var since = GetTimestamp(); !condition(); await Task.Delay(10, Token))
        {
            Assert.True(GetElapsedTime(since) < Patience, "It never happened.");
        }
    }

    public Task UntilStateAsync(string path, RunState state) =>
        UntilAsync(() =>
            File.Exists(Path.Join(Reports.Root, ReportLayout.StatusOf(path))) && Status(path).State == state
        );

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + ClockShift;

    public Task StartAsync(string orchestration, string instance, object input, CancellationToken cancellation) =>
        Engine.StartAsync(orchestration, instance, input, cancellation);

    public Task<InstanceState> StateAsync(string instance, CancellationToken cancellation) =>
        Engine.StateAsync(instance, cancellation);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter
    ) => Logged.Enqueue((eventId.Name, logLevel, formatter(state, exception)));

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable BeginScope<TState>(TState state) => null;

    /// <summary>
    /// Every test also shows that uploads are never written to, and that no file of a run is written twice.
    /// </summary>
    public void Dispose()
    {
        Engine.Dispose();
        folder.Dispose();
        Assert.Empty(Networks.Writes);
        Assert.Distinct(Reports.Writes.Where(path => !path.EndsWith("/status.json", StringComparison.Ordinal)));
    }

    private sealed class Watched(Rig rig) : IOrchestrationEngine
    {
        public string Instance { get; private set; }

        public Task StartAsync(string orchestration, string instance, object input, CancellationToken cancellation) =>
            rig.StartAsync(orchestration, Instance = instance, input, cancellation);

        public Task<InstanceState> StateAsync(string instance, CancellationToken cancellation) =>
            rig.StateAsync(instance, cancellation);
    }
}
