namespace WaterOpt.Infrastructure.Storage;

/// <summary>A file that is written beside its target and then renamed, so that nobody sees half of it.</summary>
public sealed class ScratchFile : IDisposable
{
    /// <summary>Starts the names of half-written files and locks, which listings pass over.</summary>
    internal const string Prefix = ".wateropt-";

    private const int BufferBytes = 1 << 14;

    private readonly string target;
    private readonly string path;
    private bool isCommitted;

    /// <summary>Makes the target's folder if it is missing.</summary>
    public ScratchFile(string target)
    {
        this.target = Path.GetFullPath(target);
        Folder = Directory.CreateDirectory(Path.GetDirectoryName(this.target) ?? this.target).FullName;
        path = Path.Join(Folder, $"{Prefix}{Guid.NewGuid():N}");
    }

    internal string Folder { get; }

    /// <summary>Close it before committing.</summary>
    public Stream Create() =>
        new BlockingFile(new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes));

    /// <summary>Gives it the target's name, in place of any file that has it.</summary>
    public void Commit()
    {
        File.Move(path, target, overwrite: true);
        isCommitted = true;
    }

    public void Dispose()
    {
        if (!isCommitted)
        {
            File.Delete(path);
        }
    }
}
