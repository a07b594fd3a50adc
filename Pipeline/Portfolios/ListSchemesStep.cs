using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Portfolios;

/// <summary>Lists a page of uploads. Studies and rates are among them, as their events can be lost too.</summary>
internal sealed class ListSchemesStep(PipelineHost host) : IStep<ListInput, SchemePage>
{
    public bool StopsWhenCancelled => true;

    public string Describe(ListInput input) => "listing the folder";

    public async Task<SchemePage> RunAsync(ListInput input, CancellationToken cancellation)
    {
        var page = await host.Networks.ListAsync(
            input.Run.File,
            input.Continuation,
            host.Settings.PortfolioPageSize,
            cancellation
        );
        return new SchemePage(
            [.. page.Files.Select(file => file.Path).Where(path => UploadKinds.Of(path) != UploadKind.Litter)],
            page.Continuation
        );
    }
}
