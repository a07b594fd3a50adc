using System.Text.Json.Nodes;

namespace WaterOpt.Deployment.Tests.Templates;

/// <summary>
/// The resources of a deployment. A value that only Azure can know stays an expression in square brackets.
/// </summary>
internal sealed record Snapshot(IReadOnlyList<JsonNode> Resources, JsonObject Outputs)
{
    public const string Accounts = "Microsoft.Storage/storageAccounts";

    public JsonNode App => One("Microsoft.Web/sites");

    public string SchemesAccount => Outputs.Text("schemesAccountName");

    public string HostAccount => Outputs.Text("hostAccountName");

    public Dictionary<string, string> Settings =>
        App.At("properties.siteConfig.appSettings")
            .AsArray()
            .ToDictionary(setting => setting.Text("name"), setting => setting.Text("value"));

    public JsonNode[] All(string type) => [.. Resources.Where(resource => resource.Text("type") == type)];

    public JsonNode One(string type) => Assert.Single(All(type));

    public JsonNode Named(string type, string name) =>
        Assert.Single(All(type), resource => resource.Text("name") == name);

    public string[] ContainersOf(string account) =>
        [
            .. All($"{Accounts}/blobServices/containers")
                .Select(container => container.Text("name").Split('/'))
                .Where(name => name[0] == account)
                .Select(name => name[^1]),
        ];

    /// <summary>
    /// The role assignments of a principal, given its id or the name of the resource that it belongs to.
    /// </summary>
    public Grant[] GrantsTo(string principal) =>
        [
            .. All("Microsoft.Authorization/roleAssignments")
                .Where(grant => grant.Text("properties.principalId").Contains(principal))
                .Select(Grant.Of),
        ];
}

/// <param name="Scope">The last name in the scope's id: an account, a container or a queue.</param>
internal sealed record Grant(string Scope, string Role, string Condition = null)
{
    // From Microsoft's list of built-in roles.
    public const string BlobOwner = "b7e6dc6d-f1e8-4753-8033-0f276bb0955b";
    public const string BlobContributor = "ba92f5b4-2d11-453d-a403-e96b0029c9fe";
    public const string BlobReader = "2a2b9908-6ea1-4ae2-8e65-a410df84e7d1";
    public const string QueueContributor = "974c5e8b-45b9-4653-ba55-5f855dd0fb88";
    public const string QueueSender = "c6a89b2d-59bc-44d0-9896-0f6e12d7b80a";
    public const string TableContributor = "0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3";
    public const string MetricsPublisher = "3913510d-42f4-4e42-8a64-420c390055eb";

    public static Grant Of(JsonNode assignment) =>
        new(
            assignment.Text("id").Split("/providers/Microsoft.Authorization/")[0].Split('/')[^1],
            assignment.Text("properties.roleDefinitionId").Split('/')[^1],
            (string)assignment["properties"]["condition"]
        );
}

internal static class JsonPaths
{
    /// <summary>Follows a path such as "criteria.allOf.0.query", and fails if it leads nowhere.</summary>
    public static JsonNode At(this JsonNode node, string path) =>
        path.Split('.')
            .Aggregate(node, (parent, step) =>
                (int.TryParse(step, out var index) ? parent[index] : parent[step])
                ?? throw new KeyNotFoundException($"There is no {path} in {node}")
            );

    public static string Text(this JsonNode node, string path) => node.At(path).ToString();

    public static string[] Texts(this JsonNode node, string path) =>
        [.. node.At(path).AsArray().Select(item => item.ToString())];
}
