using System.Text.Json.Nodes;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Extensions.Configuration;
using WaterOpt.LocalHost.Runtime;
using WaterOpt.Pipeline;

namespace WaterOpt.EndToEnd;

public sealed class PublishedAppTests
{
    [Fact]
    public async Task Every_orchestrator_and_activity_of_the_pipeline_is_a_function_and_every_route_needs_a_key()
    {
        var functions = JsonNode
            .Parse(await File.ReadAllTextAsync(Path.Combine(await Site.AppFolder, "functions.metadata"), Wait.Token))
            .AsArray();
        var bindings = functions
            .SelectMany(function =>
                function["bindings"].AsArray().Select(binding => (Function: (string)function["name"], Binding: binding))
            )
            .ToLookup(found => (string)found.Binding["type"]);

        Assert.Equal(
            Orchestrations.Names.Order(),
            bindings[InputBinding.Orchestration].Select(found => found.Function).Order()
        );
        Assert.Equal(Activities.Names.Order(), bindings[InputBinding.Activity].Select(found => found.Function).Order());
        Assert.Equal(
            ["Function"],
            bindings[InputBinding.Http].Select(found => (string)found.Binding["authLevel"]).Distinct()
        );
        Assert.Equal(EventGridStandIn.Subscriber, Assert.Single(bindings[InputBinding.Queue]).Function);
        Assert.Empty(bindings[InputBinding.Blob]);
    }

    [Fact]
    public async Task The_extensions_know_every_key_of_host_json_and_its_version_is_the_orchestrations()
    {
        // The host ignores a misspelt key in silence.
        var extensions = new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(await Site.AppFolder, "host.json"))
            .Build()
            .GetSection("extensions");
        T Bind<T>(string section) =>
            extensions.GetSection(section).Get<T>(binder => binder.ErrorOnUnknownConfiguration = true);

        Assert.Equal(Orchestrations.Version, Bind<DurableTaskOptions>("durableTask").DefaultVersion);
        Assert.InRange(
            Bind<AzureStorageOptions>("durableTask:storageProvider").MaxQueuePollingInterval.TotalSeconds,
            1,
            10
        );
        var queues = Bind<QueuesOptions>("queues");
        Assert.InRange((queues.MaxDequeueCount * queues.VisibilityTimeout).TotalMinutes, 10, 60);
    }

    [Fact]
    public async Task It_holds_the_native_code_of_one_platform()
    {
        Assert.SkipUnless(System.OperatingSystem.IsLinux(), "Azure runs the app on Linux.");
        var files = Directory.GetFiles(await Site.AppFolder, "*", SearchOption.AllDirectories);

        Assert.Equal(
            "google-ortools-native.so",
            Assert.Single(files.Select(Path.GetFileName), name => name.Contains("ortools-native"))
        );
        Assert.DoesNotContain(files, file =>
            file.EndsWith(".dylib", StringComparison.Ordinal)
            || (file.Contains("/native/") && !file.Contains("/linux-"))
        );
    }

    [Theory]
    [InlineData("WaterOpt__SolverTimeLimitSeconds", "1800", "at most 1500")]
    [InlineData("WaterOpt__SolverTimeLimit", "60", "'SolverTimeLimit'")]
    [InlineData("WaterOpt__RetryAttempts", "0", "RetryAttempts")]
    public async Task It_refuses_to_start_with_a_setting_that_cannot_work(string name, string value, string message) =>
        Assert.Contains(
            message,
            (await Assert.ThrowsAsync<InvalidOperationException>(() => Site.StartAsync((name, value)))).Message
        );
}
