using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Infrastructure.Formats.Terrain;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Pipeline.Inputs;

/// <summary>Parses and validates a run's input files, and puts the norms, terrain and rates on the scheme.</summary>
/// <param name="networks">Where the terrain is read, as it is never copied.</param>
internal sealed class InputReader(IFileStore networks, string upload)
{
    private readonly Dictionary<InputRole, (string Path, Stream Content)> files = [];
    private readonly List<Diagnostic> ofCompanions = [];
    private readonly List<Diagnostic> ofRates = [];
    private InputFile? terrain;

    public static async Task<InputReading> ReadAsync(
        IFileStore networks,
        string upload,
        IEnumerable<InputFile> inputs,
        Func<InputFile, Task<byte[]>> contentOf,
        CancellationToken cancellation
    )
    {
        var reader = new InputReader(networks, upload);
        await reader.AddAsync(inputs, contentOf);
        return await reader.ReadAsync(cancellation);
    }

    /// <param name="content">Seekable. It is left open.</param>
    public void Add(InputRole role, string path, Stream content) => files[role] = (path, content);

    public async Task AddAsync(IEnumerable<InputFile> inputs, Func<InputFile, Task<byte[]>> contentOf)
    {
        foreach (var input in inputs)
        {
            if (input.Sha256 is not null)
            {
                Add(input.Role, input.Path, new MemoryStream(await contentOf(input), writable: false));
            }
            else if (input is { Role: InputRole.Terrain, Version.Length: > 0 })
            {
                terrain = input;
            }
        }
    }

    public async Task<InputReading> ReadAsync(CancellationToken cancellation)
    {
        await using var ground = terrain is null ? null : await networks.OpenSeekableAsync(terrain.Path, cancellation);
        var openTerrain = OpenerOf(ground);
        if (terrain?.Path == upload)
        {
            var findings = TerrainFile.Check(openTerrain!());
            return new InputReading { OwnDiagnostics = [.. ofCompanions, .. findings] };
        }

        var companions = new SchemeCompanions
        {
            Rates = ReadRates(),
            Norms = ReadNorms(),
            OpenTerrain = openTerrain,
        };
        var normsAreBroken = ofCompanions.HasErrors();
        var study = ReadStudy();
        var reading = new InputReading
        {
            Study = study,
            OwnDiagnostics = ofCompanions,
            RatesDiagnostics = ofRates,
        };

        // Without its norms, a scheme would be faulted for lacking what they give.
        return normsAreBroken ? reading : WithScheme(reading, companions, cancellation);
    }

    private InputReading WithScheme(InputReading reading, SchemeCompanions companions, CancellationToken cancellation)
    {
        if (!files.TryGetValue(InputRole.Network, out var network))
        {
            return reading;
        }

        if (files.TryGetValue(InputRole.Norms, out var norms))
        {
            companions = companions with { NormsPath = norms.Path };
        }

        var read = SchemeReader.Read(network.Content, companions, cancellation);
        var priced = read.Scheme;
        if (read.Scheme is not null && companions.Rates is { } rates)
        {
            var applied = rates.Apply(read.Scheme);
            priced = applied.Scheme;
            ofRates.AddRange(Placed(files[InputRole.Rates].Path, applied.Diagnostics));
        }

        return reading with
        {
            AtOwnPrices = read.Scheme is null ? null : read.AsWritten,
            Scheme = priced,
            NormsChanges = read.NormsChanges,
            OwnDiagnostics = [.. Placed(network.Path, read.Diagnostics), .. ofCompanions],
        };
    }

    /// <summary>A terrain that has changed is an error only for a scheme that asks for it.</summary>
    private Func<Stream>? OpenerOf(StoredFile? ground)
    {
        if (terrain is null)
        {
            return null;
        }

        return () =>
        {
            if (ground?.Version != terrain.Version)
            {
                var advice = "Submit the scheme again, so that all of its design rests on one terrain.";
                ofCompanions.Add(
                    InputProblems.TerrainChanged.At(
                        terrain.Path,
                        $"The terrain was replaced or removed during the run. {advice}"
                    )
                );
            }

            return ground?.Content ?? Stream.Null;
        };
    }

    private Study? ReadStudy()
    {
        if (!files.TryGetValue(InputRole.Study, out var file))
        {
            return null;
        }

        var (study, diagnostics) = StudyReader.Read(file.Content);
        if (study?.Network is not null && UploadKinds.Of(file.Path) == UploadKind.FolderStudy)
        {
            var named = InputProblems.FolderStudyNamesNetwork.At(
                "",
                "A plain study.json applies to every network in and below its folder, so it names none. "
                    + "Remove \"network\", or rename the file to NAME.study.json."
            );
            diagnostics = [.. diagnostics, named];
        }

        var refusal = InputProblems.FolderStudyUnusable.At(
            file.Path,
            $"The study that applies to this scheme, {file.Path}, has errors, so the scheme was not designed. "
                + $"Mend or remove that file, then submit the scheme again."
        );
        ofCompanions.AddRange(Introduced(file.Path, diagnostics, refusal));
        return study;
    }

    private Rates? ReadRates()
    {
        if (!files.TryGetValue(InputRole.Rates, out var file))
        {
            return null;
        }

        var (rates, diagnostics) = RatesReader.Read(file.Content);
        var refusal = InputProblems.RatesUnusable.At(
            file.Path,
            $"The rates that apply to this scheme, {file.Path}, have errors, and older prices are never used in "
                + $"their place. Mend that file, then submit the scheme again."
        );
        ofRates.AddRange(Introduced(file.Path, diagnostics, refusal));
        return rates;
    }

    private Norms? ReadNorms()
    {
        if (!files.TryGetValue(InputRole.Norms, out var file))
        {
            return null;
        }

        var (norms, diagnostics) = NormsReader.Read(file.Content);
        var refusal = InputProblems.NormsUnusable.At(
            file.Path,
            $"The norms that apply to this scheme, {file.Path}, have errors, and a scheme is never designed without "
                + $"its norms. Mend that file, then submit the scheme again."
        );
        ofCompanions.AddRange(Introduced(file.Path, diagnostics, refusal));
        return norms;
    }

    /// <param name="refusal">Goes first if the file has errors and is not the upload itself.</param>
    private IEnumerable<Diagnostic> Introduced(string path, IReadOnlyList<Diagnostic> found, Diagnostic refusal) =>
        found.HasErrors() && path != upload ? Placed(path, found).Prepend(refusal) : Placed(path, found);

    /// <summary>A place in another file than the upload starts with that file's path.</summary>
    private IEnumerable<Diagnostic> Placed(string path, IEnumerable<Diagnostic> found)
    {
        return path == upload ? found : found.Select(each => each with { Location = In(each.Location) });

        string In(string place) => place.Length == 0 ? path : $"{path}, {place}";
    }
}
