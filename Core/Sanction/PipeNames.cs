using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

internal static class PipeNames
{
    /// <summary>The trade name, or else "110 mm, C 140".</summary>
    public static string Of(SizeKey size) =>
        size.Name ?? $"{Wording.Number(size.DiameterMm)} mm, C {Wording.Number(size.Roughness)}";
}
