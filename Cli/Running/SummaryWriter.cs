using WaterOpt.Cli.Terminal;
using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Cli.Running;

/// <summary>A name, a figure set to the right, and a remark.</summary>
internal sealed record SummaryRow(string Name, string Figure, string Remark = "");

/// <summary>Lays out a summary as plain text.</summary>
/// <param name="outputFolder">As it was typed.</param>
internal sealed class SummaryWriter(Stream stream, string outputFolder) : IDisposable
{
    public const int MaxRows = 30;

    private readonly StreamWriter writer = new(stream, leaveOpen: true) { AutoFlush = true };
    private bool isFirst = true;

    public static string WordFor(ResultStatus status) =>
        status == ResultStatus.TimedOut ? "timed out" : status.ToString().ToLowerInvariant();

    public void Heading(string text)
    {
        writer.WriteLine((isFirst ? "" : writer.NewLine) + TerminalText.Printable(text));
        isFirst = false;
    }

    public void Line(string text = "") => writer.WriteLine(("  " + TerminalText.Printable(text)).TrimEnd());

    public void Table(IReadOnlyList<SummaryRow> rows)
    {
        var nameWidth = rows.Max(row => row.Name.Length);
        var figureWidth = rows.Max(row => row.Figure.Length);
        Line();
        foreach (var row in rows)
        {
            Line($"{row.Name.PadRight(nameWidth)}  {row.Figure.PadLeft(figureWidth)}  {row.Remark}");
        }
    }

    /// <summary>A paragraph of lines, and how many were left out of it.</summary>
    public void List(IReadOnlyList<string> lines, int total)
    {
        if (lines.Count > 0)
        {
            Line();
        }

        foreach (var line in lines)
        {
            Line(line);
        }

        More(total - lines.Count);
    }

    public void More(int count)
    {
        if (count > 0)
        {
            Line($"… and {Figures.Fixed(count)} more in the report.");
        }
    }

    public void PointTo(string storedReport) =>
        Line($"Report: {Path.Join(outputFolder, storedReport.Replace('/', Path.DirectorySeparatorChar))}");

    public void Dispose() => writer.Dispose();
}
