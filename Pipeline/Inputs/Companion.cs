using WaterOpt.Core.Diagnostics;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Pipeline.Inputs;

/// <summary>A kind of file that is known by its name, and applies to every scheme in and below its folder.</summary>
/// <param name="Stem">Its name without the extension, in lower case.</param>
/// <param name="Extensions">Those that can be read.</param>
/// <param name="Ambiguous">For a folder that holds several.</param>
internal sealed record Companion(
    UploadKind Kind,
    InputRole Role,
    string Stem,
    string[] Extensions,
    DiagnosticKind Ambiguous
)
{
    /// <summary>
    /// A rates.pdf counts too. Beside a rates.xlsx it is the signed original; alone, it must stop the schemes, or they
    /// would take older prices unseen.
    /// </summary>
    public static readonly Companion Rates = new(
        UploadKind.Rates,
        InputRole.Rates,
        "rates",
        [".json", ".csv", ".xlsx", ".xls"],
        InputProblems.RatesAmbiguous
    )
    {
        TakesAnyExtension = true,
    };

    public static readonly Companion Study = new(
        UploadKind.FolderStudy,
        InputRole.Study,
        "study",
        [".json"],
        InputProblems.FolderStudyAmbiguous
    );

    public static readonly Companion Norms = new(
        UploadKind.Norms,
        InputRole.Norms,
        "norms",
        [".json"],
        InputProblems.NormsAmbiguous
    );

    public static readonly Companion Terrain = new(
        UploadKind.Terrain,
        InputRole.Terrain,
        "terrain",
        [".tif", ".tiff"],
        InputProblems.TerrainAmbiguous
    );

    public static readonly Companion[] All = [Rates, Study, Norms, Terrain];

    /// <summary>Blobs are listed by an exact prefix, so these are the spellings that can be found.</summary>
    public string[] Spellings { get; } = [Stem, char.ToUpperInvariant(Stem[0]) + Stem[1..], Stem.ToUpperInvariant()];

    private bool TakesAnyExtension { get; init; }

    /// <param name="name">Without its folder.</param>
    public static Companion? Named(string name) => Array.Find(All, companion => companion.Matches(name));

    public bool CanRead(string path) => Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private bool Matches(string name) =>
        name.LastIndexOf('.') == Stem.Length
        && Spellings.Contains(name[..Stem.Length])
        && (TakesAnyExtension || CanRead(name));
}
