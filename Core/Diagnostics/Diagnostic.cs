namespace WaterOpt.Core.Diagnostics;

public enum Severity
{
    Note,
    Warning,
    Error,
}

/// <summary>One finding, addressed to an engineer.</summary>
/// <param name="Code">Stable across releases; see <see cref="DiagnosticKind"/>.</param>
/// <param name="Message">What is wrong, and what to do.</param>
/// <param name="Location">
/// Where in the file or the scheme: "sheet General, row 41", "pipe 7". Empty for the whole file.
/// </param>
public sealed record Diagnostic(string Code, Severity Severity, string Message, string Location);

public static class DiagnosticLists
{
    public static bool HasErrors(this IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);
}
