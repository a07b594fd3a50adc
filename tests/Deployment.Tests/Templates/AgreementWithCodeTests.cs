using System.Reflection;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using WaterOpt.Functions;
using WaterOpt.Functions.Setup;
using WaterOpt.Functions.Triggers;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline;
using WaterOpt.Support;

namespace WaterOpt.Deployment.Tests.Templates;

/// <summary>Every name that the templates share with the app is taken here from the app.</summary>
public sealed partial class AgreementWithCodeTests
{
    private const string HostOverride = "AzureFunctionsJobHost__";

    private static readonly JsonNode Host = JsonNode.Parse(File.ReadAllText(Repository.PathOf("host.json")));

    private static readonly (string Function, JsonNode Binding)[] Bindings =
    [
        .. from function in JsonNode
            .Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "functions.metadata")))
            .AsArray()
        from binding in function.At("bindings").AsArray()
        select (function.Text("name"), binding),
    ];

    public static TheoryData<string> Environments => Deployments.Environments();

    private static JsonNode QueueTrigger =>
        Assert.Single(Bindings, entry => entry.Binding.Text("type") == "queueTrigger").Binding;

    [Fact]
    public async Task The_containers_are_the_ones_that_the_code_uses_and_only_work_expires()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var expiry = Assert.Single(
            deployment.One($"{Snapshot.Accounts}/managementPolicies").At("properties.policy.rules").AsArray()
        );

        Assert.Equal(
            typeof(Containers).GetFields().Select(field => (string)field.GetValue(null)).Order(),
            deployment.ContainersOf(deployment.SchemesAccount).Order()
        );
        Assert.Equal([$"{Containers.Work}/"], expiry.Texts("definition.filters.prefixMatch"));
        Assert.Equal(["baseBlob", "version"], expiry.At("definition.actions").AsObject().Select(action => action.Key));
    }

    [Fact]
    public async Task Events_of_uploads_go_to_the_trigger_s_queue_which_exists_with_its_poison_queue()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var subscription = Assert.Single((await Deployments.SubscriptionAsync()).Resources).At("properties");
        var destination = subscription.At("deliveryWithResourceIdentity.destination");
        var queue = QueueTrigger.Text("queueName");

        Assert.EndsWith(
            $"/{deployment.SchemesAccount}",
            deployment.One("Microsoft.EventGrid/systemTopics").Text("properties.source")
        );
        Assert.Equal(["Microsoft.Storage.BlobCreated"], subscription.Texts("filter.includedEventTypes"));
        Assert.Equal(UploadEvents.SubjectPrefix, subscription.Text("filter.subjectBeginsWith"));
        Assert.Equal("StorageQueue", destination.Text("endpointType"));
        Assert.Equal(queue, destination.Text("properties.queueName"));
        Assert.EndsWith($"/{deployment.SchemesAccount}", destination.Text("properties.resourceId"));
        Assert.Equal(
            [$"{deployment.SchemesAccount}/default/{queue}", $"{deployment.SchemesAccount}/default/{queue}-poison"],
            deployment.All($"{Snapshot.Accounts}/queueServices/queues").Select(found => found.Text("name"))
        );
    }

    [Fact]
    public async Task Each_connection_reaches_its_own_account_as_the_app_s_identity()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var taskHub = (string)Host.At("extensions.durableTask.storageProvider")["connectionName"]
            ?? "AzureWebJobsStorage";

        AssertConnection(QueueTrigger.Text("connection"), deployment.SchemesAccount, "blob", "queue");
        AssertConnection(taskHub, deployment.HostAccount, "blob", "queue", "table");
        Assert.Contains(
            deployment.SchemesAccount,
            deployment.Settings[$"{AppSettings.Schemes}__{AppSettings.BlobServiceUri}"]
        );

        void AssertConnection(string name, string account, params string[] services)
        {
            Assert.All(services, service =>
                Assert.Contains($"'{account}', '{service}'", deployment.Settings[$"{name}__{service}ServiceUri"])
            );
            Assert.Equal("managedidentity", deployment.Settings[$"{name}__credential"]);
            Assert.Matches(@"userAssignedIdentities/.*\.clientId", deployment.Settings[$"{name}__clientId"]);
        }
    }

    [Theory, MemberData(nameof(Environments))]
    public async Task Each_setting_that_a_binding_names_is_set_under_that_very_name(string environment)
    {
        var settings = (await Deployments.OfAsync(environment)).Settings;
        var named = Bindings
            .SelectMany(entry => SettingInBinding().Matches(entry.Binding.ToString()))
            .Select(match => match.Groups[1].Value)
            .ToList();

        Assert.Contains(AppSettings.PortfolioSchedule, named);
        Assert.All(named, name => Assert.Contains(name, settings));
        Assert.All(named, schedule => Assert.Equal(6, settings[schedule].Split(' ').Length));
    }

    [Fact]
    public async Task The_app_reads_its_settings_as_they_are_deployed()
    {
        var settings = (await Deployments.WithAgenciesAsync()).Settings;

        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection(
                settings.ToDictionary(setting => setting.Key.Replace("__", ":"), setting => setting.Value)
            )
            .Build();

        var read = SettingsReader.Read(configuration);

        Assert.Equal(TimeSpan.FromDays(30), HistoryRetention.Read(configuration).Age);
        Assert.Equal(["mh/thane", "pune"], read.AgencyFolders);
        Assert.Equal(Deployments.LongestSolveSeconds, read.SolverTimeLimitSeconds);
    }

    [Fact]
    public async Task Release_1_which_runs_on_them_during_an_upgrade_knows_every_pipeline_setting()
    {
        var names = (await Deployments.WithAgenciesAsync()).Settings.Keys.Select(name => name.Split("__"));

        var ofPipeline = names.Where(parts => parts[0] == AppSettings.Pipeline).Select(parts => parts[1]);

        Assert.Equal(["SolverTimeLimitSeconds", "AgencyFolders"], ofPipeline.Distinct());
    }

    [Theory, MemberData(nameof(Environments))]
    public async Task The_scale_controller_finds_the_hub_and_the_concurrency_in_host_json(string environment)
    {
        var deployment = await Deployments.OfAsync(environment);
        var durable = Host.At("extensions.durableTask");

        Assert.DoesNotContain(deployment.Settings.Keys, name =>
            name.StartsWith(HostOverride, StringComparison.Ordinal)
        );
        Assert.Equal("WaterOpt", durable.Text("hubName"));
        Assert.Equal(
            (int)deployment.App.At("properties.functionAppConfig.scaleAndConcurrency.instanceMemoryMB"),
            2048 * (int)durable.At("maxConcurrentActivityFunctions")
        );
    }

    [Fact]
    public async Task The_runtime_is_the_one_that_the_app_is_built_for()
    {
        var runtime = (await Deployments.WithAgenciesAsync()).App.At("properties.functionAppConfig.runtime");
        var framework = new FrameworkName(
            typeof(AppSettings).Assembly.GetCustomAttribute<TargetFrameworkAttribute>().FrameworkName
        );

        Assert.Equal(
            ("dotnet-isolated", framework.Version.ToString(2)),
            (runtime.Text("name"), runtime.Text("version"))
        );
    }

    [Fact]
    public async Task The_alert_on_failed_runs_asks_for_what_the_code_logs_and_exports()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var query = deployment
            .Named("Microsoft.Insights/scheduledQueryRules", "wateropt-longer-run-failed")
            .Text("properties.criteria.allOf.0.query");
        var logged = typeof(Log).GetMethod(nameof(Log.RunFailed)).GetCustomAttribute<LoggerMessageAttribute>();

        Assert.Contains($"tostring(customDimensions.EventName) == '{logged.EventName}'", query);
        Assert.All(ProjectedProperty().Matches(query), property =>
            Assert.Contains($"{{{property.Groups[1]}}}", logged.Message)
        );
        Assert.Equal(2, ProjectedProperty().Count(query));
        Assert.Equal("OpenTelemetry", Host.Text("telemetryMode"));
        Assert.Contains(
            deployment.One("Microsoft.Insights/components").Text("id"),
            deployment.Settings[AppSettings.ApplicationInsights]
        );
        Assert.Matches(@"userAssignedIdentities/.*\.clientId", deployment.Settings[AppSettings.ClientId]);
    }

    [GeneratedRegex("%([^%\"]+)%")]
    private static partial Regex SettingInBinding();

    [GeneratedRegex(@"= tostring\(customDimensions\.(\w+)\)")]
    private static partial Regex ProjectedProperty();
}
