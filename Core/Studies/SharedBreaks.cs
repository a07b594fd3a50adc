using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>Norms and rates offer breaks to every scheme in a folder, and must not stop those with loops.</summary>
internal static class SharedBreaks
{
    private static readonly DiagnosticKind NotUsed = new(
        "breaks-not-used",
        Severity.Note,
        "The norms or rates offer pressure breaks, which a looped scheme does without."
    );

    public static Scheme OnlyForTrees(Scheme own, Scheme changed, string place, List<Diagnostic> diagnostics)
    {
        if (
            own.PressureBreaks.Count > 0
            || changed.PressureBreaks.Count == 0
            || changed.GetTopology() != Topology.Looped
        )
        {
            return changed;
        }

        diagnostics.Add(
            NotUsed.At(
                place,
                "The scheme has loops or several sources, so it is designed without the pressure breaks on offer. "
                    + "Let WaterOpt choose routes if it needs them."
            )
        );
        return changed with { PressureBreaks = [] };
    }
}
