using WaterOpt.Core.Designs;
using WaterOpt.Infrastructure.Reports.Drawings;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>The network drawn: a map where there are coordinates, and a diagram that needs none.</summary>
internal sealed class NetworkSection(SolvedNetwork design, NetworkStyle style)
{
    public static Section Of(SolvedNetwork design, NetworkStyle style) => new NetworkSection(design, style).Whole();

    private static Html Part(DiagramPart part) =>
        $"{Html.When(part.Caption is not null, $"<h4>{part.Caption}</h4>")}{Html.Each(part.Strips, Svg.Of)}";

    private Html Figure(string id, NetworkMap map, Html caption)
    {
        // Loops have no line diagram, so a crowded map of them is given more room.
        var height = design.IsTree || design.Count < 100 ? 660 : 960;
        var picture = new Picture(map.Draw(Picture.WideWidth, height), map.Draw(Picture.NarrowWidth, 480));
        return $"""
            <figure id="{id}" class="whole{(design.IsTree ? " map" : "")}">
            <div class="frame">{Svg.Of(picture)}</div>
            <figcaption>{caption}</figcaption>
            </figure>
            """;
    }

    private Section Whole()
    {
        var map = design.Plan is { } plan ? NetworkMap.Of(design, style, plan) : null;
        var unlocated = Enumerable.Range(0, design.Count).Count(node => design.Plan?.Place(node) is null);
        var mapShowsAll = map is not null && unlocated == 0;
        var diagram = (design.IsTree, mapShowsAll) switch
        {
            (true, _) => Diagram(),
            (false, false) => Sketch(),
            _ => null,
        };
        Html body = $"""
            <h2>The network</h2>
            <ul class="key">{Key(hasMap: map is not null)}</ul>
            {(map is null ? null : Map(map, unlocated))}{diagram}{UnbuiltRoutes()}
            """;
        return new("network", "Network", body);
    }

    private Html Key(bool hasMap)
    {
        var symbols = design.Links.SelectMany(style.Fittings).Select(fitting => fitting.Symbol).ToHashSet();
        Html zone = $"""<path class="zone c0" d="M7 0H23"/><path class="pipe c0" d="M2 0H28" stroke-width="2"/>""";
        Html arrow = $"""<path class="grade main" d="M2 0H28"/><path class="arrow" d="M20 0L11-4V4Z"/>""";
        var hasExisting = design.Result.Links.Any(link => link.Segments[0].Kind == SegmentKind.Existing);
        Html?[] entries =
        [
            Svg.KeySymbol("source", "Source"),
            Html.When(design.Tanks.Count > 0, Svg.KeySymbol("tank", "Tank")),
            Svg.KeySymbol("village", "Demand"),
            Svg.KeySymbol("junction", "Junction"),
            Html.When(symbols.Contains("pump"), Svg.KeySymbol("pump", "Pump")),
            Html.When(symbols.Contains("break"), Svg.KeySymbol("break", "Break-pressure tank")),
            Html.When(symbols.Contains("reducer"), Svg.KeySymbol("reducer", "Reducing valve")),
            Html.When(symbols.Contains("valve"), Svg.KeySymbol("valve", "Valve")),
            Svg.KeyLine("pipe main sample", design.Tanks.Count > 0 ? "Primary pipe" : "Pipe"),
            Html.When(design.HasZones, Svg.Key(zone, "Secondary pipe, by tank zone")),
            Html.When(hasExisting, Svg.KeyLine("pipe main existing sample", "Existing pipe")),
            Html.When(!design.IsTree, Svg.Key(arrow, "Direction of flow")),
            Html.When(hasMap && design.UnbuiltLinks.Count > 0, Svg.KeyLine("road", "Route not taken")),
        ];
        return $"{entries}";
    }

    private Html Map(NetworkMap map, int unlocated)
    {
        var where = design.HasCoordinates ? "on the ground" : "on its own plan, to scale";
        var leftOut = Html.When(
            unlocated > 0,
            $"The map leaves out {Figures.Count(unlocated, "node")} without coordinates."
        );
        var sizes = design.IsTree ? null : Sizes();
        return Figure("map", map, $"The network {where}, labelled where there is room. {sizes} {Shortened()}{leftOut}");
    }

    private Html? Sketch()
    {
        Html caption = $"Sketch of the network, not to scale, labelled where there is room. {Sizes()} {Shortened()}";
        return NetworkMap.Of(design, style, design.Sketch) is { } sketch ? Figure("diagram", sketch, caption) : null;
    }

    private Html? Shortened() =>
        Html.When(
            design.Links.Count > NetworkMap.MostLinks,
            $"It shows at most the {Figures.Fixed(NetworkMap.MostLinks)} chief pipes; design.xlsx has them all. "
        );

    private Html Diagram()
    {
        var parts = LineDiagram.Of(design, style);
        Html large = $"""
            <b>With {Figures.Fixed(design.Count)} nodes, only the ends and junctions of the greatest branches are
            drawn</b>. design.xlsx has every pipe.
            """;
        return $"""
            <figure id="diagram">
            <div class="frame scroll" tabindex="0">{Html.Each(parts, Part)}</div>
            <figcaption>Line diagram, not to scale; water flows to the right. {Sizes()}
            {Html.When(parts.Count > 1, $"“› 2” marks where part 2 carries on.")}
            {Html.When(style.IsLarge, large)}</figcaption>
            </figure>
            """;
    }

    private Html Sizes()
    {
        var labels = design.Result.Links.Where(link => link.Segments.Count > 1).Select(PipeNames.Label).ToHashSet();
        var hasNames = design.Scheme.Catalogue.Any(size => !string.IsNullOrWhiteSpace(size.Name));
        string?[] notes =
        [
            hasNames
                ? "Figures on pipes are trade sizes in mm, whose classes are in the table of pipes"
                : "Figures on pipes are diameters in mm",
            Uses('/') ? "110/90 means one size and then the other" : null,
            Uses('…') || style.IsLarge ? "315…90 means several sizes in that range" : null,
            Uses('+') ? "110+90 means an existing pipe with a new one beside it" : null,
        ];
        return $"{string.Join("; ", notes.OfType<string>())}.";

        bool Uses(char sign) => labels.Any(label => label.Contains(sign, StringComparison.Ordinal));
    }

    private Html? UnbuiltRoutes()
    {
        const int mostNamed = 30;
        var unbuilt = design.UnbuiltLinks;
        if (unbuilt.Count == 0)
        {
            return null;
        }

        var ids = string.Join(", ", unbuilt.Take(mostNamed).Select(link => UserText.Line(link.Id, 40)));
        var length = Figures.Length(unbuilt.Sum(link => link.LengthM));
        return $"""
            <p id="unbuilt"><b>Not built:</b> {Figures.Count(unbuilt.Count, "route")}, {length} in all:
            {ids}{(unbuilt.Count > mostNamed ? " and the others in design.xlsx" : "")}.</p>
            """;
    }
}
