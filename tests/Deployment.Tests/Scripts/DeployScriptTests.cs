using System.Text.RegularExpressions;
using WaterOpt.Deployment.Tests.Templates;
using WaterOpt.Support;

namespace WaterOpt.Deployment.Tests.Scripts;

public sealed partial class DeployScriptTests : IAsyncLifetime
{
    private const string FirstTime = "dev --location centralindia";
    private const string Group = "az group create --name wateropt-dev --location centralindia";
    private const string Infrastructure = "az deployment group create .*/bicep/dev.bicepparam";
    private const string Code = "az functionapp deployment source config-zip .*--name /the/appname";
    private const string Subscription = "az deployment group create .*/bicep/subscription.bicep";
    private const string Portfolio = "curl .* https:///the/apphostname/api/portfolios$";
    private const string RemoveWebhook = "event-subscription delete --name uploads .*topic-name /the/topicname";

    private FakeAzure _azure;

    public async ValueTask InitializeAsync() => _azure = await FakeAzure.CreateAsync();

    public ValueTask DisposeAsync()
    {
        _azure?.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task It_deploys_infrastructure_then_the_subscription_then_code()
    {
        var output = (await _azure.DeployAsync(FirstTime)).Succeeded();

        AssertChanges(Group, Infrastructure, Subscription, Code);
        Assert.Contains(
            "topicName=/the/topicname schemesAccountName=/the/schemesaccountname "
                + "hostAccountName=/the/hostaccountname",
            Changes()[2]
        );
        Assert.Contains("storage account /the/schemesaccountname.", output);
    }

    [Fact]
    public async Task A_second_run_repeats_the_same_deployments_and_deletes_nothing()
    {
        (await _azure.DeployAsync(FirstTime)).Succeeded();
        var first = Changes();

        (await _azure.DeployAsync(FirstTime)).Succeeded();

        Assert.Equal(first[1..], Changes());
    }

    [Fact]
    public async Task A_given_package_goes_to_a_given_group_without_a_build()
    {
        _azure.Write("group");
        _azure.Write("release 1.zip");

        (await _azure.DeployAsync("prod --resource-group water --package \"release 1.zip\"")).Succeeded();

        AssertChanges(
            "--resource-group water .*/prod.bicepparam",
            "--resource-group water .*/subscription.bicep",
            "--resource-group water .*--src release 1.zip"
        );
        Assert.DoesNotContain(_azure.Calls, call => call.StartsWith("dotnet", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1, "group")]
    [InlineData(2, "group", "deployed")]
    public async Task What_if_previews_all_that_it_can_and_changes_nothing(int previews, params string[] existing)
    {
        Array.ForEach(existing, state => _azure.Write(state));
        _azure.Write("grants.agencyscopes", "/grants/removed");

        var output = (await _azure.DeployAsync($"{FirstTime} --what-if")).Succeeded();

        Assert.Empty(Changes());
        Assert.Equal(
            previews,
            _azure.Calls.Count(call => call.StartsWith("az deployment group what-if", StringComparison.Ordinal))
        );
        Assert.EndsWith("Nothing was changed.", output);
    }

    [Fact]
    public async Task It_waits_while_roles_take_effect()
    {
        _azure.Fail(Code, times: 2);
        _azure.Fail(Subscription, times: 1);

        (await _azure.DeployAsync(FirstTime)).Succeeded();

        AssertChanges(Group, Infrastructure, Subscription, Subscription, Code, Code, Code);
        Assert.Equal(3, _azure.Calls.Count(call => call.StartsWith("sleep", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("az account show", 1, "az login")]
    [InlineData("az group exists", 1, "could not look for the resource group")]
    [InlineData("dotnet publish", 1, "Nothing was changed in Azure")]
    [InlineData(Group, 1, "could not create the resource group")]
    [InlineData(Infrastructure, 1, "the infrastructure failed")]
    [InlineData("outputs.topicName", 1, "could not read the outputs")]
    [InlineData("outputs.agencyGrants", 1, "could not revoke")]
    [InlineData("az role assignment list", 1, "could not revoke")]
    [InlineData(Code, 10, "the code did not deploy")]
    [InlineData(Subscription, 10, "the event subscription failed")]
    public async Task A_failed_step_stops_it_with_the_reason_and_another_run_completes_it(
        string step,
        int times,
        string message
    )
    {
        _azure.Fail(step, times);

        var failed = await _azure.DeployAsync(FirstTime);

        Assert.Equal(1, failed.ExitCode);
        Assert.Contains("refused by the fake", failed.Output);
        Assert.Contains(message, failed.Output);
        Assert.Matches(step, _azure.Calls[^1]);
        (await _azure.DeployAsync(FirstTime)).Succeeded();
        Assert.Matches(Code, Changes()[^1]);
    }

    [Fact]
    public async Task An_upgrade_fills_the_queue_before_the_old_code_goes_and_then_looks_for_what_that_code_left()
    {
        DeployRelease1();

        var output = (await _azure.DeployAsync("dev")).Succeeded();

        AssertChanges(Infrastructure, Subscription, Code, Portfolio, RemoveWebhook);
        Assert.DoesNotContain("the-key", output + string.Concat(_azure.Calls));
        (await _azure.DeployAsync("dev")).Succeeded();
        AssertChanges(Infrastructure, Subscription, Code);
    }

    [Theory]
    [InlineData(Subscription, 10)]
    [InlineData(Code, 10)]
    [InlineData("event-subscription list", 1)]
    [InlineData("functionapp keys list", 10)]
    [InlineData(Portfolio, 10)]
    [InlineData(RemoveWebhook, 1)]
    public async Task An_upgrade_that_fails_at_any_step_is_finished_by_another_run(string step, int times)
    {
        DeployRelease1();
        _azure.Fail(step, times);

        Assert.Equal(1, (await _azure.DeployAsync("dev")).ExitCode);

        Assert.Matches(step, _azure.Calls[^1]);
        (await _azure.DeployAsync("dev")).Succeeded();
        AssertChanges(Infrastructure, Subscription, Code, Portfolio, RemoveWebhook);
    }

    [Theory]
    [InlineData("az group exists")]
    [InlineData(Group)]
    [InlineData(Infrastructure)]
    public async Task A_refusal_says_what_an_administrator_must_do_first(string step)
    {
        _azure.Fail(step, times: 1);
        var deployment = await Deployments.WithAgenciesAsync();
        var providers = deployment.Resources.Select(resource => resource.Text("type").Split('.', '/')[1]);

        var output = (await _azure.DeployAsync(FirstTime)).Output;

        Assert.Contains(Group, output);
        Assert.Contains("--role Owner", output);

        // Every subscription has Microsoft.Authorization.
        Assert.All(providers.Except(["Authorization"]), name =>
            Assert.Matches($@"\b{name}\b.*provider register", output)
        );
    }

    [Fact]
    public async Task Only_an_agency_that_left_the_parameters_loses_its_access()
    {
        _azure.SetOutput("agencyScopes", "/containers/networks", "/containers/reports");
        _azure.SetOutput("agencyGrants", "thane-write", "thane-read");
        _azure.Write("grants.networks", "/grants/thane-write", "/grants/pune-write");
        _azure.Write("grants.reports", "/grants/pune-read", "/grants/thane-read");

        (await _azure.DeployAsync(FirstTime)).Succeeded();

        AssertChanges(
            Group,
            Infrastructure,
            "delete --ids /grants/pune-write ",
            "delete --ids /grants/pune-read ",
            Subscription,
            Code
        );
    }

    [Fact]
    public async Task The_mark_by_which_it_revokes_is_on_the_agencies_grants_and_no_others()
    {
        var mark = Mark()
            .Match(
                await File.ReadAllTextAsync(
                    Repository.PathOf("scripts", "deploy.sh"),
                    TestContext.Current.CancellationToken
                )
            )
            .Groups[1]
            .Value;

        var marked = (await Deployments.WithAgenciesAsync())
            .All("Microsoft.Authorization/roleAssignments")
            .Where(grant =>
                ((string)grant["properties"]["description"] ?? "").StartsWith(mark, StringComparison.Ordinal)
            );

        Assert.Equal(
            [Deployments.Thane, Deployments.Thane, Deployments.Pune, Deployments.Pune],
            marked.Select(grant => grant.Text("properties.principalId")).Order()
        );
    }

    [Theory]
    [InlineData("", 2, "name the environment")]
    [InlineData("staging", 2, "there is no bicep/staging.bicepparam")]
    [InlineData("dev prod", 2, "name one environment")]
    [InlineData("dev --whatif", 2, "--whatif is not an option")]
    [InlineData("dev --location", 2, "--location needs a value")]
    [InlineData("dev --location --what-if", 2, "--location needs a value")]
    [InlineData("dev --package lost.zip", 2, "there is no file lost.zip")]
    [InlineData("dev", 1, "Add --location")]
    [InlineData("--help", 0, "Usage:")]
    public async Task A_mistaken_command_is_explained_and_changes_nothing(
        string arguments,
        int exitCode,
        string message
    )
    {
        var run = await _azure.DeployAsync(arguments);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(message, run.Output);
        Assert.Empty(Changes());
    }

    [Fact]
    public async Task Without_the_Azure_CLI_it_says_to_install_it()
    {
        _azure.Uninstall();

        var run = await _azure.DeployAsync(FirstTime);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("(az) is not installed", run.Output);
    }

    private void DeployRelease1()
    {
        _azure.Write("group");
        _azure.Write("deployed");
        _azure.Write("webhook", "uploads");
    }

    private string[] Changes() => [.. _azure.Calls.Where(call => !ChangesNothing().IsMatch(call))];

    private void AssertChanges(params string[] patterns) =>
        Assert.Collection(
            Changes(),
            [.. patterns.Select(pattern => (Action<string>)(call => Assert.Matches(pattern, call)))]
        );

    [GeneratedRegex("^(dotnet|sleep|az [a-z -]*(show|exists|what-if|list)) ")]
    private static partial Regex ChangesNothing();

    [GeneratedRegex(@"starts_with\(description \|\| '', '([^']+)'\)")]
    private static partial Regex Mark();
}
