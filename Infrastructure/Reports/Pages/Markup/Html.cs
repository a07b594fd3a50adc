using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace WaterOpt.Infrastructure.Reports.Pages.Markup;

/// <summary>
/// A piece of a page, written as an interpolated string: what stands in the source is markup, and every value in a
/// hole is escaped. A string never converts to it, so users' text cannot become markup by a slip. The compiler checks
/// it, and unlike a template engine it costs nothing on first use, which is most of a small run.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html
{
    // Each is finished markup or a further piece. Nothing is copied until the page is written.
    private readonly List<object> parts;

    public Html(int literalLength, int formattedCount) =>
        parts = new(formattedCount + Math.Min(literalLength, formattedCount + 1));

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

    public void AppendLiteral(string markup) => parts.Add(markup);

    public void AppendFormatted(string? text) => parts.Add(WebUtility.HtmlEncode(text) ?? "");

    public void AppendFormatted(double number) => parts.Add(number.ToString(CultureInfo.InvariantCulture));

    public void AppendFormatted(Html? html)
    {
        if (html is not null)
        {
            parts.Add(html);
        }
    }

    public void AppendFormatted(IEnumerable<Html?> pieces) => parts.Add(Each(pieces, piece => piece));

    public async Task WriteAsync(Stream stream, CancellationToken cancellation)
    {
        var text = new StringBuilder();
        AppendTo(text);
        await using var writer = new StreamWriter(stream, bufferSize: 16 * 1024, leaveOpen: true);
        await writer.WriteAsync(text, cancellation);
    }

    private void AppendTo(StringBuilder text)
    {
        foreach (var part in parts)
        {
            if (part is Html inner)
            {
                inner.AppendTo(text);
            }
            else
            {
                text.Append((string)part);
            }
        }
    }
}
