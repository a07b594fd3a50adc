using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Terrain;

public static class TerrainFile
{
    /// <summary>What is wrong with a terrain's header and georeferencing. Its levels are not read.</summary>
    /// <param name="stream">Seekable. It is left open.</param>
    public static IReadOnlyList<Diagnostic> Check(Stream stream)
    {
        try
        {
            using var file = new TiffFile(stream);
            _ = new TerrainModel(file);
            return [];
        }
        catch (RefusalException refusal)
        {
            return [refusal.Diagnostic with { Location = "" }];
        }
    }
}
