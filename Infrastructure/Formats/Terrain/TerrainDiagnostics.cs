using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Terrain;

internal static class TerrainDiagnostics
{
    public const string File = "terrain.tif";

    public static readonly DiagnosticKind Unusable = new(
        "terrain-unusable",
        Severity.Error,
        "The terrain is not a GeoTIFF of ground levels that can be read."
    );
    public static readonly DiagnosticKind NoLevel = new(
        "terrain-no-level",
        Severity.Error,
        "A node or a route is off the terrain, or where it has no data."
    );
    public static readonly DiagnosticKind Used = new(
        "terrain-used",
        Severity.Warning,
        "Levels were taken from a terrain model, which may be metres out."
    );
    public static readonly DiagnosticKind Disagrees = new(
        "terrain-disagrees",
        Severity.Warning,
        "A node's stated level is far from the terrain's."
    );

    public static RefusalException Refusal(string message) => new(Unusable.At(File, message));

    public static RefusalException TooLarge(string what) =>
        new(
            InputDiagnostics.TooLarge.At(
                File,
                $"{what} In QGIS, clip the terrain to the scheme, and export it with larger cells or in tiles."
            )
        );
}
