using Microsoft.Extensions.Configuration;

namespace WaterOpt.LocalHost.Runtime;

internal static class HostSettings
{
    /// <summary>
    /// The section that holds host.json. As in Azure, a setting that starts with it overrides the file.
    /// </summary>
    public const string HostJson = "AzureFunctionsJobHost";

    public static IConfiguration Read(string appFolder)
    {
        var file = new ConfigurationBuilder().AddJsonFile(Path.Combine(appFolder, "host.json")).Build();
        return new ConfigurationBuilder()
            .AddInMemoryCollection(
                file.AsEnumerable().Select(entry => KeyValuePair.Create($"{HostJson}:{entry.Key}", entry.Value))
            )
            .AddInMemoryCollection([new("AzureWebJobsConfigurationSection", HostJson)])
            .AddEnvironmentVariables()
            .Build();
    }
}
