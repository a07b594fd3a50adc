using WaterOpt.Core.Designs;
using WaterOpt.Infrastructure.Reports.Drawings;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

internal sealed record TankProfile(string Title, string Detail, Drawing Drawing);

/// <summary>The drawings and tables of a design.</summary>
internal sealed class DesignSections
{
    private const double WideWidth = 960;
    private const int TankProfilesOfLargeScheme = 12;

    private readonly SolvedNetwork design;
    private readonly NetworkStyle style;
    private readonly int critical;

    public DesignSections(RunReport report, SolvedNetwork design)
    {
        (this.design, style, critical) = (design, new(design), design.CriticalNode());
        Diagram = LineDiagram.Of(design, style);
        Map = NetworkMap.Of(design, style) is { } map
            ? new(map.Draw(WideWidth, 660), map.Draw(Picture.NarrowWidth, 480))
            : null;
        var profile = new Profile(design, style, critical);
        CriticalPath = new(
            profile.Draw(WideWidth, 340, named: true),
            profile.Draw(Picture.NarrowWidth, 280, named: true)
        );
        TankProfiles = DrawTankProfiles();

        var tables = new DesignTables(design);
        Bill = PageTable.Of(new CostTables(design).BillOfQuantities());
        Tables =
        [
            .. new[] { tables.Tanks(), tables.Pumps(), tables.Valves(), tables.Pipes(), tables.Nodes() }
                .Select(table => PageTable.Of(table))
                .OfType<PageTable>(),
        ];
        OverPressure = PageTable.Of(tables.OverPressure());
        Checks = PageTable.Of(CheckTables.Checks(design));
        Findings = PageTable.Of(CheckTables.Findings(report.Findings));
    }

    public IReadOnlyList<DiagramPart> Diagram { get; }

    public Picture? Map { get; }

    public Picture CriticalPath { get; }

    public IReadOnlyList<TankProfile> TankProfiles { get; }

    public PageTable? Bill { get; }

    public IReadOnlyList<PageTable> Tables { get; }

    public PageTable? OverPressure { get; }

    public PageTable? Checks { get; }

    public PageTable? Findings { get; }

    public string NodeCount => Figures.Fixed(design.Count);

    /// <summary>Too large to draw every node.</summary>
    public bool IsLarge => design.Count > Outline.MostNodes;

    /// <summary>The most pipes that the map shows, if the scheme has more.</summary>
    public string? PipesMapped =>
        design.Links.Count > NetworkMap.MostLinks ? Figures.Fixed(NetworkMap.MostLinks) : null;

    public string? Unlocated
    {
        get
        {
            var count = Enumerable.Range(0, design.Count).Count(node => design.Position(node) is null);
            return count > 0 ? Figures.Count(count, "node") : null;
        }
    }

    public string CriticalNode => UserText.Line(design.Mention(critical), 120);

    public string CriticalDistance => Figures.Length(design.DistanceM(critical));

    public string CriticalSpare => Figures.Fixed(design.SparePressureM(critical), 2);

    public int TankCount => design.Tanks.Count;

    public bool HasZones => design.Links.Any(design.IsSecondary);

    public bool HasPumps => design.Pumps.Count > 0;

    public bool HasValves => design.Scheme.Valves.Count > 0;

    public bool HasExisting => design.Scheme.Links.Any(link => link.ExistingDiameterMm is not null);

    public bool HasParallel => design.Result.Links.Any(link => link.Segments[^1].Kind == SegmentKind.Parallel);

    public bool HasSplit => design.Result.Links.Any(link => link.Segments is [{ Kind: SegmentKind.New }, _, ..]);

    public bool HasGeoJson => design.HasCoordinates;

    public string? PressureLimit => design.Scheme.Limits.MaxPipePressureM is { } limitM ? Figures.Plain(limitM) : null;

    public string? Solver => design.Result.Solver?.Name;

    /// <summary>Each goes on past its tank to the node of its zone that sets the tank's height.</summary>
    private List<TankProfile> DrawTankProfiles()
    {
        var zones = design.Nodes.ToLookup(design.ServingTank);
        var tanks = IsLarge
            ? design.Tanks.OrderByDescending(design.ServedLps).Take(TankProfilesOfLargeScheme)
            : design.Tanks;
        return
        [
            .. tanks.Select(tank => new TankProfile(
                UserText.Line("Tank at " + design.Mention(tank), 80),
                ReportTerms.Size(design.Tank(tank)!),
                new Profile(
                    design,
                    style,
                    design.CriticalNode(zones[tank].Where(node => node != tank).DefaultIfEmpty(tank))
                ).Draw(304, 190, named: false)
            )),
        ];
    }
}
