using System.Globalization;
using System.Reflection;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using WaterOpt.Functions;
using WaterOpt.Functions.Setup;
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

    private static (string Function, JsonNode Binding) BlobTrigger =>
        Assert.Single(Bindings, entry => entry.Binding.Text("type") == "blobTrigger");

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
    public async Task Events_of_the_trigger_s_container_go_to_the_trigger_s_function()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var subscription = Assert.Single((await Deployments.SubscriptionAsync()).Resources).At("properties");
        var container = BlobTrigger.Binding.Text("path").Split('/')[0];

        Assert.Equal("EventGrid", BlobTrigger.Binding.Text("source"));
        Assert.EndsWith(
            $"/{deployment.SchemesAccount}",
            deployment.One("Microsoft.EventGrid/systemTopics").Text("properties.source")
        );
        Assert.Equal(["Microsoft.Storage.BlobCreated"], subscription.Texts("filter.includedEventTypes"));
        Assert.Equal(
            $"/blobServices/default/containers/{container}/blobs/",
            subscription.Text("filter.subjectBeginsWith")
        );
        Assert.Contains(
            $"/runtime/webhooks/blobs?functionName=Host.Functions.{BlobTrigger.Function}&code=",
            subscription.Text("destination.properties.endpointUrl")
        );
    }

    [Fact]
    public async Task Each_connection_reaches_its_own_account_as_the_app_s_identity()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var taskHub = (string)Host.At("extensions.durableTask.storageProvider")["connectionName"]
            ?? "AzureWebJobsStorage";

        AssertConnection(BlobTrigger.Binding.Text("connection"), deployment.SchemesAccount, "blob", "queue");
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
        Assert.Equal(6, settings[AppSettings.PortfolioSchedule].Split(' ').Length);
    }

    [Fact]
    public async Task The_app_reads_its_settings_as_they_are_deployed()
    {
        var settings = (await Deployments.WithAgenciesAsync()).Settings;

        var read = SettingsReader.Read(
            new ConfigurationBuilder()
                .AddInMemoryCollection(
                    settings.ToDictionary(setting => setting.Key.Replace("__", ":"), setting => setting.Value)
                )
                .Build()
        );

        Assert.Equal(["mh/thane", "pune"], read.AgencyFolders);
        Assert.Equal(Deployments.LongestSolveSeconds, read.SolverTimeLimitSeconds);
    }

    [Theory, MemberData(nameof(Environments))]
    public async Task Overrides_name_settings_of_host_json_and_activities_fit_the_instance(string environment)
    {
        const string Activities = "extensions.durableTask.maxConcurrentActivityFunctions";
        var deployment = await Deployments.OfAsync(environment);
        var overrides = deployment
            .Settings.Where(setting => setting.Key.StartsWith(HostOverride, StringComparison.Ordinal))
            .ToDictionary(setting => setting.Key[HostOverride.Length..].Replace("__", "."), setting => setting.Value);

        Assert.All(overrides.Keys, path => Assert.NotEmpty(Host.Text(path)));
        Assert.Equal(
            (int)deployment.App.At("properties.functionAppConfig.scaleAndConcurrency.instanceMemoryMB"),
            2048 * int.Parse(overrides[Activities], CultureInfo.InvariantCulture)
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
        var query = deployment.One("Microsoft.Insights/scheduledQueryRules").Text("properties.criteria.allOf.0.query");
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
