namespace WaterOpt.Deployment.Tests.Templates;

public sealed class SecurityTests
{
    public static TheoryData<string> Environments => Deployments.Environments();

    [Theory, MemberData(nameof(Environments))]
    public async Task Both_accounts_take_only_identities_over_modern_TLS(string environment)
    {
        var deployment = await Deployments.OfAsync(environment);

        Assert.Equal(
            [deployment.SchemesAccount, deployment.HostAccount],
            deployment.All(Snapshot.Accounts).Select(account => account.Text("name"))
        );
        Assert.All(deployment.All(Snapshot.Accounts), account =>
        {
            Assert.False((bool)account.At("properties.allowSharedKeyAccess"));
            Assert.False((bool)account.At("properties.allowBlobPublicAccess"));
            Assert.True((bool)account.At("properties.supportsHttpsTrafficOnly"));
            Assert.Equal("TLS1_2", account.Text("properties.minimumTlsVersion"));
        });
    }

    [Theory, MemberData(nameof(Environments))]
    public async Task The_app_and_its_telemetry_use_no_key_or_password(string environment)
    {
        var deployment = await Deployments.OfAsync(environment);

        Assert.True((bool)deployment.App.At("properties.httpsOnly"));
        Assert.Equal("1.2", deployment.App.Text("properties.siteConfig.minTlsVersion"));
        Assert.Equal(
            "UserAssignedIdentity",
            deployment.App.Text("properties.functionAppConfig.deployment.storage.authentication.type")
        );
        Assert.False(
            (bool)deployment.One("Microsoft.Web/sites/basicPublishingCredentialsPolicies").At("properties.allow")
        );
        Assert.True((bool)deployment.One("Microsoft.Insights/components").At("properties.DisableLocalAuth"));
        Assert.Contains(
            "Authorization=AAD;ClientId=",
            deployment.Settings["APPLICATIONINSIGHTS_AUTHENTICATION_STRING"]
        );
        Assert.All(deployment.Resources.Append(deployment.Outputs), resource =>
            Assert.DoesNotMatch("listKeys|AccountKey", resource.ToString())
        );
    }

    [Fact]
    public async Task The_app_and_the_topic_hold_these_roles_and_nobody_else_any()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var identity = deployment.One("Microsoft.ManagedIdentity/userAssignedIdentities");
        Grant[] app =
        [
            new("networks", Grant.BlobReader),
            new("reports", Grant.BlobContributor),
            new("work", Grant.BlobContributor),
            new(deployment.HostAccount, Grant.BlobOwner),
            new(deployment.HostAccount, Grant.QueueContributor),
            new(deployment.HostAccount, Grant.TableContributor),
            new("uploads", Grant.QueueContributor),
            new("uploads-poison", Grant.QueueContributor),
            new(deployment.One("Microsoft.Insights/components").Text("name"), Grant.MetricsPublisher),
        ];
        Grant[] topic =
        [
            new(deployment.SchemesAccount, Grant.QueueSender),
            new(deployment.HostAccount, Grant.BlobContributor),
        ];

        Assert.Equal(
            identity.Text("id"),
            Assert.Single(deployment.App.At("identity.userAssignedIdentities").AsObject()).Key
        );
        Assert.Equal(app, deployment.GrantsTo(identity.Text("name")));
        Assert.Equal(topic, deployment.GrantsTo(deployment.Outputs.Text("topicName")));
        Assert.Empty(
            deployment
                .GrantsTo("")
                .Except([
                    .. app,
                    .. topic,
                    .. deployment.GrantsTo(Deployments.Thane),
                    .. deployment.GrantsTo(Deployments.Pune),
                ])
        );
    }

    [Fact]
    public async Task Events_are_delivered_with_the_topic_s_identity_and_no_key()
    {
        var subscription = Assert.Single((await Deployments.SubscriptionAsync()).Resources).At("properties");

        Assert.Equal("SystemAssigned", subscription.Text("deliveryWithResourceIdentity.identity.type"));
        Assert.Null(subscription["destination"]);
        Assert.DoesNotContain("listKeys", subscription.ToString());
    }
}
