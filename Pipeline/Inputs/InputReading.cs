using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;

namespace WaterOpt.Pipeline.Inputs;

/// <summary>
/// What a run's input files say. It is fit to design only if <see cref="Diagnostics"/> has no errors.
/// </summary>
internal sealed record InputReading
{
    /// <summary>Under its norms, at its own prices wherever it has them.</summary>
    public Scheme? AtOwnPrices { get; init; }

    /// <summary>Under its norms, at the rates that apply.</summary>
    public Scheme? Scheme { get; init; }

    public Study? Study { get; init; }

    public IReadOnlyList<string> NormsChanges { get; init; } = [];

    /// <summary>About every file but the rates.</summary>
    public IReadOnlyList<Diagnostic> OwnDiagnostics { get; init; } = [];

    /// <summary>From reading the rates and putting them on the scheme.</summary>
    public IReadOnlyList<Diagnostic> RatesDiagnostics { get; init; } = [];

    public IReadOnlyList<Diagnostic> Diagnostics => [.. OwnDiagnostics, .. RatesDiagnostics];
}
