namespace WaterOpt.Infrastructure.Storage;

/// <summary>Sole use of a folder among threads and processes. The system frees it if its holder dies.</summary>
public static class FolderLock
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <returns>Null if another holds it.</returns>
    public static IDisposable? TryTake(string folder)
    {
        var path = Path.Combine(folder, ScratchFile.Prefix + "lock");
        try
        {
            return File.OpenHandle(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException fault) when (fault is not DirectoryNotFoundException)
        {
            return null;
        }
    }

    internal static async Task<IDisposable> TakeAsync(string folder, CancellationToken cancellation)
    {
        var started = TimeProvider.System.GetTimestamp();
        while (TimeProvider.System.GetElapsedTime(started) < Patience)
        {
            if (TryTake(folder) is { } held)
            {
                return held;
            }

            await Task.Delay(1, cancellation);
        }

        throw new IOException($"Could not lock the folder '{folder}'.");
    }
}
