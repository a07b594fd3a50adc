using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

internal static class PipeNames
{
    /// <summary>The trade name, or else "110 mm, C 140".</summary>
    public static string Of(SizeKey size) =>
        size.Name ?? InvariantText.Of($"{size.DiameterMm:0.#} mm, C {size.Roughness:0.#}");
}
