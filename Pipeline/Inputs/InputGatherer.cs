using System.Security.Cryptography;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Pipeline.Inputs;

/// <summary>Reads an upload and whatever else its run depends on, as they are at this moment.</summary>
/// <param name="scope">The folder to treat as the top, for the command line; null in the cloud.</param>
internal sealed class InputGatherer(PipelineHost host, string upload, string? scope)
{
    private static readonly string[] RatesExtensions = [".json", ".csv", ".xlsx", ".xls"];

    private readonly UploadKind kind = UploadKinds.Of(upload);

    /// <summary>The upload first.</summary>
    public List<InputFile> Files { get; } = [];

    /// <summary>By digest.</summary>
    public Dictionary<string, byte[]> Contents { get; } = [];

    /// <summary>Reasons to refuse the upload that show before its files are parsed.</summary>
    public List<Diagnostic> Problems { get; } = [];

    public bool UploadIsMissing => Problems.Any(problem => problem.Code == InputProblems.Missing.Code);

    public bool NetworkIsMissing => Problems.Any(problem => problem.Code == InputProblems.NetworkMissing.Code);

    public async Task ReadUploadAsync(CancellationToken cancellation)
    {
        var role = kind switch
        {
            UploadKind.Rates => InputRole.Rates,
            UploadKind.Network => InputRole.Network,
            _ => InputRole.Study,
        };
        if (!StorePath.IsAddressable(upload))
        {
            Problems.Add(
                InputProblems.UnusableName.At(
                    "",
                    "The file's path starts with a slash, or has '.' or '..' as a part. Upload it under a plain name."
                )
            );
        }
        else if (await AddAsync(role, upload, cancellation))
        {
            return;
        }
        else
        {
            Problems.Add(
                InputProblems.Missing.At(
                    "",
                    "The file was deleted before it could be read. Upload it again if you still want it designed."
                )
            );
        }

        Files.Add(new InputFile(role, upload, "", null));
    }

    public async Task ReadTheRestAsync(CancellationToken cancellation)
    {
        if (Files[0].Sha256 is not { } digest)
        {
            return;
        }

        switch (kind)
        {
            case UploadKind.Network:
                await AddNearestAsync(UploadKind.Rates, upload, cancellation);
                if (host.Settings.Compare)
                {
                    await AddNearestAsync(UploadKind.FolderStudy, upload, cancellation);
                }

                break;
            case UploadKind.Study:
                await AddNamedNetworkAsync(Contents[digest], cancellation);
                break;
            default:
                var folder = StorePath.FolderOf(upload);
                NoteIfAmbiguous(kind, folder, await FindInAsync(folder, kind, cancellation));
                break;
        }
    }

    private async Task AddNamedNetworkAsync(byte[] content, CancellationToken cancellation)
    {
        // A study that cannot be read is refused by the next step, which reads it again.
        if (StudyReader.Read(new MemoryStream(content, writable: false)).Study is not { } study)
        {
            return;
        }

        var (network, problem) = StudyNetwork.Resolve(
            upload,
            study.Network,
            scope ?? StudyNetwork.BoundaryOf(upload, host.Settings.AgencyFolders)
        );
        if (network is not null && await AddAsync(InputRole.Network, network, cancellation))
        {
            await AddNearestAsync(UploadKind.Rates, network, cancellation);
            return;
        }

        Problems.Add(
            problem
                ?? InputProblems.NetworkMissing.At(
                    "",
                    $"The study's network, {network}, is not there. Check the name, capital letters included; "
                        + $"put the network in place; then submit the study again."
                )
        );
    }

    private async Task AddNearestAsync(UploadKind wanted, string network, CancellationToken cancellation)
    {
        for (var folder = StorePath.FolderOf(network); ; folder = StorePath.FolderOf(folder[..^1]))
        {
            var found = await FindInAsync(folder, wanted, cancellation);
            if (
                NoteIfAmbiguous(wanted, folder, found)
                || (
                    found.Count == 1
                    && await AddAsync(
                        wanted == UploadKind.Rates ? InputRole.Rates : InputRole.Study,
                        found[0],
                        cancellation
                    )
                )
                || folder.Length <= (scope ?? "").Length
            )
            {
                return;
            }
        }
    }

    private async Task<List<string>> FindInAsync(string folder, UploadKind wanted, CancellationToken cancellation)
    {
        var stems = wanted == UploadKind.Rates ? UploadKinds.RatesStems : UploadKinds.FolderStudyStems;
        var listings = await Task.WhenAll(
            stems
                .Where(stem => StorePath.IsAddressable(folder + stem))
                .Select(stem => host.Networks.ListAllAsync(folder + stem, cancellation))
        );
        var found = listings
            .SelectMany(files => files)
            .Select(file => file.Path)
            .Where(path => StorePath.FolderOf(path) == folder && UploadKinds.Of(path) == wanted)
            .ToList();

        // A rates.pdf beside a rates.xlsx is its signed original. Alone, it must stop the schemes, or they would take
        // older prices unseen.
        var readable = found.FindAll(path =>
            RatesExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        );
        return readable.Count > 0 ? readable : found;
    }

    private bool NoteIfAmbiguous(UploadKind wanted, string folder, List<string> found)
    {
        if (found.Count > 1)
        {
            var problem =
                wanted == UploadKind.Rates ? InputProblems.RatesAmbiguous : InputProblems.FolderStudyAmbiguous;
            Problems.Add(
                problem.At(
                    folder.TrimEnd('/'),
                    $"The folder holds {string.Join(" and ", found.Select(StorePath.NameOf))}, and there is no "
                        + $"telling which applies. "
                        + "No scheme in or below it is designed until you remove all but one."
                )
            );
        }

        return found.Count > 1;
    }

    /// <returns>False if there is no such file.</returns>
    private async Task<bool> AddAsync(InputRole role, string path, CancellationToken cancellation)
    {
        await using var file = await host.Networks.OpenAsync(path, cancellation);
        if (file is null)
        {
            return false;
        }

        string? digest = null;
        if (file.LengthBytes > SchemeReader.MaxBytes)
        {
            Problems.Add(
                InputProblems.TooLarge.At(
                    path == upload ? "" : path,
                    $"The file has {file.LengthBytes / 1048576.0:0.#} MB, and the limit is "
                        + $"{SchemeReader.MaxBytes / 1048576.0:0.#} MB. "
                        + $"Check that it is the file that you meant, and remove what the design does not need."
                )
            );
        }
        else
        {
            var content = await file.ReadBytesAsync(cancellation);
            digest = Convert.ToHexStringLower(SHA256.HashData(content));
            Contents[digest] = content;
        }

        Files.Add(new InputFile(role, path, file.Version, digest));
        return true;
    }
}
