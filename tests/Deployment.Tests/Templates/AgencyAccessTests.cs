using System.Data;
using System.Text.RegularExpressions;

namespace WaterOpt.Deployment.Tests.Templates;

public sealed partial class AgencyAccessTests
{
    private const string Blobs = "Microsoft.Storage/storageAccounts/blobServices/containers/blobs";

    [Theory]
    [InlineData("mh/thane/khardi.xml", true)]
    [InlineData("mh/thane/खर्डी/status.json", true)]
    [InlineData("mh/thane/", true)]
    [InlineData("mh/thane", false)]
    [InlineData("mh/thane-rural/khardi.xml", false)]
    [InlineData("mh/rates.json", false)]
    [InlineData("pune/mh/thane/khardi.xml", false)]
    [InlineData("", false)]
    public async Task An_agency_writes_reads_and_lists_only_in_its_own_folder(string path, bool allowed)
    {
        var conditions = (await Deployments.WithAgenciesAsync())
            .GrantsTo(Deployments.Thane)
            .ToDictionary(grant => grant.Scope, grant => grant.Condition);

        Assert.Equal(allowed, Allows(conditions["networks"], "write", path));
        Assert.Equal(allowed, Allows(conditions["networks"], "add/action", path));
        Assert.Equal(allowed, Allows(conditions["reports"], "read", path));
        Assert.Equal(allowed, Allows(conditions["reports"], "read", path, listing: true));
    }

    [Fact]
    public async Task An_agency_holds_no_permission_that_its_conditions_do_not_cover()
    {
        var deployment = await Deployments.WithAgenciesAsync();
        var uploader = deployment.One("Microsoft.Authorization/roleDefinitions");
        var permissions = Assert.Single(uploader.At("properties.permissions").AsArray());

        Assert.Empty(permissions.Texts("actions"));
        Assert.Equal([$"{Blobs}/write", $"{Blobs}/add/action"], permissions.Texts("dataActions"));
        Assert.Equal(
            [("networks", uploader.Text("name")), ("reports", Grant.BlobReader)],
            deployment.GrantsTo(Deployments.Pune).Select(grant => (grant.Scope, grant.Role))
        );
        Assert.All(deployment.GrantsTo(Deployments.Pune), grant => Assert.DoesNotContain("thane", grant.Condition));
    }

    [Fact]
    public async Task A_folder_that_could_widen_a_condition_is_refused_by_name()
    {
        string[] folders =
        [
            "/thane",
            "thane/",
            "mh//thane",
            "mh/../pune",
            "thane*",
            "Thane",
            @"x\' OR y",
            new('a', 41),
        ];

        var refusal = await RefusalOfAsync([.. folders.Select(folder => (folder, Guid.NewGuid().ToString()))]);

        Assert.All(folders, folder => Assert.Contains($"\"{folder.Replace("\\", "")}\"", refusal));
    }

    [Fact]
    public async Task A_principal_with_two_folders_is_told_to_use_groups() =>
        Assert.Contains(
            "Make a group for each folder",
            await RefusalOfAsync(("thane", Deployments.Thane), ("pune", Deployments.Thane))
        );

    private static async Task<string> RefusalOfAsync(params (string, string)[] agencies)
    {
        using var bicep = new BicepFolder();
        bicep.Write("bad.bicepparam", Deployments.ParametersWith(agencies));
        var expansion = await bicep.TryExpandAsync("bad");
        Assert.NotEqual(0, expansion.ExitCode);
        return expansion.Output;
    }

    /// <summary>
    /// Evaluates a condition as Microsoft describes it: a listing has only a prefix, and any other request only a path.
    /// </summary>
    private static bool Allows(string condition, string action, string path, bool listing = false)
    {
        var attribute = listing ? $"@Request[{Blobs}:prefix]" : $"@Resource[{Blobs}:path]";
        var logic = Term().Replace(condition, term => Holds(term).ToString());
        using var calculator = new DataTable();
        return (bool)calculator.Compute(logic.Replace("!", "NOT "), null);

        bool Holds(Match term)
        {
            var (test, text) = (term.Groups["test"].Value, term.Groups["text"].Value);
            return test switch
            {
                "ActionMatches" => text == $"{Blobs}/{action}",
                "SubOperationMatches" => listing && text == "Blob.List",
                _ => test == attribute && path.StartsWith(text, StringComparison.Ordinal),
            };
        }
    }

    [GeneratedRegex(
        @"(?<test>\w+Matches)\{'(?<text>[^']*)'\}|(?<test>@\w+\[[^\]]*\]) StringStartsWith '(?<text>[^']*)'"
    )]
    private static partial Regex Term();
}
