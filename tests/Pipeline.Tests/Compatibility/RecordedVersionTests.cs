using System.Text.Json;
using System.Text.Json.Nodes;
using DurableTask.Core;
using DurableTask.Core.Command;
using DurableTask.Core.History;
using DurableTask.Core.Serializing;
using WaterOpt.Cli.Engine;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Tests.Rigging;

namespace WaterOpt.Pipeline.Tests.Compatibility;

/// <summary>Runs in flight, and files already stored, must outlive a deployment.</summary>
public sealed class RecordedVersionTests
{
    public static TheoryData<string> Versions =>
        [.. Directory.GetDirectories(Recording.Fixtures).Select(Path.GetFileName)];

    public static TheoryData<string> Histories =>
        [
            .. Versions
                .SelectMany(version => FilesIn(version.Data, "histories", "*"))
                .Select(file => Path.GetRelativePath(Recording.Fixtures, file)),
        ];

    [Fact]
    public void The_current_version_is_recorded() =>
        Assert.Contains($"v{Orchestrations.Version}", Versions.Select(version => version.Data));

    [Theory]
    [MemberData(nameof(Histories))]
    public void A_recorded_history_replays_to_its_end(string history)
    {
        var ending = Assert.IsType<OrchestrationCompleteOrchestratorAction>(Assert.Single(Replay(EventsOf(history))));

        Assert.True(
            ending.OrchestrationStatus is OrchestrationStatus.Completed or OrchestrationStatus.ContinuedAsNew,
            ending.FailureDetails?.ErrorMessage
        );
    }

    [Fact]
    public void A_history_of_other_steps_does_not_replay()
    {
        var events = EventsOf("v1/histories/1-DesignScheme.jsonl");
        events.OfType<TaskScheduledEvent>().First(step => step.Name == Activities.ComputeTables).Name =
            Activities.Solve;

        Assert.Contains(Replay(events), action =>
            action is OrchestrationCompleteOrchestratorAction { OrchestrationStatus: OrchestrationStatus.Failed }
        );
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Recorded_activity_calls_still_run_on_the_recorded_files(string version)
    {
        using var rig = await RestoreAsync(version);

        foreach (var line in File.ReadLines(Path.Join(Recording.Fixtures, version, "calls.jsonl")))
        {
            var call = JsonSerializer.Deserialize<RecordedCall>(line, StoredJson.Options);
            var answer = await rig.Activities.RunAsync(call.Activity, call.Input, Rig.Token);

            Assert.False(answer.TryGetProperty("fault", out var fault), $"{call.Activity}: {fault}");
        }

        Assert.DoesNotContain(rig.Logged, entry => entry.Event == "StepFailed");
        Assert.Contains(rig.Reports.Writes, path => path.EndsWith("design.xlsx", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Recorded_inputs_give_the_recorded_cost_and_the_recorded_design_is_repriced(string version)
    {
        using var rig = await RestoreAsync(version);
        var recordedRs = rig.Status("mh/villages.json").Cost.TotalRs;
        rig.Configure(Rig.Quick with { WithRelaxation = true });

        var row = Assert.Single((await rig.PortfolioAsync("mh")).Rows);

        Assert.Equal((false, recordedRs), (row.Skipped, row.PreviousCostRs));
        Assert.Equal(recordedRs, row.PreviousDesignAtTodaysRatesRs.Value, 1e-6 * recordedRs);
        Assert.Equal(recordedRs, row.CostRs.Value, 1e-6 * recordedRs);
        Assert.Equal(
            ["base", "no pumps"],
            rig.ComparisonOf(rig.Status("mh/villages.json")).Rows.Select(variant => variant.Name)
        );
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Every_field_of_a_recorded_report_is_still_read_and_written(string version)
    {
        Check<SchemeStatus>("status.json");
        Check<SchemeStatus>("run.json");
        Check<DesignResult>("result.json");
        Check<Comparison>("comparison.json");
        Check<Portfolio>("portfolio.json");

        void Check<T>(string name)
        {
            Assert.NotEmpty(FilesIn(version, "reports", name));
            Assert.All(FilesIn(version, "reports", name).Select(File.ReadAllText), text =>
                AssertHolds(
                    JsonNode.Parse(text),
                    JsonSerializer.SerializeToNode(
                        JsonSerializer.Deserialize<T>(text, StoredJson.Options),
                        StoredJson.Options
                    )
                )
            );
        }
    }

    /// <summary>Fields may be added, but none lost or changed.</summary>
    private static void AssertHolds(JsonNode recorded, JsonNode today)
    {
        switch (recorded)
        {
            case JsonObject fields:
                Assert.All(fields, field => Assert.True(today.AsObject().ContainsKey(field.Key), field.Key));
                Assert.All(fields, field => AssertHolds(field.Value, today[field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, today.AsArray().Count);
                Assert.All(items.Zip(today.AsArray()), pair => AssertHolds(pair.First, pair.Second));
                break;
            default:
                Assert.Equal(
                    recorded?.ToJsonString(),
                    today is null ? null : JsonNode.Parse(today.ToJsonString()).ToJsonString()
                );
                break;
        }
    }

    private static string[] FilesIn(string version, string folder, string pattern) =>
        Directory.GetFiles(Path.Join(Recording.Fixtures, version, folder), pattern, SearchOption.AllDirectories);

    private static List<HistoryEvent> EventsOf(string history) =>
        [
            .. File.ReadLines(Path.Join(Recording.Fixtures, history))
                .Select(JsonDataConverter.Default.Deserialize<HistoryEvent>),
        ];

    private static IEnumerable<OrchestratorAction> Replay(List<HistoryEvent> events)
    {
        var state = new OrchestrationRuntimeState(events);
        var orchestration = Shims.Orchestrations().GetObject(state.Name, state.Version);
        return new TaskOrchestrationExecutor(
            state,
            orchestration,
            BehaviorOnContinueAsNew.Carryover,
            ErrorPropagationMode.UseFailureDetails
        )
            .Execute()
            .Actions;
    }

    private static async Task<Rig> RestoreAsync(string version)
    {
        var rig = await Rig.StartAsync();
        foreach (var store in new[] { rig.Networks, rig.Reports, rig.Work })
        {
            // Without the summaries, the steps that made them do their work again.
            Recording.Copy(Path.Join(Recording.Fixtures, version, Path.GetFileName(store.Root)), store.Root, file =>
                !Path.GetFileName(file).StartsWith("summary-", StringComparison.Ordinal)
            );
        }

        return rig;
    }
}
