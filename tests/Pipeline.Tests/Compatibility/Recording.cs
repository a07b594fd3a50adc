using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using DurableTask.Core.History;
using DurableTask.Core.Serializing;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Pipeline.Tests.Rigging;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Compatibility;

internal sealed record RecordedCall(string Activity, JsonElement Input);

/// <summary>Makes the fixtures of the current version. It runs only when asked: see docs/architecture.md.</summary>
public sealed class Recording
{
    internal static string Fixtures => Repository.PathOf("tests", "Pipeline.Tests", "Fixtures");

    [Fact(Explicit = true)]
    public async Task Record_this_version()
    {
        var folder = Path.Join(Fixtures, $"v{Orchestrations.Version}");
        Assert.False(Directory.Exists(folder), "This version is recorded already. Raise Orchestrations.Version first.");
        using var rig = await Rig.StartAsync(Rig.Quick with { StudyWaitSeconds = 0.5, PortfolioPageSize = 2 });
        ConcurrentDictionary<string, (string Name, HistoryEvent[] Events)> histories = new();
        ConcurrentQueue<RecordedCall> calls = new();
        ConcurrentDictionary<string, int> order = new();
        rig.Engine.Replaying += state =>
        {
            order.TryAdd(state.OrchestrationInstance.ExecutionId, order.Count + 1);
            histories[state.OrchestrationInstance.ExecutionId] = (state.Name, [.. state.Events]);
        };
        rig.AroundStep = (name, input, run) =>
        {
            calls.Enqueue(new RecordedCall(name, input));
            var isFirst = rig.Steps.Count(step => step == name) == 1;
            return isFirst && (name is Activities.DesignWhole or Activities.Solve)
                ? throw new IOException("A passing fault.")
                : run();
        };

        // A design that falls back to separate steps and retries one, a study that waits in vain, and a portfolio of
        // two pages after a change of rates.
        rig.Put(
            "mh/study.json",
            """{ "formatVersion": 1, "iterations": [{ "name": "no pumps", "set": { "pumps": { "enabled": false } } }] }"""
        );
        await rig.UploadAsync("mh/villages.json", Samples.Example("hill-villages.json"));
        await rig.UploadAsync(
            "goa/early.study.json",
            """{ "formatVersion": 1, "network": "late.json", "solvers": ["tree"], "sweep": { "demandFactor": [1.2] } }"""
        );
        rig.Put("mh/rates.json", Samples.Example("rates/json/rates.json"));
        await rig.PortfolioAsync("mh");

        Directory.CreateDirectory(Path.Join(folder, "histories"));
        foreach (var (execution, (name, events)) in histories)
        {
            WriteLines(
                Path.Join(folder, "histories", $"{order[execution]}-{name}.jsonl"),
                events.Select(WithoutStackTrace)
            );
        }

        WriteLines(
            Path.Join(folder, "calls.jsonl"),
            calls.Select(call => JsonSerializer.Serialize(call, StoredJson.Options))
        );
        foreach (var store in new[] { rig.Networks, rig.Reports, rig.Work })
        {
            // Pages and exports are for people, and are never read back; empty marks have no format.
            Copy(store.Root, Path.Join(folder, Path.GetFileName(store.Root)), file =>
                Path.GetExtension(file) is ".json" or "" && new FileInfo(file).Length > 0
            );
        }
    }

    internal static void Copy(string from, string to, Func<string, bool> wanted)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories).Where(wanted))
        {
            var target = Path.Join(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.Copy(file, target);
        }
    }

    private static void WriteLines(string path, IEnumerable<string> lines) =>
        File.WriteAllText(path, string.Concat(lines.Select(line => line + "\n")));

    /// <summary>A stack trace holds the paths of the machine that recorded it.</summary>
    private static string WithoutStackTrace(HistoryEvent past)
    {
        var json = JsonNode.Parse(JsonDataConverter.Default.Serialize(past));
        (json["FailureDetails"] as JsonObject)?.Remove("StackTrace");
        return json.ToJsonString(StoredJson.Options);
    }
}
