using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Pipeline.Inputs;

/// <summary>Finds the path of the network that a study names.</summary>
internal static class StudyNetwork
{
    /// <summary>
    /// The folder that a study may not reach out of. The pipeline can read every agency's files and copies what it
    /// reads into the study's reports, so without this one agency could read another's.
    /// </summary>
    public static string BoundaryOf(string study, IEnumerable<string> agencyFolders) =>
        agencyFolders
            .Select(folder => folder.Trim('/') + "/")
            .Where(folder => study.StartsWith(folder, StringComparison.Ordinal))
            .MaxBy(folder => folder.Length)
        ?? study[..(study.IndexOf('/', StringComparison.Ordinal) + 1)];

    /// <returns>The path, or else the problem.</returns>
    public static (string? Path, Diagnostic? Problem) Resolve(string study, string? named, string boundary)
    {
        const string Example = "such as \"network\": \"scheme.xlsx\"";
        if (string.IsNullOrWhiteSpace(named))
        {
            return (
                null,
                InputProblems.NetworkUnnamed.At(
                    "",
                    $"The study names no network. Add its file's name, relative to the study, {Example}."
                )
            );
        }

        var path = Combine(StorePath.FolderOf(study), named.Trim().Replace('\\', '/'));
        if (path is null || !path.StartsWith(boundary, StringComparison.Ordinal))
        {
            var allowed = boundary.Length == 0 ? "the top folder" : $"the folder {boundary.TrimEnd('/')}";
            return (
                null,
                InputProblems.NetworkOutside.At(
                    "",
                    $"The study names '{named}', which is outside {allowed}. "
                        + $"Put the network beside the study and name it relative to the study, {Example}."
                )
            );
        }

        return StorePath.IsAddressable(path) && UploadKinds.Of(path) == UploadKind.Network
            ? (path, null)
            : (
                null,
                InputProblems.NetworkUnnamed.At(
                    "",
                    $"The study names '{named}', which is not a network's file. Name the scheme itself, {Example}."
                )
            );
    }

    /// <returns>Null if the name is absolute or climbs above the top.</returns>
    private static string? Combine(string folder, string relative)
    {
        if (relative is ['/', ..] or [_, ':', ..] || relative.Contains("://", StringComparison.Ordinal))
        {
            return null;
        }

        var parts = folder.Split('/').SkipLast(1).ToList();
        foreach (var part in relative.Split('/').Where(part => part is not ("" or ".")))
        {
            if (part != "..")
            {
                parts.Add(part);
            }
            else if (parts.Count > 0)
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else
            {
                return null;
            }
        }

        return string.Join('/', parts);
    }
}
