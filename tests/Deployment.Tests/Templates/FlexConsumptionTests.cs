namespace WaterOpt.Deployment.Tests.Templates;

/// <summary>Rules of Azure's that the compiler does not know.</summary>
public sealed class FlexConsumptionTests
{
    [Fact]
    public async Task The_app_has_none_of_the_settings_of_older_plans()
    {
        var deployment = await Deployments.OfAsync("prod");

        Assert.Equal("FC1", deployment.One("Microsoft.Web/serverfarms").Text("sku.name"));
        Assert.All(deployment.Settings.Keys, name => Assert.DoesNotMatch("^(FUNCTIONS_|WEBSITE_|SCM_|TZ$)", name));
        Assert.DoesNotMatch(
            "(?i)FxVersion|netFrameworkVersion|alwaysOn|ftpsState|use32Bit|functionAppScaleLimit",
            deployment.App.ToString()
        );
    }

    [Fact]
    public async Task The_placeholder_can_be_turned_off()
    {
        var deployment = await Deployments.WithAgenciesAsync();

        Assert.Equal("0", deployment.Settings["WEBSITE_USE_PLACEHOLDER_DOTNETISOLATED"]);
    }

    [Fact]
    public async Task Instances_too_small_for_the_activities_of_host_json_are_refused()
    {
        using var bicep = new BicepFolder();
        bicep.Replace("dev.bicepparam", "param alertEmails", "param instanceMemoryMB = 2048\nparam alertEmails");

        var expansion = await bicep.TryExpandAsync("dev");

        Assert.NotEqual(0, expansion.ExitCode);
        Assert.Contains("lower maxConcurrentActivityFunctions in host.json", expansion.Output);
    }

    [Fact]
    public async Task The_code_has_a_container_in_the_host_account()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var address = deployment.App.Text("properties.functionAppConfig.deployment.storage.value");

        Assert.Contains($"'{deployment.HostAccount}', 'blob'", address);
        Assert.Single(deployment.ContainersOf(deployment.HostAccount), container =>
            address.EndsWith($"'{container}')]", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task The_longest_environment_name_still_gives_legal_names()
    {
        var deployment = await Deployments.WithAgenciesAsync();

        Assert.All(deployment.All(Snapshot.Accounts), account =>
            Assert.Matches("^[a-z0-9]{3,24}$", account.Text("name"))
        );
        // The host takes its id from the first 32 characters.
        Assert.Matches("^[a-z0-9-]{2,32}$", deployment.App.Text("name"));
    }
}
