using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Formats.Survey;

internal static class SurveyDiagnostics
{
    public static readonly DiagnosticKind Unconnected = new(
        "survey-unconnected",
        Severity.Error,
        "No chain of lines on a map joins a village to the source."
    );
    public static readonly DiagnosticKind LeftOut = new(
        "survey-left-out",
        Severity.Warning,
        "Something on a map is left out, as it leads nowhere or is no point or line."
    );
    public static readonly DiagnosticKind Doubtful = new(
        "survey-doubtful",
        Severity.Warning,
        "A map lacks a head, a population, levels or its coordinate system, or has a loose end."
    );
    public static readonly DiagnosticKind GapClosed = new(
        "survey-gap-closed",
        Severity.Note,
        "Points or lines that do not quite meet, or that cross, were joined."
    );
    public static readonly DiagnosticKind Reading = new(
        "survey-reading",
        Severity.Note,
        "How a map's attributes, crossings or loops were taken."
    );
}
