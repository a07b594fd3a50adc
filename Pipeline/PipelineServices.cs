using Azure.Storage.Blobs;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Pipeline;

public static class PipelineServices
{
    /// <summary>
    /// Adds <see cref="Activities"/> and <see cref="Operations"/>. The host supplies logging, a <see
    /// cref="PipelineSettings"/> and the <see cref="BlobServiceClient"/> of the agencies' account.
    /// </summary>
    public static IServiceCollection AddWaterOptPipeline(this IServiceCollection services) =>
        services
            .AddSingleton(provider =>
            {
                var account = provider.GetRequiredService<BlobServiceClient>();
                return new PipelineHost(
                    new BlobStore(account.GetBlobContainerClient(Containers.Networks)),
                    new BlobStore(account.GetBlobContainerClient(Containers.Reports)),
                    new BlobStore(account.GetBlobContainerClient(Containers.Work)),
                    provider.GetRequiredService<PipelineSettings>().Checked(),
                    provider.GetRequiredService<ILoggerFactory>().CreateLogger("WaterOpt.Pipeline"),
                    TimeProvider.System
                );
            })
            .AddSingleton(provider => new Activities(provider.GetRequiredService<PipelineHost>()))
            .AddSingleton(provider => new Operations(provider.GetRequiredService<PipelineHost>()));
}
