namespace WaterOpt.Deployment.Tests.Templates;

public sealed class CompilationTests : IDisposable
{
    private readonly BicepFolder _bicep = new();

    public void Dispose() => _bicep.Dispose();

    [Fact]
    public async Task Every_template_and_parameter_file_compiles_without_a_diagnostic()
    {
        var diagnostics = await _bicep.DiagnosticsAsync();

        Assert.True(diagnostics.Length == 0, diagnostics);
        Assert.NotEmpty(_bicep.Files("*.bicepparam"));
        Assert.All(_bicep.Files("*.bicep*"), file =>
            Assert.True(File.Exists(Path.ChangeExtension(file, "json")), $"{file} was not compiled.")
        );
    }

    [Fact]
    public async Task A_misspelt_property_a_linter_warning_and_a_bad_parameter_are_each_caught()
    {
        _bicep.Replace("modules/schemes-storage.bicep", "isVersioningEnabled", "isVersionningEnabled");
        _bicep.Replace("subscription.bicep", "param topicName string", "param topicName string\nparam unused string");
        _bicep.Write(
            "staging.bicepparam",
            "using 'main.bicep'\nparam environmentName = 'stage'\nparam instanceMemoryMB = 512\n"
        );

        var diagnostics = await _bicep.DiagnosticsAsync();

        Assert.Matches(@"schemes-storage\.bicep.*Warning.*isVersionningEnabled", diagnostics);
        Assert.Matches(@"subscription\.bicep.*Warning no-unused-params", diagnostics);
        Assert.Matches(@"staging\.bicepparam.*Error.*512", diagnostics);
    }
}
