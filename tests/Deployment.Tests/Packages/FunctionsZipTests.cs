using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using WaterOpt.Deployment.Tests.Templates;
using WaterOpt.Support;

namespace WaterOpt.Deployment.Tests.Packages;

public sealed class FunctionsZipTests(FunctionsZipTests.Package package) : IClassFixture<FunctionsZipTests.Package>
{
    private const string LinuxX64 = "linux-x64";

    [Fact]
    public void Its_root_has_what_the_Functions_host_loads()
    {
        var worker = Json("worker.config.json");
        var extensions = Json("extensions.json").At("extensions").AsArray();

        Assert.Equal(File.ReadAllText(Repository.PathOf("host.json")), File.ReadAllText(package.PathOf("host.json")));
        Assert.Equal("dotnet", worker.Text("description.defaultExecutablePath"));
        Assert.True(File.Exists(package.PathOf(worker.Text("description.defaultWorkerPath"))));
        Assert.Contains(Json("functions.metadata").AsArray(), function => function.Text("name") == "OnUpload");
        Assert.Contains(extensions, extension => extension.Text("name").Contains("DurableTask"));
        Assert.All(extensions, extension => Assert.True(File.Exists(package.PathOf(extension.Text("hintPath"))), extension.ToString()));
        Assert.False(File.Exists(package.PathOf("local.settings.json")));
    }

    [Fact]
    public void Its_only_native_code_is_for_Linux_on_x64()
    {
        var natives = Directory.GetFiles(package.PathOf(""), "*", SearchOption.AllDirectories)
            .Select(file => (File: Path.GetRelativePath(package.PathOf(""), file), Platform: PlatformOf(file)))
            .Where(native => native.Platform is not null).ToList();

        Assert.Contains(("google-ortools-native.so", LinuxX64), natives);
        Assert.All(natives, native => Assert.Equal(LinuxX64, native.Platform));
    }

    /// <summary>Judged by content, since Windows' native libraries are named like managed ones. Null if it is not native code.</summary>
    private static string PlatformOf(string file)
    {
        using var stream = File.OpenRead(file);
        var header = new byte[20];
        stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        using var windowsImage = new PEReader(stream);
        return header switch
        {
            [0x7F, (byte)'E', (byte)'L', (byte)'F', .., 0x3E, 0] => LinuxX64,
            [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => "Linux on another processor",
            [0xCF, 0xFA, 0xED, 0xFE, ..] or [0xCA, 0xFE, 0xBA, 0xBE, ..] => "macOS",
            [(byte)'M', (byte)'Z', ..] when !windowsImage.HasMetadata => "Windows",
            _ => null,
        };
    }

    private JsonNode Json(string name) => JsonNode.Parse(File.ReadAllText(package.PathOf(name)));

    /// <summary>The zip that scripts/package-functions.sh builds, unpacked.</summary>
    public sealed class Package : IAsyncLifetime
    {
        private readonly TemporaryFolder _folder = new();

        public string PathOf(string name) => _folder.PathOf("app", name);

        public async ValueTask InitializeAsync()
        {
            (await Command.RunAsync(_folder.Path, "bash", Repository.PathOf("scripts", "package-functions.sh"), "my zips/functions.zip")).Succeeded();
            await ZipFile.ExtractToDirectoryAsync(_folder.PathOf("my zips", "functions.zip"), PathOf(""));
        }

        public ValueTask DisposeAsync()
        {
            _folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
