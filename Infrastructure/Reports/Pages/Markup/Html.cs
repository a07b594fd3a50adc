using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using WaterOpt.Infrastructure.Reports.Drawings;

namespace WaterOpt.Infrastructure.Reports.Pages.Markup;

/// <summary>
/// A piece of a page, written as an interpolated string: what stands in the source is markup, and every value in a
/// hole is escaped. A string never converts to it, so users' text cannot become markup by a slip. The compiler checks
/// it, and unlike a template engine it costs nothing on first use, which is most of a small run.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html
{
    // A piece this long is linked to, so that a page is not copied again for each level that it is nested in.
    private const int LongestCopied = 300;

    private List<StringBuilder>? earlier;
    private StringBuilder text;

    public Html(int literalLength, int formattedCount) => text = new(literalLength + (12 * formattedCount));

    /// <summary>Gives the type where the compiler would choose a string, as in a conditional.</summary>
    public static Html Of(Html html) => html;

    /// <summary>The holes are worked out even if it is left out.</summary>
    public static Html? When(bool condition, Html html) => condition ? html : null;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html?> show)
    {
        var all = new Html(0, 0);
        foreach (var item in items)
        {
            all.AppendFormatted(show(item));
        }

        return all;
    }

    /// <summary>
    /// Appends in place, for loops over cells and shapes, where a piece for each would cost too much.
    /// </summary>
    [SuppressMessage("Style", "IDE0060", Justification = "The handler has appended all by the time of the call.")]
    public Html Add([InterpolatedStringHandlerArgument("")] Addition more) => this;

    public void AppendLiteral(string markup) => text.Append(markup);

    public void AppendFormatted(string? value) => text.Append(WebUtility.HtmlEncode(value));

    public void AppendFormatted(double number) => Coordinate.Append(text, number);

    public void AppendFormatted(Html? html)
    {
        if (html is null)
        {
            return;
        }

        if (html.earlier is null && html.text.Length <= LongestCopied)
        {
            text.Append(html.text);
            return;
        }

        earlier ??= [];
        earlier.Add(text);
        earlier.AddRange(html.earlier ?? []);
        earlier.Add(html.text);
        text = new();
    }

    public void AppendFormatted(IEnumerable<Html?> pieces) => AppendFormatted(Each(pieces, piece => piece));

    public async Task WriteAsync(Stream stream, CancellationToken cancellation)
    {
        await using var writer = new StreamWriter(stream, bufferSize: 16 * 1024, leaveOpen: true);
        foreach (var run in (earlier ?? []).Append(text))
        {
            await writer.WriteAsync(run, cancellation);
        }
    }

    [InterpolatedStringHandler]
    public readonly struct Addition
    {
        private readonly Html html;

        [SuppressMessage("Style", "IDE0060", Justification = "The compiler requires them.")]
        public Addition(int literalLength, int formattedCount, Html html) => this.html = html;

        public void AppendLiteral(string markup) => html.AppendLiteral(markup);

        public void AppendFormatted(string? value) => html.AppendFormatted(value);

        public void AppendFormatted(double number) => html.AppendFormatted(number);
    }
}
