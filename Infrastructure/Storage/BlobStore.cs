using Azure;
using Azure.Storage;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace WaterOpt.Infrastructure.Storage;

public sealed class BlobStore(BlobContainerClient container) : IFileStore
{
    private const int BlockBytes = 8 << 20;

    public Task<StoredFile?> OpenAsync(string path, CancellationToken cancellation)
    {
        var blob = container.GetBlobClient(StorePath.Checked(path));
        return CallAsync<StoredFile?>(
            $"read {path} in",
            async () =>
            {
                try
                {
                    var download = (await blob.DownloadStreamingAsync(cancellationToken: cancellation)).Value;
                    return new StoredFile(
                        download.Content,
                        download.Details.ETag.ToString("H"),
                        download.Details.ContentLength
                    );
                }
                catch (RequestFailedException fault) when (fault.ErrorCode == BlobErrorCode.BlobNotFound)
                {
                    return null;
                }
            },
            cancellation
        );
    }

    public async Task<bool> WriteAsync(
        string path,
        string contentType,
        WriteCondition condition,
        Func<Stream, CancellationToken, Task> write,
        CancellationToken cancellation
    )
    {
        var blob = container.GetBlobClient(StorePath.Checked(path));

        // The SDK's own write stream shows an empty blob before the first byte. A spool file keeps the write atomic and
        // out of memory.
        await using var spool = new FileStream(
            Path.Combine(Path.GetTempPath(), $"wateropt-{Guid.NewGuid():N}"),
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        await write(spool, cancellation);
        spool.Position = 0;
        var options = new BlobUploadOptions
        {
            HttpHeaders = new BlobHttpHeaders { ContentType = contentType },
            TransferOptions = new StorageTransferOptions
            {
                InitialTransferSize = BlockBytes,
                MaximumTransferSize = BlockBytes,
                MaximumConcurrency = 2,
            },
            Conditions = condition switch
            {
                { IsChecked: false } => null,
                { Version: null } => new BlobRequestConditions { IfNoneMatch = ETag.All },
                _ => new BlobRequestConditions { IfMatch = new ETag(condition.Version) },
            },
        };
        return await CallAsync(
            $"write {path} in",
            async () =>
            {
                try
                {
                    await blob.UploadAsync(spool, options, cancellation);
                    return true;
                }
                catch (RequestFailedException fault)
                    when (fault.ErrorCode == BlobErrorCode.ConditionNotMet
                        || fault.ErrorCode == BlobErrorCode.BlobAlreadyExists
                    )
                {
                    return false;
                }
            },
            cancellation
        );
    }

    public Task<FilePage> ListAsync(
        string prefix,
        string? continuation,
        int pageSize,
        CancellationToken cancellation
    ) =>
        CallAsync(
            "list",
            async () =>
            {
                var blobs = container.GetBlobsAsync(
                    BlobTraits.None,
                    BlobStates.None,
                    prefix.Length > 0 ? prefix : null,
                    cancellation
                );
                await foreach (var page in blobs.AsPages(continuation, pageSize))
                {
                    return new FilePage(
                        [
                            .. page.Values.Select(blob => new ListedFile(
                                blob.Name,
                                blob.Properties.LastModified ?? default
                            )),
                        ],
                        string.IsNullOrEmpty(page.ContinuationToken) ? null : page.ContinuationToken
                    );
                }

                return new FilePage([], null);
            },
            cancellation
        );

    /// <summary>
    /// The SDK fails in many types, with whole responses in their messages; callers get one type and one line.
    /// </summary>
    private async Task<T> CallAsync<T>(string action, Func<Task<T>> call, CancellationToken cancellation)
    {
        try
        {
            return await call();
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            var cause = fault is AggregateException { InnerException: { } first } ? first : fault;
            throw new IOException(
                $"Could not {action} the container '{container.Name}': {cause.Message.Split('\n')[0].Trim()}",
                fault
            );
        }
    }
}
