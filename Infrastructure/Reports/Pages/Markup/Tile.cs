namespace WaterOpt.Infrastructure.Reports.Pages.Markup;

/// <summary>One figure in a box of its own.</summary>
/// <param name="Tone">good, bad, muted, or empty.</param>
internal sealed record Tile(string Label, string Figure, string Detail, string Tone = "")
{
    public static Html List(IEnumerable<Tile?> tiles) =>
        $"""<dl class="tiles">{Html.Each(tiles, tile => tile?.Show())}</dl>""";

    private Html Show() =>
        $"""<div class="{Tone}"><dt>{Label}</dt><dd class="figure">{Figure}</dd><dd>{Detail}</dd></div>""";
}
