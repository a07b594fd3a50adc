using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Pipeline.Local;

/// <summary>A scheme as a run would read it, for the commands that design nothing.</summary>
public sealed record LocalReading
{
    /// <summary>Under its norms, at its own prices wherever it has them. Null if it is refused.</summary>
    public Scheme? AtOwnPrices { get; init; }

    /// <summary>At the rates that apply too. Null if it or they are refused.</summary>
    public Scheme? AtRates { get; init; }

    /// <summary>The paths of the files that apply, if any do.</summary>
    public string? Norms { get; init; }

    public string? Rates { get; init; }

    /// <summary>About the scheme, its norms and its terrain.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    public IReadOnlyList<Diagnostic> RatesDiagnostics { get; init; } = [];

    /// <param name="content">The scheme's file, seekable.</param>
    /// <param name="path">Its path in the store, where the files that apply to it are looked for.</param>
    public static async Task<LocalReading> OfAsync(
        Stream content,
        IFileStore networks,
        string path,
        CancellationToken cancellation
    )
    {
        var gathered = new InputGatherer(networks, new PipelineSettings(), path, scope: "");
        await gathered.AddCompanionsAsync(path, cancellation);
        var reader = new InputReader(networks, path);
        reader.Add(InputRole.Network, path, content);
        await reader.AddAsync(gathered.Files, file => Task.FromResult(gathered.Contents[file.Sha256!]));
        var read = await reader.ReadAsync(cancellation);

        var rates = PathOf(InputRole.Rates);
        var problems = gathered.Problems.ToLookup(found =>
            found.Code == InputProblems.RatesAmbiguous.Code || found.Location == rates
        );
        IReadOnlyList<Diagnostic> own = [.. problems[false], .. read.OwnDiagnostics];
        IReadOnlyList<Diagnostic> ofRates = [.. problems[true], .. read.RatesDiagnostics];
        return new LocalReading
        {
            AtOwnPrices = own.HasErrors() ? null : read.AtOwnPrices,
            AtRates = own.HasErrors() || ofRates.HasErrors() ? null : read.Scheme,
            Norms = PathOf(InputRole.Norms),
            Rates = rates,
            Diagnostics = own,
            RatesDiagnostics = ofRates,
        };

        string? PathOf(InputRole role) => gathered.Files.Find(file => file.Role == role)?.Path;
    }
}
