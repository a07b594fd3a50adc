using System.Globalization;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <param name="Values">From column A: text, a double, a bool, or null for a blank.</param>
internal readonly record struct LaidRow(object?[] Values, bool IsHeading = false);

/// <summary>
/// A scheme as the rows of an input workbook: JalTantra's blocks in JalTantra's order, and then what only we can use.
/// </summary>
internal sealed class SheetLayout(Scheme scheme)
{
    private const int MaxExactDigits = 15;

    private static readonly LaidRow Blank = new([]);
    private static readonly TankSettings NoTanks = new()
    {
        Enabled = false,
        SecondarySupplyHours = 0,
        CapacityFactor = 0,
        MaxHeightM = 0,
        Costs = [],
    };
    private static readonly PumpSettings NoPumps = new()
    {
        Enabled = false,
        EfficiencyPercent = 0,
        CapitalCostRsPerKw = 0,
        TariffRsPerKwh = 0,
        LifetimeYears = 0,
    };

    private readonly TankSettings tanks = scheme.Tanks ?? NoTanks;
    private readonly PumpSettings pumps = scheme.Pumps ?? NoPumps;
    private readonly Lazy<Dictionary<string, int>> linksAt = new(() =>
        scheme.Links.SelectMany(link => new[] { link.From, link.To }).CountBy(id => id).ToDictionary()
    );

    public AddedLayout Added { get; } = new(scheme);

    /// <summary>The columns that JalTantra lacks, as far as the scheme uses them.</summary>
    public IReadOnlyList<Field> AddedColumns { get; } =
    [
        .. If(scheme.Nodes.Any(node => node.Population is not null), Tables.Population),
        .. If(scheme.Links.Any(link => link.ExistingRatingM is not null), Tables.PipeRating),
        .. If(scheme.Links.Any(link => link.Optional), Tables.Optional),
        .. If(scheme.Catalogue.Any(size => size.Name is not null), Tables.SizeName),
        .. If(scheme.Catalogue.Any(size => size.RatingM is not null), Tables.SizeRating),
        .. If(scheme.Catalogue.Any(size => size.WaveSpeedMPerS != 0), Tables.WaveSpeed),
    ];

    public IEnumerable<LaidRow> Network() =>
        new[] { General(), Nodes(), Pipes(), Sizes(), Tanks(), Pumps(), Valves() }.SelectMany(rows => rows);

    public IEnumerable<LaidRow> Map()
    {
        var places = scheme
            .Nodes.Select(node => (node.Id, node.Name, node.Position))
            .Prepend((scheme.Source.Id, scheme.Source.Name, scheme.Source.Position))
            .Concat(scheme.OtherSources.Select(source => (source.Id, source.Name, source.Position)))
            .Where(place => place.Position is not null);
        var routes = scheme.Links.Where(link => link.Route is { Count: > 0 });
        if (!places.Any() && !routes.Any())
        {
            return [];
        }

        var nodeRows = Rows(Tables.MapNodes, places, place =>
            [place.Name, Id(place.Id), place.Position!.Latitude, place.Position.Longitude, false]
        );
        var pipeRows = Rows(Tables.MapPipes, routes, link => [Id(link.From), Id(link.To), link.LengthM, PathOf(link)]);
        LaidRow[] head = [Blank, new([Settings.MapSource.Label, scheme.Source.Id])];
        return head.Concat(nodeRows.Skip(1)).Concat(pipeRows);

        static string? PathOf(Link link) =>
            Polyline.Encode(link.Route!) is { Length: <= CellText.MaxChars } path ? path : null;
    }

    /// <summary>The settings and short tables that JalTantra lacks.</summary>
    public IEnumerable<LaidRow> ExtraBlock()
    {
        var settings = Added.UsedSettings().Select(used => Setting(used.Field, used.Value)).ToList();
        LaidRow[] title = settings.Count > 0 ? [Blank, Title(Vocabulary.ExtraTitle)] : [];
        return
        [
            .. title,
            .. settings,
            .. Added.Lists().SelectMany(list => Rows(list.Table, list.Rows, cells => cells)),
        ];
    }

    /// <summary>Each long table that JalTantra lacks, with a name for its sheet.</summary>
    public IEnumerable<(string Name, IEnumerable<LaidRow> Rows)> DetailSheets() =>
        Added
            .Details()
            .Select(detail => (NameOfSheet(detail.Table), Rows(detail.Table, detail.Rows, cells => cells).Skip(1)));

    private static string NameOfSheet(Table table) => table.Title[0] + table.Title[1..].ToLowerInvariant();

    private static Field[] If(bool isUsed, Field column) => isUsed ? [column] : [];

    private static LaidRow Title(string title) => new([title], IsHeading: true);

    private static LaidRow Setting(Field field, object? value) =>
        new([field.Label, null, null, value, ShowsUnit(field) ? field.Unit.Symbol : null]);

    private static bool ShowsUnit(Field field) => field.Unit.Symbol.Length > 0 && field.Unit != Unit.Roughness;

    public static object Id(string id) =>
        id.Length <= MaxExactDigits && id.All(char.IsAsciiDigit) && id == CellValues.AsId(id)
            ? double.Parse(id, CultureInfo.InvariantCulture)
            : id;

    /// <summary>A list too long for one cell goes on under the same label.</summary>
    private static IEnumerable<LaidRow> IdRows(Field list, IReadOnlyList<string> ids) =>
        ids.Count == 0
            ? [Setting(list, null)]
            : ids.Chunk(Math.Max(1, CellText.MaxChars / (1 + ids.Max(id => id.Length))))
                .Select(chunk => Setting(list, string.Join(IdLists.Separator, chunk)));

