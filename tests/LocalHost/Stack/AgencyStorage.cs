using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.LocalHost.Stack;

/// <summary>The containers as an agency uses them.</summary>
internal sealed class AgencyStorage(BlobServiceClient account)
{
    public BlobContainerClient Networks { get; } = account.GetBlobContainerClient(Containers.Networks);

    public BlobContainerClient Reports { get; } = account.GetBlobContainerClient(Containers.Reports);

    /// <summary>Makes the containers, as the templates do in Azure.</summary>
    public static async Task<AgencyStorage> CreateAsync(string connectionString, CancellationToken cancellation)
    {
        var account = new BlobServiceClient(connectionString);
        foreach (var name in new[] { Containers.Networks, Containers.Reports, Containers.Work })
        {
            await account.CreateBlobContainerAsync(name, cancellationToken: cancellation);
        }

        return new AgencyStorage(account);
    }

    /// <returns>The event that Azure would raise, which is not yet delivered.</returns>
    public async Task<BlobCreated> UploadAsync(string path, Stream content, CancellationToken cancellation) =>
        BlobCreated.Of(
            Networks,
            path,
            (await Networks.GetBlobClient(path).UploadAsync(content, overwrite: true, cancellation)).Value.ETag
        );

    public async Task<SchemeStatus?> StatusAsync(string path, CancellationToken cancellation)
    {
        try
        {
            var status = await Reports.GetBlobClient(ReportLayout.StatusOf(path)).DownloadContentAsync(cancellation);
            return StoredJson.Read<SchemeStatus>(status.Value.Content.ToStream());
        }
        catch (RequestFailedException fault) when (fault.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            return null;
        }
    }

    public async Task<List<string>> ReportsBelowAsync(string prefix, CancellationToken cancellation)
    {
        List<string> names = [];
        await foreach (var blob in Reports.GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, cancellation))
        {
            names.Add(blob.Name);
        }

        return names;
    }
}
