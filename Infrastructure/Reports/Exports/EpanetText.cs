using System.Globalization;
using System.Numerics;

namespace WaterOpt.Infrastructure.Reports.Exports;

/// <summary>The lines of an EPANET input file.</summary>
internal static class EpanetText
{
    public const string ContentType = "text/plain; charset=utf-8";

    // EPANET keeps 255 bytes of a comment, and a Devanagari letter takes three.
    private const int CommentLength = 80;

    public static async Task WriteAsync(
        IEnumerable<IEnumerable<string>> sections,
        Stream stream,
        CancellationToken cancellation
    )
    {
        await using var writer = new StreamWriter(stream, bufferSize: 16 * 1024, leaveOpen: true) { NewLine = "\r\n" };
        foreach (var line in sections.SelectMany(section => section).Append("[END]"))
        {
            await writer.WriteLineAsync(line.AsMemory(), cancellation);
        }
    }

    /// <summary>Its comment is the mark by which the file is known for ours, and not taken for a scheme.</summary>
    /// <param name="notes">EPANET keeps two, of 79 letters each.</param>
    public static IEnumerable<string> Title(string title, params string[] notes) =>
        Section("TITLE", "Written by WaterOpt", ["Scheme: " + UserText.Line(title, 70), .. notes]);

    public static IEnumerable<string> Section(string name, string columns, IEnumerable<string> rows) =>
        rows.Prepend(";" + columns).Prepend($"[{name}]").Append("");

    public static string Row(params ReadOnlySpan<string> fields) => string.Join('\t', fields);

    public static string Number(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    public static string Comment(string text) => "; " + UserText.Line(text, CommentLength);

    public static string Place(string id, Complex point) => Row(id, Number(point.Real), Number(point.Imaginary));
}
