using System.Collections.Concurrent;
using WaterOpt.Support;

namespace WaterOpt.Deployment.Tests.Templates;

/// <summary>The deployments that tests look at, each expanded once.</summary>
internal static class Deployments
{
    public const string Thane = "11111111-1111-1111-1111-111111111111";
    public const string Pune = "22222222-2222-2222-2222-222222222222";
    public const int LongestSolveSeconds = 1500;

    private static readonly ConcurrentDictionary<string, Lazy<Task<Snapshot>>> Expanded = new();

    public static TheoryData<string> Environments() =>
        [.. Directory.GetFiles(Repository.PathOf("bicep"), "*.bicepparam").Select(Path.GetFileNameWithoutExtension)];

    /// <summary>One of the repository's parameter files, with the address that an operator would add.</summary>
    public static Task<Snapshot> OfAsync(string environment)
    {
        var parameters = File.ReadAllText(Repository.PathOf("bicep", $"{environment}.bicepparam"));
        return ExpandAsync(environment, parameters.Replace("alertEmails = []", "alertEmails = ['a@example.org']"));
    }

    public static Task<Snapshot> WithAgenciesAsync() =>
        ExpandAsync("with-agencies", ParametersWith(("mh/thane", Thane), ("pune", Pune)));

    public static async Task<Snapshot> SubscriptionAsync()
    {
        var outputs = (await WithAgenciesAsync()).Outputs;
        return await ExpandAsync(
            "of-subscription",
            $"""
            using 'subscription.bicep'
            param schemesAccountName = '{outputs["schemesAccountName"]}'
            param topicName = '{outputs["topicName"]}'
            param hostAccountName = '{outputs["hostAccountName"]}'
            """
        );
    }

    /// <summary>With the longest environment name and solver time limit that are allowed, and no placeholder.</summary>
    public static string ParametersWith(params (string Folder, string Principal)[] agencies)
    {
        var entries = agencies.Select(agency =>
            $"{{ folder: '{agency.Folder}', principalId: '{agency.Principal}', principalType: 'Group' }}"
        );
        return $"""
            using 'main.bicep'
            param environmentName = 'longer'
            param solverTimeLimitSeconds = {LongestSolveSeconds}
            param historyRetentionDays = 30
            param usePlaceholder = false
            param alertEmails = ['operators@example.org']
            param agencies = [{string.Join(", ", entries)}]
            """;
    }

    private static Task<Snapshot> ExpandAsync(string environment, string parameters)
    {
        return Expanded.GetOrAdd(environment, _ => new Lazy<Task<Snapshot>>(ExpandOnceAsync)).Value;

        async Task<Snapshot> ExpandOnceAsync()
        {
            using var bicep = new BicepFolder();
            bicep.Write($"{environment}.bicepparam", parameters);
            return await bicep.ExpandAsync(environment);
        }
    }
}
