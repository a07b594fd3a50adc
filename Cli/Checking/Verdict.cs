using WaterOpt.Cli.Running;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Cli.Checking;

/// <summary>Prints what became of a file, and every finding about it, the gravest first.</summary>
internal static class Verdict
{
    public static string Refused(IReadOnlyList<Diagnostic> diagnostics) =>
        $"refused, with {Figures.Count(diagnostics.Count(found => found.Severity == Severity.Error), "error")}";

    public static void Write(Stream output, string path, string verdict, IEnumerable<Diagnostic> diagnostics)
    {
        using var writer = new StreamWriter(output, leaveOpen: true);
        writer.WriteLine(Summary.Printable($"{path}: {verdict}"));
        foreach (var found in diagnostics.OrderByDescending(found => found.Severity))
        {
            writer.WriteLine(Summary.Printable($"  {Summary.LineOf(found)}"));
        }
    }
}
