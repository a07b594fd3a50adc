using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Local;

namespace WaterOpt.Cli.Checking;

/// <summary>Reads a scheme that the user named, with the norms, rates and terrain that a run would give it.</summary>
internal static class SchemeFile
{
    private static readonly DiagnosticKind OutsideRoot = new(
        "file-outside-root",
        Severity.Error,
        "The file is not inside the folder given as --root."
    );

    /// <param name="root">Null for the file's own folder.</param>
    public static LocalReading Read(string path, string? root, CancellationToken cancellation) =>
        InputFile.Read(path, content => Read(content, path, root, cancellation), Refusal);

    public static string TopOf(string path, string? root) =>
        string.IsNullOrWhiteSpace(root) ? Path.GetDirectoryName(Path.GetFullPath(path))! : Path.GetFullPath(root);

    /// <summary>Such as ", under norms.json"; empty if none apply.</summary>
    public static string NormsOf(LocalReading reading) => reading.Norms is null ? "" : $", under {reading.Norms}";

    public static string RatesOf(LocalReading reading) =>
        reading.Rates is null ? "" : $", at the prices of {reading.Rates}";

    private static LocalReading Read(Stream content, string path, string? root, CancellationToken cancellation)
    {
        var full = Path.GetFullPath(path);
        var top = TopOf(path, root);
        if (!LocalPaths.IsWithin(top, full))
        {
            return Refusal(OutsideRoot.At("", $"It is not inside --root, {top}. Name a folder that holds it."));
        }

        var stored = LocalPaths.InStore(top, full, isFolder: false);
        return LocalReading.OfAsync(content, new FolderStore(top), stored, cancellation).GetAwaiter().GetResult();
    }

    private static LocalReading Refusal(Diagnostic problem) => new() { Diagnostics = [problem] };
}
