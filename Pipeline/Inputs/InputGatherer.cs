using System.Security.Cryptography;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Pipeline.Inputs;

/// <summary>Reads an upload and whatever else its run depends on, as they are at this moment.</summary>
/// <param name="scope">The folder to treat as the top, for the command line; null in the cloud.</param>
internal sealed class InputGatherer(IFileStore networks, PipelineSettings settings, string upload, string? scope)
{
    private readonly UploadKind kind = UploadKinds.Of(upload);
    private readonly CompanionFinder finder = new(networks);

    /// <summary>The upload first.</summary>
    public List<InputFile> Files { get; } = [];

    /// <summary>By digest.</summary>
    public Dictionary<string, byte[]> Contents { get; } = [];

    /// <summary>Reasons to refuse the upload, or to doubt it, that show before its files are parsed.</summary>
    public List<Diagnostic> Problems { get; } = [];

    public bool UploadIsMissing => Problems.Any(problem => problem.Code == InputProblems.Missing.Code);

    public bool NetworkIsMissing => Problems.Any(problem => problem.Code == InputProblems.NetworkMissing.Code);

    public async Task ReadUploadAsync(CancellationToken cancellation)
    {
        var role = kind switch
        {
            UploadKind.Network => InputRole.Network,
            UploadKind.Study => InputRole.Study,
            _ => Companion.All.First(companion => companion.Kind == kind).Role,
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
        if (Problems.Count > 0)
        {
            return;
        }

        switch (kind)
        {
            case UploadKind.Network:
                await AddCompanionsAsync(upload, cancellation);
                if (settings.Compare)
                {
                    await AddNearestAsync(Companion.Study, upload, cancellation);
                }

                break;
            case UploadKind.Study:
                await AddNamedNetworkAsync(Contents[Files[0].Sha256!], cancellation);
                break;
            default:
                var companion = Companion.All.First(each => each.Kind == kind);
                var folder = StorePath.FolderOf(upload);
                NoteIfAmbiguous(companion, folder, await finder.FindAsync(companion, folder, cancellation));
                break;
        }
    }

    /// <summary>The files that complete a network, whoever reads the network itself.</summary>
    public async Task AddCompanionsAsync(string network, CancellationToken cancellation)
    {
        await AddNearestAsync(Companion.Rates, network, cancellation);
        await AddNearestAsync(Companion.Norms, network, cancellation);
        await AddNearestAsync(Companion.Terrain, network, cancellation);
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
            scope ?? StudyNetwork.BoundaryOf(upload, settings.AgencyFolders)
        );
        if (network is not null && await AddAsync(InputRole.Network, network, cancellation))
        {
            await AddCompanionsAsync(network, cancellation);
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

    private async Task AddNearestAsync(Companion wanted, string network, CancellationToken cancellation)
    {
        foreach (var folder in CompanionFinder.FoldersAbove(network, scope ?? ""))
        {
            var others = (await finder.FilesInAsync(folder, cancellation)).Where(path => path != network);
            if (await LookAlikes.FindAsync(networks, wanted, others, cancellation) is { } lookAlike)
            {
                Problems.Add(lookAlike);
            }

            var found = await finder.FindAsync(wanted, folder, cancellation);
            if (NoteIfAmbiguous(wanted, folder, found))
            {
                return;
            }

            if (found is [var nearest] && await AddAsync(wanted.Role, nearest, cancellation))
            {
                return;
            }
        }
    }

    private bool NoteIfAmbiguous(Companion wanted, string folder, List<string> found)
    {
        if (found.Count > 1)
        {
            Problems.Add(
                wanted.Ambiguous.At(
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
        var isTerrain = role == InputRole.Terrain;
        await using var file = isTerrain
            ? await networks.OpenSeekableAsync(path, cancellation)
            : await networks.OpenAsync(path, cancellation);
        if (file is null)
        {
            return false;
        }

        if (isTerrain)
        {
            Files.Add(new InputFile(role, path, file.Version, Sha256: null));
            return true;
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
