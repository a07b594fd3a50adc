using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using WaterOpt.Deployment.Tests.Templates;
using WaterOpt.Support;

namespace WaterOpt.Deployment.Tests.Packages;

public sealed class FunctionsZipTests(FunctionsZipTests.Package package) : IClassFixture<FunctionsZipTests.Package>
{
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
        Assert.All(extensions, extension =>
            Assert.True(File.Exists(package.PathOf(extension.Text("hintPath"))), extension.ToString())
        );
        Assert.False(File.Exists(package.PathOf("local.settings.json")));
    }

    [Fact]
    public void Its_only_native_code_is_for_Linux_on_x64()
    {
        var natives = NativeCode.In(package.PathOf(""));

        Assert.Contains(new NativeCode("google-ortools-native.so", "linux-x64"), natives);
        Assert.All(natives, native => Assert.Equal("linux-x64", native.Platform));
    }

    [Theory]
    [InlineData("WaterOpt.Functions.dll")]
    [InlineData("WaterOpt.Core.dll")]
    [InlineData("Azure.Storage.Blobs.dll")]
    public void Its_code_is_precompiled(string assembly)
    {
        using var image = new PEReader(File.OpenRead(package.PathOf(assembly)));

        Assert.NotEqual(0, image.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size);
    }

    private JsonNode Json(string name) => JsonNode.Parse(File.ReadAllText(package.PathOf(name)));

    /// <summary>The zip that scripts/package-functions.sh builds, unpacked.</summary>
    public sealed class Package : IAsyncLifetime
    {
        private readonly TemporaryFolder _folder = new();

        public string PathOf(string name) => _folder.PathOf("app", name);

        public async ValueTask InitializeAsync()
        {
            (
                await Command.RunAsync(
                    _folder.Path,
                    "bash",
                    Repository.PathOf("scripts", "package-functions.sh"),
                    "my zips/functions.zip"
                )
            ).Succeeded();
            await ZipFile.ExtractToDirectoryAsync(_folder.PathOf("my zips", "functions.zip"), PathOf(""));
        }

        public ValueTask DisposeAsync()
        {
            _folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
