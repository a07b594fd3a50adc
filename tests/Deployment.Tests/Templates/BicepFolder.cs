using System.Reflection;
using System.Text.Json.Nodes;
using WaterOpt.Support;

namespace WaterOpt.Deployment.Tests.Templates;

/// <summary>A copy of bicep/ that a test may change, and the Bicep CLI at work on it.</summary>
internal sealed class BicepFolder : IDisposable
{
    private static readonly string Cli =
        typeof(BicepFolder)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == "Bicep")
            .Value + (OperatingSystem.IsWindows() ? ".exe" : "");

    private readonly TemporaryFolder _checkout = new();

    public BicepFolder()
    {
        // The templates read host.json, which is one folder up.
        File.Copy(Repository.PathOf("host.json"), _checkout.PathOf("host.json"));
        var source = Repository.PathOf("bicep");
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = PathOf(Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    public string[] Files(string pattern) => Directory.GetFiles(PathOf(""), pattern, SearchOption.AllDirectories);

    public void Write(string file, string text) => File.WriteAllText(PathOf(file), text);

    public void Replace(string file, string old, string replacement)
    {
        var text = File.ReadAllText(PathOf(file));
        Assert.Contains(old, text);
        Write(file, text.Replace(old, replacement));
    }

    /// <summary>
    /// Compiles every file, which also runs the linter. Bicep exits with 0 on a warning, so all that it says counts.
    /// </summary>
    public async Task<string> DiagnosticsAsync()
    {
        var templates = await RunAsync("build", "--no-restore", "--pattern", "**/*.bicep");
        var parameters = await RunAsync("build-params", "--no-restore", "--pattern", "**/*.bicepparam");
        return string.Concat(
            new[] { templates, parameters }.Select(run => run.ExitCode == 0 ? run.Output : $"Failed: {run.Output}")
        );
    }

    /// <summary>
    /// Expands a parameter file and its template, offline, into the resources that Azure would be asked for.
    /// </summary>
    public Task<Command> TryExpandAsync(string environment) =>
        RunAsync(
            "snapshot",
            $"{environment}.bicepparam",
            "--subscription-id",
            Guid.Empty.ToString(),
            "--resource-group",
            "wateropt",
            "--location",
            "centralindia"
        );

    public async Task<Snapshot> ExpandAsync(string environment)
    {
        Assert.Equal("", (await TryExpandAsync(environment)).Succeeded());
        var snapshot = JsonNode.Parse(await File.ReadAllTextAsync(PathOf($"{environment}.snapshot.json")));
        Assert.Empty(snapshot["diagnostics"].AsArray());
        return new Snapshot([.. snapshot["predictedResources"].AsArray()], snapshot["outputs"]?.AsObject() ?? []);
    }

    public void Dispose() => _checkout.Dispose();

    private string PathOf(string file) => _checkout.PathOf("bicep", file);

    private Task<Command> RunAsync(params string[] arguments) => Command.RunAsync(PathOf(""), Cli, arguments);
}
