using WaterOpt.Infrastructure.Reports.Drawings;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>Head against the ground, along the critical path and to each tank.</summary>
internal sealed class GradeSection(SolvedNetwork design, NetworkStyle style)
{
    private const int TanksOfLargeScheme = 12;

    public static Section? Of(SolvedNetwork design, NetworkStyle style) =>
        design.Nodes.Count == 0 ? null : new GradeSection(design, style).Whole();

    private Section Whole()
    {
        var critical = design.CriticalNode();
        var profile = new Profile(design, style, critical);
        var picture = new Picture(
            profile.Draw(Picture.WideWidth, 360, named: true),
            profile.Draw(Picture.NarrowWidth, 300, named: true)
        );
        var spare = Figures.Fixed(design.SparePressureM(critical), 2);
        var why =
            spare == "0.00"
                ? "the furthest node that has no pressure to spare"
                : $"which has the least pressure to spare: {spare} m";
        var source = design.Sources.Count == 1 ? "the source" : Mention(design.PathTo(critical)[0]);
        Html body = $"""
            <div class="whole">
            <h2>Hydraulic grade lines</h2>
            <p>The critical path runs {Figures.Length(design.DistanceM(critical))} from {source} to
            <b>{Mention(critical)}</b>, {why}.{(design.IsTree ? "" : " It follows the greatest flows.")}</p>
            <ul class="key">{Key()}</ul>
            <figure id="critical-path">{Svg.Of(picture)}</figure>
            </div>
            {(design.Tanks.Count == 0 ? null : ToEachTank())}
            """;
        return new("grade", "Grade lines", body);
    }

    private string Mention(int node) => UserText.Line(design.Mention(node), 120);

    private Html Key()
    {
        Html ground = $"""<path class="earth" d="M2-2H28V7H2"/><path class="ground" d="M2-2H28"/>""";
        Html?[] entries =
        [
            Svg.KeyLine("grade main", "Head at design flow"),
            Html.When(design.HasZones, Svg.KeyLine("grade c0", "Head after a tank, in its zone's colour")),
            Svg.KeyLine("static", "Static level, with no flow"),
            Html.When(design.IsRated, Svg.KeyLine("rating", "Ground plus the pipe's rating")),
            Svg.Key($"""<path class="needed" d="M9 0H21"/>""", "Minimum pressure at a node"),
            Svg.Key(ground, "Ground"),
        ];
        return $"{entries}";
    }

    private Html ToEachTank()
    {
        var zones = design.Nodes.ToLookup(design.ServingTank);
        var isShortened = style.IsLarge && design.Tanks.Count > TanksOfLargeScheme;
        var tanks = isShortened
            ? design.Tanks.OrderByDescending(design.ServedLps).Take(TanksOfLargeScheme)
            : design.Tanks;
        const string onward =
            "Where a tank feeds other nodes, " + "its line goes on to the one with least pressure to spare.";
        return $"""
            <h3>To each tank</h3>
            <p class="lead">{(design.HasZones ? onward : "")}
            {Html.When(isShortened, $"Only the {TanksOfLargeScheme} largest tanks are drawn.")}</p>
            <div class="multiples">{Html.Each(tanks, tank => ToTank(tank, zones[tank]))}</div>
            """;
    }

    /// <summary>It goes on past the tank to the node of its zone that sets the tank's height.</summary>
    private Html ToTank(int tank, IEnumerable<int> zone)
    {
        var end = design.CriticalNode(zone.Where(node => node != tank).DefaultIfEmpty(tank));
        var title = UserText.Line("Tank at " + design.Mention(tank), 80);
        return $"""
            <figure><figcaption><b>{title}</b><br>{ReportTerms.Size(design.Tank(tank)!)}</figcaption>
            {Svg.Of(new Profile(design, style, end).Draw(304, 190, named: false))}</figure>
            """;
    }
}
