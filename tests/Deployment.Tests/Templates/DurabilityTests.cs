namespace WaterOpt.Deployment.Tests.Templates;

/// <summary>Nothing is lost, or lost unnoticed.</summary>
public sealed class DurabilityTests
{
    public static TheoryData<string> Environments => Deployments.Environments();

    [Theory, MemberData(nameof(Environments))]
    public async Task Overwritten_and_deleted_files_can_be_restored(string environment)
    {
        var deployment = await Deployments.OfAsync(environment);
        var blobs = deployment.Named($"{Snapshot.Accounts}/blobServices", $"{deployment.SchemesAccount}/default");

        Assert.True((bool)blobs.At("properties.isVersioningEnabled"));
        Assert.True((bool)blobs.At("properties.deleteRetentionPolicy.enabled"));
        Assert.True((bool)blobs.At("properties.containerDeleteRetentionPolicy.enabled"));
    }

    [Fact]
    public async Task An_event_is_retried_for_a_day_and_then_kept_in_a_container_that_exists()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var topic = deployment.One("Microsoft.EventGrid/systemTopics");
        var subscription = Assert.Single((await Deployments.SubscriptionAsync()).Resources);
        var deadLetters = subscription.At("properties.deadLetterWithResourceIdentity");

        Assert.StartsWith($"{topic.Text("id")}/", subscription.Text("id"));
        Assert.Equal(24 * 60, (int)subscription.At("properties.retryPolicy.eventTimeToLiveInMinutes"));
        var queue = subscription.At("properties.deliveryWithResourceIdentity.destination.properties");
        Assert.Equal(-1, (int)queue.At("queueMessageTimeToLiveInSeconds"));
        Assert.Equal(topic.Text("identity.type"), deadLetters.Text("identity.type"));
        Assert.Equal(
            deployment.Named(Snapshot.Accounts, deployment.HostAccount).Text("id"),
            deadLetters.Text("deadLetterDestination.properties.resourceId")
        );
        Assert.Contains(
            deadLetters.Text("deadLetterDestination.properties.blobContainerName"),
            deployment.ContainersOf(deployment.HostAccount)
        );
    }

    [Fact]
    public async Task With_nobody_to_alert_prod_is_refused_and_dev_is_not()
    {
        using var bicep = new BicepFolder();
        bicep.Write("live.bicepparam", "using 'main.bicep'\nparam environmentName = 'prod'\n");
        bicep.Write("trial.bicepparam", "using 'main.bicep'\nparam environmentName = 'dev'\n");

        var prod = await bicep.TryExpandAsync("live");

        Assert.NotEqual(0, prod.ExitCode);
        Assert.Contains("Add an address to alertEmails", prod.Output);
        (await bicep.TryExpandAsync("trial")).Succeeded();
    }

    [Fact]
    public async Task Every_alert_watches_a_resource_that_exists_and_tells_the_operators()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var operators = deployment.One("Microsoft.Insights/actionGroups");
        var metrics = deployment.All("Microsoft.Insights/metricAlerts");
        var logs = deployment.All("Microsoft.Insights/scheduledQueryRules");
        var topic = deployment.One("Microsoft.EventGrid/systemTopics").Text("id");
        var queues = deployment
            .Named($"{Snapshot.Accounts}/queueServices", $"{deployment.SchemesAccount}/default")
            .Text("id");

        Assert.Equal(
            [(topic, "DeadLetteredCount"), (topic, "DroppedEventCount"), (queues, "QueueMessageCount")],
            metrics.Select(alert =>
                (alert.Text("properties.scopes.0"), alert.Text("properties.criteria.allOf.0.metricName"))
            )
        );
        Assert.Equal(2, logs.Length);
        Assert.All(logs, alert =>
        {
            Assert.Equal(deployment.One("Microsoft.Insights/components").Text("id"), alert.Text("properties.scopes.0"));
            Assert.Equal([operators.Text("id")], alert.Texts("properties.actions.actionGroups"));
        });
        Assert.All(metrics, alert =>
            Assert.Equal(operators.Text("id"), alert.Text("properties.actions.0.actionGroupId"))
        );
        Assert.Equal("operators@example.org", operators.Text("properties.emailReceivers.0.emailAddress"));
    }
}
