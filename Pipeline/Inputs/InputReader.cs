using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Pipeline.Inputs;

/// <summary>Parses and validates a run's input files, and puts the rates on the scheme.</summary>
internal sealed class InputReader
{
    private readonly string upload;
    private Rates? rates;

    private InputReader(string upload) => this.upload = upload;

    /// <summary>At the rates that apply. It is fit to design only if <see cref="Diagnostics"/> has no errors.</summary>
    public Scheme? Scheme { get; private set; }

    public Study? Study { get; private set; }

    public List<Diagnostic> Diagnostics { get; } = [];

    public static async Task<InputReader> ReadAsync(
        string upload,
        IEnumerable<InputFile> inputs,
        Func<InputFile, Task<byte[]>> contentOf,
        CancellationToken cancellation
    )
    {
        var reader = new InputReader(upload);
        string? ratesPath = null;
        foreach (var input in inputs.Where(input => input.Sha256 is not null))
        {
            using var content = new MemoryStream(await contentOf(input), writable: false);
            switch (input.Role)
            {
                case InputRole.Network:
                    var reading = SchemeReader.Read(content, cancellation);
                    reader.Scheme = reading.Scheme;
                    reader.Add(input.Path, reading.Diagnostics);
                    break;
                case InputRole.Study:
                    reader.ReadStudy(input.Path, content);
                    break;
                default:
                    reader.ReadRates(ratesPath = input.Path, content);
                    break;
            }
        }

        if (reader is { Scheme: { } scheme, rates: { } rates } && ratesPath is not null)
        {
            var priced = rates.Apply(scheme);
            reader.Scheme = priced.Scheme;
            reader.Add(ratesPath, priced.Diagnostics);
        }

        return reader;
    }

    private void ReadStudy(string path, Stream content)
    {
        var (study, diagnostics) = StudyReader.Read(content);
        if (study?.Network is not null && UploadKinds.Of(path) == UploadKind.FolderStudy)
        {
            diagnostics =
            [
                .. diagnostics,
                InputProblems.FolderStudyNamesNetwork.At(
                    "",
                    "A plain study.json applies to every network in and below its folder, so it names none. "
                        + "Remove \"network\", or rename the file to NAME.study.json."
                ),
            ];
        }

        if (diagnostics.HasErrors() && path != upload)
        {
            Diagnostics.Add(
                InputProblems.FolderStudyUnusable.At(
                    path,
                    $"The study that applies to this scheme, {path}, has errors, so the scheme was not "
                        + $"designed. Mend or remove that file, then submit the scheme again."
                )
            );
        }

        Study = study;
        Add(path, diagnostics);
    }

    private void ReadRates(string path, Stream content)
    {
        (rates, var diagnostics) = RatesReader.Read(content);
        if (rates is null && path != upload)
        {
            Diagnostics.Add(
                InputProblems.RatesUnusable.At(
                    path,
                    $"The rates that apply to this scheme, {path}, have errors, and older prices are never used "
                        + $"in their place. Mend that file, then submit the scheme again."
                )
            );
        }

        Add(path, diagnostics);
    }

    /// <summary>A place in another file than the upload starts with that file's path.</summary>
    private void Add(string path, IEnumerable<Diagnostic> found) =>
        Diagnostics.AddRange(
            path == upload
                ? found
                : found.Select(diagnostic =>
                    diagnostic with
                    {
                        Location = diagnostic.Location.Length == 0 ? path : $"{path}, {diagnostic.Location}",
                    }
                )
        );
}
