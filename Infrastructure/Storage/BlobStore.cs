using Azure;
using Azure.Storage;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace WaterOpt.Infrastructure.Storage;

public sealed class BlobStore(BlobContainerClient container) : IFileStore
{
    private const int BlockBytes = 8 << 20;
    private const int LargestPage = 5000;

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

    /// <summary>
    /// Opening fetches no content. If the blob is replaced later, reading it is an <see cref="IOException"/>.
    /// </summary>
    public Task<StoredFile?> OpenSeekableAsync(string path, CancellationToken cancellation)
    {
        var blob = container.GetBlobClient(StorePath.Checked(path));
        return CallAsync<StoredFile?>(
            $"read {path} in",
            async () =>
            {
                try
                {
                    var found = (await blob.GetPropertiesAsync(cancellationToken: cancellation)).Value;
                    var content = new RangedStream(found.ContentLength, (offset, range) =>
                        ReadRange(blob, found.ETag, offset, range, cancellation)
                    );
                    return new StoredFile(content, found.ETag.ToString("H"), found.ContentLength);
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

        // The SDK's own write stream shows an empty blob before the first byte. A spool keeps the write atomic.
        await using var spool = new Spool();
        await write(spool, cancellation);
        spool.Content.Position = 0;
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
                    await blob.UploadAsync(spool.Content, options, cancellation);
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

    public Task<IReadOnlyList<string>?> ListFolderAsync(string prefix, int most, CancellationToken cancellation) =>
        CallAsync<IReadOnlyList<string>?>(
            "list",
            async () =>
            {
                var entries = container.GetBlobsByHierarchyAsync(
                    BlobTraits.None,
                    BlobStates.None,
                    delimiter: "/",
                    prefix.Length > 0 ? prefix : null,
                    cancellation
                );

                // One more than is wanted shows that there are too many.
                var pageSize = Math.Min(most, LargestPage - 1) + 1;
                var seen = 0;
                List<string> paths = [];
                await foreach (var page in entries.AsPages(pageSizeHint: pageSize))
                {
                    seen += page.Values.Count;
                    if (seen > most)
                    {
                        return null;
                    }

                    paths.AddRange(page.Values.Where(entry => entry.IsBlob).Select(entry => entry.Blob.Name));
                }

                return paths;
            },
            cancellation
        );

    private void ReadRange(BlobClient blob, ETag version, long offset, byte[] range, CancellationToken cancellation)
    {
        var options = new BlobDownloadOptions
        {
            Range = new HttpRange(offset, range.Length),
            Conditions = new BlobRequestConditions { IfMatch = version },
        };
        try
        {
            using var download = blob.DownloadStreaming(options, cancellation).Value;
            download.Content.ReadExactly(range);
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            throw Failure($"read {blob.Name} in", fault);
        }
    }

    private async Task<T> CallAsync<T>(string action, Func<Task<T>> call, CancellationToken cancellation)
    {
        try
        {
            return await call();
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            throw Failure(action, fault);
        }
    }

    /// <summary>
    /// The SDK fails in many types, with whole responses in their messages; callers get one type and one line.
    /// </summary>
    private IOException Failure(string action, Exception fault)
    {
        var cause = fault is AggregateException { InnerException: { } first } ? first : fault;
        var reason = cause.Message.Split('\n')[0].Trim();
        return new IOException($"Could not {action} the container '{container.Name}': {reason}", fault);
    }
}
