using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Studies;

namespace WaterOpt.Pipeline.Runs;

/// <summary>What a run is to design.</summary>
/// <param name="Diagnostics">From reading and validation. Every variant's result starts with them.</param>
/// <param name="ReportsOnEach">Whether every variant gets reports, as in a user's own study, or the base alone.</param>
internal sealed record Plan(
    Study Study,
    string Solver,
    string? Rates,
    IReadOnlyList<Diagnostic> Diagnostics,
    bool ReportsOnEach
)
{
    private IReadOnlyList<Variant>? variants;

    public int FormatVersion { get; init; } = 1;

    public string? Norms { get; init; }

    public IReadOnlyList<string> NormsChanges { get; init; } = [];

    public IReadOnlyList<Variant> ListVariants() => variants ??= Variants.Of(Study, Solver);
}

/// <summary>How a variant's scheme differs from the run's.</summary>
/// <param name="KeepDuty">Whether it serves the same need, so that a difference in cost is a saving.</param>
internal sealed record VariantChanges(IReadOnlyList<string> InWords, bool KeepDuty);

/// <summary>What later steps need of a result, which may be too large to read again lightly.</summary>
/// <param name="Diagnostics">The gravest few.</param>
internal sealed record VariantSummary(
    ComparisonRow Row,
    IReadOnlyList<Diagnostic> Diagnostics,
    bool RanOutOfTime = false
)
{
    public int FormatVersion { get; init; } = 1;
}
