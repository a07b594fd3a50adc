using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Pipeline.Inputs;

internal static class InputProblems
{
    public static readonly DiagnosticKind Missing = new(
        "upload-missing",
        Severity.Error,
        "The file was deleted before it could be read."
    );

    public static readonly DiagnosticKind UnusableName = new(
        "upload-name-unusable",
        Severity.Error,
        "The file's path has a part, such as '..', by which it cannot be fetched safely."
    );

    public static readonly DiagnosticKind TooLarge = new(
        "upload-too-large",
        Severity.Error,
        "The file is larger than the limit, so it was not read or copied."
    );

    public static readonly DiagnosticKind RatesAmbiguous = new(
        "rates-ambiguous",
        Severity.Error,
        "One folder holds several rates files."
    );

    public static readonly DiagnosticKind RatesUnusable = new(
        "rates-unusable",
        Severity.Error,
        "The rates file that applies to the scheme has errors, so the scheme was not designed."
    );

    public static readonly DiagnosticKind FolderStudyAmbiguous = new(
        "folder-study-ambiguous",
        Severity.Error,
        "One folder holds several files named study.json, in different letter cases."
    );

    public static readonly DiagnosticKind FolderStudyUnusable = new(
        "folder-study-unusable",
        Severity.Error,
        "The study.json that applies to the scheme has errors, so the scheme was not designed."
    );

    public static readonly DiagnosticKind FolderStudyNamesNetwork = new(
        "folder-study-names-network",
        Severity.Error,
        "A plain study.json names a network, although it applies to a whole folder."
    );

    public static readonly DiagnosticKind NetworkUnnamed = new(
        "study-network-unnamed",
        Severity.Error,
        "A study does not name a network, or names a file that is not one."
    );

    public static readonly DiagnosticKind NetworkOutside = new(
        "study-network-outside",
        Severity.Error,
        "A study names a file outside the folder that it may read."
    );

    public static readonly DiagnosticKind NetworkMissing = new(
        "study-network-missing",
        Severity.Error,
        "The network that a study names is not there."
    );

    public static readonly DiagnosticKind NormsAmbiguous = new(
        "norms-ambiguous",
        Severity.Error,
        "One folder holds norms.json in several letter cases."
    );

    public static readonly DiagnosticKind NormsUnusable = new(
        "norms-unusable",
        Severity.Error,
        "The norms that apply to the scheme have errors."
    );

    public static readonly DiagnosticKind TerrainAmbiguous = new(
        "terrain-ambiguous",
        Severity.Error,
        "One folder holds several terrain files."
    );

    public static readonly DiagnosticKind TerrainChanged = new(
        "terrain-changed",
        Severity.Error,
        "The terrain was replaced or removed during the run."
    );

    public static readonly DiagnosticKind LookAlike = new(
        "file-not-used",
        Severity.Warning,
        "A file looks like rates or norms, but its name keeps it from being used."
    );

    public static readonly DiagnosticKind ReportsShared = new(
        "reports-folder-shared",
        Severity.Warning,
        "Two schemes of one name have been run into one reports folder."
    );

    public static bool IsAmbiguity(Diagnostic found) => Companion.All.Any(kind => kind.Ambiguous.Code == found.Code);
}
