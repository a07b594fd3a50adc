using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Cli.Terminal;

/// <summary>Prints what became of a file, and every finding about it, the gravest first.</summary>
internal static class Verdict
{
    public static string Refused(IReadOnlyList<Diagnostic> diagnostics) =>
        $"refused, with {Figures.Count(diagnostics.Count(found => found.Severity == Severity.Error), "error")}";

    /// <summary>For a file that was to be written.</summary>
    /// <returns>The exit code.</returns>
    public static int RefuseOutput(string path, string why)
    {
        Console.Error.WriteLine(TerminalText.Printable($"{path}: {why}"));
        return ExitCodes.BadInput;
    }

    public static void Write(Stream output, string path, string verdict, IEnumerable<Diagnostic> diagnostics)
    {
        using var writer = new StreamWriter(output, leaveOpen: true);
        writer.WriteLine(TerminalText.Printable($"{path}: {verdict}"));
        foreach (var found in diagnostics.OrderByDescending(found => found.Severity))
        {
            writer.WriteLine(TerminalText.Printable($"  {TerminalText.LineOf(found)}"));
        }
    }
}
