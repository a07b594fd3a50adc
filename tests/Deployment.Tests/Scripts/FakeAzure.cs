using System.Diagnostics;
using WaterOpt.Deployment.Tests.Templates;
using WaterOpt.Support;

namespace WaterOpt.Deployment.Tests.Scripts;

/// <summary>Runs a copy of deploy.sh with a PATH of its own, on which a real az cannot be.</summary>
internal sealed class FakeAzure : IDisposable
{
    private const string Checkout = "my checkout";

    private readonly TemporaryFolder _folder = new();

    private FakeAzure() { }

    /// <summary>The calls of the latest run, such as "az group exists --name wateropt-dev".</summary>
    public string[] Calls => File.ReadAllLines(_folder.PathOf("calls"));

    /// <summary>Gives only the outputs that main.bicep really has.</summary>
    public static async Task<FakeAzure> CreateAsync()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The fake is made of symbolic links to Unix tools.");
        var outputs = (await Deployments.OfAsync("dev")).Outputs;
        var azure = new FakeAzure();
        foreach (var folder in new[] { "bin", "failures", $"{Checkout}/scripts", $"{Checkout}/bicep" })
        {
            Directory.CreateDirectory(azure._folder.PathOf(folder));
        }

        foreach (
            var file in new[]
            {
                "scripts/deploy.sh",
                "scripts/package-functions.sh",
                "bicep/dev.bicepparam",
                "bicep/prod.bicepparam",
            }
        )
        {
            File.Copy(Repository.PathOf(file), azure._folder.PathOf(Checkout, file));
        }

        foreach (var tool in new[] { "bash", "basename", "cat", "dirname", "mkdir", "mktemp", "rm", "tr" })
        {
            var real = Environment
                .GetEnvironmentVariable("PATH")
                .Split(':')
                .Select(folder => Path.Combine(folder, tool))
                .First(File.Exists);
            File.CreateSymbolicLink(azure._folder.PathOf("bin", tool), real);
        }

        foreach (var tool in new[] { "az", "curl", "dotnet", "sleep" })
        {
            File.CreateSymbolicLink(
                azure._folder.PathOf("bin", tool),
                Repository.PathOf("tests", "Deployment.Tests", "Scripts", "fake-az.sh")
            );
        }

        foreach (var (name, _) in outputs)
        {
            azure.Write($"output.{name}", $"/the/{name.ToLowerInvariant()}");
        }

        return azure;
    }

    public void Write(string file, params string[] lines) => File.WriteAllLines(_folder.PathOf(file), lines);

    public void SetOutput(string name, params string[] lines)
    {
        Assert.True(File.Exists(_folder.PathOf($"output.{name}")), $"main.bicep has no output {name}.");
        Write($"output.{name}", lines);
    }

    public void Fail(string callPattern, int times)
    {
        for (var time = 0; time < times; time++)
        {
            Write($"failures/{Guid.NewGuid()}", callPattern);
        }
    }

    public void Uninstall() => File.Delete(_folder.PathOf("bin", "az"));

    public Task<Command> DeployAsync(string arguments)
    {
        Write("calls");
        var start = new ProcessStartInfo(_folder.PathOf(Checkout, "scripts", "deploy.sh"), arguments)
        {
            WorkingDirectory = _folder.Path,
        };
        start.Environment.Clear();
        start.Environment["PATH"] = _folder.PathOf("bin");
        start.Environment["FAKE"] = _folder.Path;
        return Command.RunAsync(start);
    }

    public void Dispose() => _folder.Dispose();
}
