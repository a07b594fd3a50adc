namespace WaterOpt.Cli.Running;

/// <summary>The temporary folder in which a command's steps hand files to each other.</summary>
internal sealed class WorkFolder : IDisposable
{
    private const int Tries = 20;

    private readonly Lock turn = new();

    public string Path { get; } = Directory.CreateTempSubdirectory("wateropt-").FullName;

    /// <summary>May be called from several threads, and while steps are still writing. It never throws.</summary>
    public void Dispose()
    {
        lock (turn)
        {
            for (var tried = 0; tried < Tries && Directory.Exists(Path); tried++)
            {
                try
                {
                    Directory.Delete(Path, recursive: true);
                }
                catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
                {
                    // A step added or removed a file meanwhile. At worst, the system clears up its temporary files.
                }
            }
        }
    }
}
