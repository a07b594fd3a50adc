using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>All that the reports of one iteration are made from.</summary>
/// <param name="File">The upload's whole path.</param>
/// <param name="Scheme">
/// As it was designed, with rates and the iteration's changes applied; null if it could not be read.
/// </param>
/// <param name="Comparison">Every variant of the run, on the base's report alone.</param>
public sealed record RunReport(string File, string Run, Scheme? Scheme, DesignResult Result, Comparison? Comparison)
{
    /// <summary>Whether the comparison's variants have reports of their own, for the page to link to.</summary>
    public bool VariantsHaveReports { get; init; }

    /// <summary>
    /// The study's findings, which the pipeline may have copied into the result too, and then the result's.
    /// </summary>
    internal IEnumerable<Diagnostic> Findings =>
        Comparison is { Diagnostics: [_, ..] study }
            ? study.Concat(Result.Diagnostics.Where(finding => !study.Contains(finding)))
            : Result.Diagnostics;

    internal string Title =>
        string.IsNullOrWhiteSpace(Scheme?.Name) ? File[(File.LastIndexOf('/') + 1)..] : Scheme.Name.Trim();
}
