using WaterOpt.Cli.Checking;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Local;

namespace WaterOpt.Cli.Running;

/// <param name="Path">
/// From the root, as an upload's path is from its container; a folder's ends in a slash, or is empty.
/// </param>
/// <param name="Scope">The folder above which it sees no rates, study or network.</param>
/// <param name="Problem">Why it cannot be run.</param>
internal sealed record Target(string Typed, string Path, string Scope, bool IsFolder, Diagnostic? Problem = null);

/// <summary>
/// Maps the command's files and folders into one root folder, which plays the part of the networks container.
/// </summary>
internal sealed record Targets(string Root, string Output, IReadOnlyList<Target> Items)
{
    /// <summary>The root as seen from the reports, which stays the same when both are moved together.</summary>
    public string Origin => LocalPaths.InStore(Output, Root, isFolder: true);

    /// <exception cref="UsageException">The paths do not go together.</exception>
    public static Targets Of(RunArguments arguments)
    {
        var output = FullPath(arguments.Output, "--out");
        var given = arguments
            .Paths.Select(typed => (Typed: typed, Full: FullPath(typed, "A file's name")))
            .DistinctBy(path => path.Full)
            .Select(path =>
                (path.Typed, path.Full, IsFolder: Directory.Exists(path.Full), Problem: ProblemWith(path.Full))
            )
            .ToList();
        var homes = given
            .Where(path => path.Problem is null)
            .Select(path => path.IsFolder ? path.Full : Path.GetDirectoryName(path.Full)!)
            .ToList();
        var root = arguments.Root is null ? CommonFolder(homes) : FullPath(arguments.Root, "--root");
        List<Target> items = [];
        foreach (var (typed, full, isFolder, problem) in given)
        {
            if (problem is not null)
            {
                items.Add(new Target(typed, typed, "", IsFolder: false, problem));
                continue;
            }

            var path = LocalPaths.IsWithin(root, full)
                ? LocalPaths.InStore(root, full, isFolder)
                : throw new UsageException($"{typed} is not inside --root, {root}.");
            if (
                isFolder
                    ? LocalPaths.IsWithin(output, full)
                    : File.Exists(Path.Join(output, ReportLayout.FolderOf(path)))
            )
            {
                throw new UsageException(
                    $"The reports of {typed} would be mixed up with it. Give another folder as --out."
                );
            }

            var home = isFolder ? path : StorePath.FolderOf(path);
            items.Add(new Target(typed, path, arguments.Root is null ? home : "", isFolder));
        }

        // A file inside a folder that is also named would be designed twice.
        var folders = items.FindAll(item => item.IsFolder);
        items.RemoveAll(item =>
            item.Problem is null
            && folders.Any(folder => folder != item && item.Path.StartsWith(folder.Path, StringComparison.Ordinal))
        );
        return new Targets(root, output, items);
    }

    /// <summary>
    /// Whether a folder holds reports, this run's or an earlier one's, which must not be taken for schemes.
    /// </summary>
    public bool HoldsReports(string folder) => folder == Output || LocalPipeline.HoldsReports(folder);

    public static bool IsLitter(Target target) =>
        target is { IsFolder: false, Problem: null }
        && UploadKinds.Of(StorePath.NameOf(target.Path)) == UploadKind.Litter;

    private static Diagnostic? ProblemWith(string path) =>
        Directory.Exists(path) ? null : InputFile.Read<Diagnostic?>(path, _ => null, problem => problem);

    private static string FullPath(string typed, string what) =>
        string.IsNullOrWhiteSpace(typed)
            ? throw new UsageException($"{what} is empty.")
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(typed));

    private static string CommonFolder(List<string> folders)
    {
        var common = folders.FirstOrDefault() ?? Environment.CurrentDirectory;
        foreach (var folder in folders)
        {
            while (!LocalPaths.IsWithin(common, folder))
            {
                common = Path.GetDirectoryName(common)
                    ?? throw new UsageException(
                        "The files are on different drives. Run those on each drive separately."
                    );
            }
        }

        return common;
    }
}
