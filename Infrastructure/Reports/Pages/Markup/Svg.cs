using WaterOpt.Infrastructure.Reports.Drawings;

namespace WaterOpt.Infrastructure.Reports.Pages.Markup;

/// <summary>Drawings as markup, with the symbols that they use and the entries of their keys.</summary>
internal static class Svg
{
    /// <summary>A page with any drawing holds these once.</summary>
    public static Html Symbols { get; } =
        $"""
            <svg class="symbols" aria-hidden="true"><defs>
            <g id="source"><path d="M0-9C3-4.5 6.5-1.5 6.5 2A6.5 6.5 0 0 1-6.5 2C-6.5-1.5-3-4.5 0-9Z"
              fill="#1487c9" stroke="#fff"/></g>
            <g id="tank"><circle r="7" fill="#fff"/>
              <path d="M-7-6.5L0-8.5L7-6.5V-1L1.8 2.5V6.3H5V8.3H-5V6.3H-1.8V2.5L-7-1Z"
              fill="currentColor" stroke="#fff" paint-order="stroke"/></g>
            <g id="village"><circle r="4" fill="currentColor" stroke="#fff"/></g>
            <g id="junction"><circle r="2.8" fill="#fff" stroke="currentColor" stroke-width="1.4"/></g>
            <g id="pump"><circle r="6.5" fill="#fff" stroke="#1c2733" stroke-width="1.4"/>
              <path d="M-3-4L5 0L-3 4Z" fill="#1c2733"/></g>
            <g id="valve"><path d="M-6-5L6 5V-5L-6 5Z"
              fill="#fff" stroke="#1c2733" stroke-width="1.4" stroke-linejoin="round"/></g>
            <g id="break"><path d="M-5.5-5H5.5V5H-5.5Z" fill="#fff" stroke="#1c2733" stroke-width="1.4"/>
              <path d="M-4.8 0H4.8V4.3H-4.8Z" fill="#1487c9"/></g>
            <g id="reducer"><path d="M-6-5L6 5V-5L-6 5Z" fill="#1c2733" stroke="#fff" paint-order="stroke"/></g>
            <g id="cross"><path d="M-4-4L4 4M4-4L-4 4" stroke="currentColor" stroke-width="2"/></g>
            <g id="north"><path d="M0-8L5 7L0 4L-5 7Z" fill="#5a6875"/></g>
            </defs></svg>

            """;

    public static Html Of(Picture picture) =>
        $"""<div class="wide">{Of(picture.Wide)}</div><div class="narrow">{Of(picture.Narrow)}</div>""";

    public static Html Of(Drawing drawing)
    {
        Html svg = $"""
            <svg class="drawing" role="img" aria-label="{drawing.Description}" width="{drawing.Width}"
              height="{drawing.Height}" viewBox="0 {drawing.Top} {drawing.Width} {drawing.Height}">
            """;
        foreach (var shape in drawing.Shapes)
        {
            Add(svg, shape);
        }

        return svg.Add($"</svg>\n");
    }

    public static Html KeySymbol(string symbol, string label) =>
        $"""<li><svg viewBox="-10 -10 20 20"><use class="main" href="#{symbol}"/></svg>{label}</li>""";

    public static Html KeyLine(string style, string label) => Key($"""<path class="{style}" d="M2 0H28"/>""", label);

    /// <param name="sample">Drawn from 0 to 30 across, and from −10 to 10 down.</param>
    public static Html Key(Html sample, string label) =>
        $"""<li><svg class="long" viewBox="0 -10 30 20">{sample}</svg>{label}</li>""";

    private static void Add(Html svg, Shape shape)
    {
        if (shape.Text is not null)
        {
            svg.Add($"""<text class="{shape.Style}" x="{shape.X}" y="{shape.Y}">{shape.Text}</text>""");
            return;
        }

        var tag = shape.Symbol is null ? "path" : "use";
        svg.Add($"<{tag} class=\"{shape.Style}\"");
        if (shape.Symbol is null)
        {
            svg.Add($" d=\"{shape.Path}\"");
        }
        else
        {
            svg.Add($" href=\"#{shape.Symbol}\" x=\"{shape.X}\" y=\"{shape.Y}\"");
        }

        if (shape.Thickness is { } thickness)
        {
            svg.Add($" stroke-width=\"{thickness}\"");
        }

        if (shape.Tip is null)
        {
            svg.Add($"/>");
        }
        else
        {
            svg.Add($"><title>{shape.Tip}</title></{tag}>");
        }
    }
}
