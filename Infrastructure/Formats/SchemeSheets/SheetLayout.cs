using System.Globalization;
using System.Text.Json;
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

    public bool HasPopulations { get; } = scheme.Nodes.Any(node => node.Population is not null);

    public IEnumerable<LaidRow> Network() =>
        new[] { General(), Nodes(), Pipes(), Sizes(), Tanks(), Pumps(), Valves() }.SelectMany(rows => rows);

    public IEnumerable<LaidRow> Map()
    {
        var places = scheme
            .Nodes.Select(node => (node.Id, node.Name, node.Position))
            .Prepend((scheme.Source.Id, scheme.Source.Name, scheme.Source.Position))
            .Where(place => place.Position is not null);
        var routes = scheme.Links.Where(link => link.Route is { Count: > 0 });
        return !places.Any() && !routes.Any()
            ? []
            : new[] { Blank, new([Settings.MapSource.Label, scheme.Source.Id]) }
                .Concat(
                    Rows(Tables.MapNodes, places, place =>
                            [place.Name, Id(place.Id), place.Position!.Latitude, place.Position.Longitude, false]
                        )
                        .Skip(1)
                )
                .Concat(
                    Rows(Tables.MapPipes, routes, link =>
                        [
                            Id(link.From),
                            Id(link.To),
                            link.LengthM,
                            Polyline.Encode(link.Route!) is { Length: <= CellText.MaxChars } path ? path : null,
                        ]
                    )
                );
    }

    /// <summary>The settings that JalTantra lacks, where they differ from their defaults.</summary>
    public IEnumerable<(Field Field, object? Value)> Extras()
    {
        var usual = new PerCapita();
        (Field Field, object? Value, bool IsUsed)[] extras =
        [
            (Settings.DemandFactor, scheme.DemandFactor, scheme.DemandFactor != 1),
            (
                Settings.LitresPerPerson,
                scheme.PerCapita.LitresPerDay,
                HasPopulations || scheme.PerCapita.LitresPerDay != usual.LitresPerDay
            ),
            (
                Settings.LossAllowance,
                scheme.PerCapita.LossAllowancePercent,
                HasPopulations || scheme.PerCapita.LossAllowancePercent != usual.LossAllowancePercent
            ),
            (Settings.CostCeiling, scheme.PerCapita.MaxCapitalCostRs, scheme.PerCapita.MaxCapitalCostRs is not null),
            (Settings.MinHeight, tanks.MinHeightM, tanks.MinHeightM != NoTanks.MinHeightM),
            (Settings.HeightCost, tanks.HeightCostRsPerM, tanks.HeightCostRsPerM != NoTanks.HeightCostRsPerM),
            (
                Settings.Placement,
                JsonNamingPolicy.CamelCase.ConvertName(tanks.Placement.ToString()),
                tanks.Placement != NoTanks.Placement
            ),
            (Settings.MaxPower, pumps.MaxPowerKw, pumps.MaxPowerKw != NoPumps.MaxPowerKw),
        ];
        return extras.Where(extra => extra.IsUsed).Select(extra => (extra.Field, extra.Value));
    }

    public IEnumerable<LaidRow> ExtraBlock() =>
        Extras().Any()
            ? [Blank, Title(Vocabulary.ExtraTitle), .. Extras().Select(extra => Setting(extra.Field, extra.Value))]
            : [];

    private static LaidRow Title(string title) => new([title], IsHeading: true);

    private static LaidRow Setting(Field field, object? value) =>
        new([field.Label, null, null, value, ShowsUnit(field) ? field.Unit.Symbol : null]);

    private static bool ShowsUnit(Field field) => field.Unit.Symbol.Length > 0 && field.Unit != Unit.Roughness;

    private static object Id(string id) =>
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
        var headings = table
            .Fields.Where(field => field != Tables.Population || HasPopulations)
            .Select(field => ShowsUnit(field) ? $"{field.Label} ({field.Unit.Symbol})" : field.Label);
        return new[] { Blank, Title(table.Title), new([.. headings], IsHeading: true) }.Concat(
            items.Select(item => new LaidRow(values(item)))
        );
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
                Exact(node.DemandLps, node.Population > 0),
                Exact(node.MinPressureM, zeroMatters: true),
                node.Population,
            ]
        );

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
            ]
        );

    private IEnumerable<LaidRow> Sizes() =>
        Rows(Tables.Sizes, scheme.Catalogue, size => [size.DiameterMm, size.Roughness, size.CostRsPerM]);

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