    private static object? Exact(double? value, bool zeroMatters) => value == 0 && zeroMatters ? Entry.Zero : value;

    private IEnumerable<LaidRow> Rows<T>(Table table, IEnumerable<T> items, Func<T, object?[]> values)
    {
        var isShown = Array.ConvertAll(table.Fields, field =>
            table.Usual.Contains(field) || AddedColumns.Contains(field)
        );
        var headings = table.Fields.Select(field =>
            ShowsUnit(field) ? $"{field.Label} ({field.Unit.Symbol})" : field.Label
        );
        LaidRow[] head = [Blank, Title(table.Title), new(Shown(headings), IsHeading: true)];
        return head.Concat(items.Select(item => new LaidRow(Shown(values(item)))));

        object?[] Shown(IEnumerable<object?> cells) => [.. cells.Where((_, index) => isShown[index])];
    }

    // JalTantra takes the first three rows for its heading, and the settings from row 7.
    private IEnumerable<LaidRow> General() =>
        [
            Title("WaterOpt input workbook"),
            new([
                "A demand is a 24-hour average. "
                    + "A pipe with a diameter exists already; leave it blank to have the pipe designed.",
            ]),
            Blank,
            Blank,
            Blank,
            Blank,
            Setting(Settings.Name, scheme.Name),
            Setting(Settings.Organization, scheme.Organization),
            Setting(Settings.MinPressure, scheme.Limits.MinPressureM),
            Setting(Settings.Roughness, scheme.DefaultRoughness),
            Setting(Settings.MinHeadloss, scheme.Limits.MinHeadlossMPerKm),
            Setting(Settings.MaxHeadloss, scheme.Limits.MaxHeadlossMPerKm ?? GeneralSettings.NoHeadlossLimitMPerKm),
            Setting(Settings.MaxSpeed, scheme.Limits.MaxSpeedMPerS),
            Setting(Settings.MaxPipePressure, scheme.Limits.MaxPipePressureM),
            Setting(Settings.SupplyHours, scheme.SupplyHours),
            Setting(Settings.SourceId, Id(scheme.Source.Id)),
            Setting(Settings.SourceName, scheme.Source.Name),
            Setting(Settings.SourceElevation, scheme.Source.ElevationM),
            Setting(Settings.SourceHead, scheme.Source.HeadM),
        ];

    private IEnumerable<LaidRow> Nodes() =>
        Rows(Tables.Nodes, scheme.Nodes, node =>
            [
                Id(node.Id),
                node.Name,
                node.ElevationM,
                Exact(node.DemandLps, zeroMatters: HasZeroThatMatters(node)),
                Exact(node.MinPressureM, zeroMatters: true),
                node.Population,
            ]
        );

    /// <summary>
    /// A plain 0 would give way to the node's people, or at the end of a branch be taken for an oversight.
    /// </summary>
    public bool HasZeroThatMatters(Node node) =>
        node.DemandLps == 0 && (scheme.PopulationOf(node) > 0 || linksAt.Value.GetValueOrDefault(node.Id) == 1);

    private IEnumerable<LaidRow> Pipes() =>
        Rows(Tables.Pipes, scheme.Links, link =>
            [
                Id(link.Id),
                Id(link.From),
                Id(link.To),
                link.LengthM,
                link.ExistingDiameterMm,
                link.ExistingRoughness,
                link.ParallelAllowed ? true : null,
                link.ExistingRatingM,
                link.Optional ? true : null,
            ]
        );

    private IEnumerable<LaidRow> Sizes() =>
        Rows(Tables.Sizes, scheme.Catalogue, size =>
            [size.DiameterMm, size.Roughness, size.CostRsPerM, size.Name, size.RatingM, size.WaveSpeedMPerS]
        );

    private IEnumerable<LaidRow> Valves() =>
        Rows(Tables.Valves, scheme.Valves, valve => [Id(valve.Link), valve.HeadDropM]);

    private IEnumerable<LaidRow> Tanks() =>
        [
            Blank,
            Title(Vocabulary.TankTitle),
            Setting(Settings.TanksEnabled, tanks.Enabled),
            Setting(Settings.SecondaryHours, tanks.SecondarySupplyHours),
            Setting(Settings.CapacityFactor, tanks.CapacityFactor),
            Setting(Settings.MaxHeight, Exact(tanks.MaxHeightM, scheme.Tanks is not null)),
            Setting(Settings.ZeroDemandTanks, tanks.AllowAtZeroDemandNodes),
            .. IdRows(Settings.TanksRequired, tanks.RequiredAt),
            .. IdRows(Settings.TanksForbidden, tanks.ForbiddenAt),
            .. Rows(Tables.TankCosts, tanks.Costs, row =>
                [row.MinCapacityL, row.MaxCapacityL, row.BaseCostRs, row.UnitCostRsPerL]
            ),
        ];

    private IEnumerable<LaidRow> Pumps() =>
        [
            Blank,
            Title(Vocabulary.PumpTitle),
            Setting(Settings.PumpsEnabled, pumps.Enabled),
            Setting(Settings.MinPower, pumps.MinPowerKw),
            Setting(Settings.Efficiency, pumps.EfficiencyPercent),
            Setting(Settings.CapitalCost, pumps.CapitalCostRsPerKw),
            Setting(Settings.Tariff, pumps.TariffRsPerKwh),
            Setting(Settings.Lifetime, (double)pumps.LifetimeYears),
            Setting(Settings.Discount, pumps.DiscountRatePercent),
            Setting(Settings.Inflation, pumps.InflationRatePercent),
            .. IdRows(Settings.PumpsForbidden, pumps.ForbiddenOn),
            .. Rows(Tables.FixedPumps, pumps.Fixed, pump => [Id(pump.Link), pump.PowerKw]),
        ];
}
