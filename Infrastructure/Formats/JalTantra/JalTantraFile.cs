using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Json;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>
/// Takes the settings and rows that a reader finds in XML or a workbook, in any order, and makes a scheme of them. Long
/// tables are converted as they come. Tanks and pumps wait for the end, when it is known whether they are switched on.
/// </summary>
internal sealed class JalTantraFile(ReadContext context, bool isXml)
{
    private readonly Cell[] settings = new Cell[Settings.All.Length];
    private readonly Dictionary<Field, string> names = [];
    private readonly Dictionary<Table, int> counts = [];
    private readonly List<Node> nodes = [];
    private readonly List<Link> links = [];
    private readonly List<PipeSize> catalogue = [];
    private readonly List<Valve> valves = [];
    private readonly MapSection map = new(context);

    // New pipes that give a roughness or, with null for that, allow a parallel pipe.
    private readonly List<(FilePlace FilePlace, string Pipe, double? Roughness)> oddNewPipes = [];

    public ReadContext Context => context;

    public AddedParts Added => field ??= new(this);

    public FilePlaces Places { get; } = new();

    public IdLists IdLists { get; } = new(context);

    public List<Entry> TankCosts { get; } = [];

    public List<Entry> FixedPumps { get; } = [];

    public Entry Values => new(this, Settings.All, settings, default, null);

    /// <summary>JalTantra's newer interface saves a 0 among the general settings as a blank.</summary>
    public bool BlankSettingsAreZero { get; set; }

    /// <summary>Whether the norms or rates give a setting, so that nothing need be said of the file's own.</summary>
    public bool IsSupplied(Field field) =>
        field is { Part: { } part, Property: { } property }
        && context.IsSupplied(JsonSchemeReader.PathOf(new(part, Field: property)));

    /// <summary>Whether a setting's absence deserves a remark.</summary>
    public bool IsUnexplained(Field field) => !Places.Explained.Contains(field) && !IsSupplied(field);

    public int CountOf(Table table) => counts.GetValueOrDefault(table);

    /// <summary>As the user's file spells it.</summary>
    public string NameOf(Field field)
    {
        if (!names.TryGetValue(field, out var name))
        {
            var owner = isXml && field.Part == SchemePart.Source ? "The source's " : "";
            name = $"{owner}\"{(isXml ? field.XmlName : field.Label)}\"";
            names[field] = name;
        }

        return name;
    }

    public void Set(Field field, Cell cell)
    {
        if (Settings.Lists.Contains(field))
        {
            IdLists.Add(field, cell);
            return;
        }

        ref var known = ref settings[Array.IndexOf(Settings.All, field)];
        if (known.FilePlace != default)
        {
            var isHarmless =
                known.Text == cell.Text
                || field == Settings.Name
                || field == Settings.Organization
                || field == Settings.MapSource;
            context.Report(
                isHarmless ? InputDiagnostics.Ignored : InputDiagnostics.RepeatedName,
                cell.FilePlace,
                $"{NameOf(field)} was already given at {known.FilePlace}. Keep only one."
            );
            return;
        }

        known = cell;
        if (field.Part is { } part)
        {
            Places.AddSetting(part, field.Property, cell.FilePlace);
        }

        if (field == Settings.SourceId || field == Settings.TanksEnabled || field == Settings.PumpsEnabled)
        {
            Places.AddSetting(field.Part!.Value, null, cell.FilePlace with { Column = 0 });
        }
    }

    /// <param name="cells">One for each of the table's fields.</param>
    public void Add(Table table, FilePlace filePlace, Cell[] cells)
    {
        context.CheckCount(counts[table] = CountOf(table) + 1, filePlace);
        var row = new Entry(
            this,
            table.Fields,
            cells,
            filePlace,
            table.Part is { } part ? new(part, Places.AddItem(part, filePlace)) : null
        );
        switch (table.Part)
        {
            case SchemePart.Node:
                nodes.Add(NodeOf(row));
                break;
            case SchemePart.Link:
                links.Add(LinkOf(row));
                break;
            case SchemePart.PipeSize:
                catalogue.Add(
                    new()
                    {
                        DiameterMm = row.Required(Tables.SizeDiameter),
                        Roughness = row.Optional(Tables.SizeRoughness),
                        CostRsPerM = row.Required(Tables.SizeCost),
                        Name = row.Name(Tables.SizeName),
                        RatingM = row.Optional(Tables.SizeRating),
                        WaveSpeedMPerS = row.Number(Tables.WaveSpeed) ?? 0,
                    }
                );
                break;
            case SchemePart.Valve:
                valves.Add(new() { Link = row.Id(Tables.ValvePipe), HeadDropM = row.Required(Tables.ValveSetting) });
                break;
            case SchemePart.TankCostRow:
                TankCosts.Add(row);
                break;
            case SchemePart.FixedPump:
                FixedPumps.Add(row);
                break;
            case null when table.XmlName is not null:
                map.Add(table, row);
                break;
            default:
                Added.Add(table, row);
                break;
        }
    }

    public SchemeDraft Finish()
    {
        var scheme = Added.Extend(GeneralSettings.Read(this, nodes, links, catalogue) with { Valves = valves });
        var unused = oddNewPipes.FindAll(given => Places.IsWhole && given.Roughness != scheme.DefaultRoughness);
        foreach (var (filePlace, pipe, roughness) in unused)
        {
            context.Report(
                JalTantraDiagnostics.NotForNewPipe,
                filePlace,
                $"Pipe {pipe} {(roughness is null ? "allows a parallel pipe" : "has a roughness of its own")} but has "
                    + $"no diameter, so that is not used: it is designed as a new pipe, from the sizes for sale. "
                    + $"If it exists, give its diameter."
            );
        }

        scheme = map.Draw(
            scheme with
            {
                Tanks = TankBlock.Read(this, scheme),
                Pumps = PumpBlock.Read(this, scheme),
            },
            Places.IsWhole
        );
        return new(Places.IsWhole ? scheme : null, Places.Locate, Places.Reported.Contains)
        {
            SwitchedOff = [.. Off(Settings.TanksEnabled, "tanks"), .. Off(Settings.PumpsEnabled, "pumps")],
        };

        string[] Off(Field enabled, string block) => CellValues.AsBoolean(Values[enabled]) == false ? [block] : [];
    }

    private static Node NodeOf(Entry row) =>
        new()
        {
            Id = row.Id(Tables.NodeId),
            Name = row.Name(Tables.NodeName),
            ElevationM = row.Required(Tables.Elevation),
            DemandLps = row.Optional(Tables.Demand),
            MinPressureM = row.Optional(Tables.NodePressure),
            Population = row.Optional(Tables.Population),
        };

    private Link LinkOf(Entry row)
    {
        var link = new Link
        {
            Id = row.Id(Tables.PipeId),
            From = row.Id(Tables.StartNode),
            To = row.Id(Tables.EndNode),
            LengthM = row.Required(Tables.Length),
            ExistingRatingM = row.Optional(Tables.PipeRating),
            Optional = row.Flag(Tables.Optional),
        };
        var (diameterMm, roughness, parallelAllowed) = (
            row.Optional(Tables.PipeDiameter),
            row.Optional(Tables.PipeRoughness),
            row.Flag(Tables.Parallel)
        );
        if (diameterMm is not null)
        {
            return link with
            {
                ExistingDiameterMm = diameterMm,
                ExistingRoughness = roughness,
                ParallelAllowed = parallelAllowed,
            };
        }

        if (parallelAllowed || roughness is not (null or double.NaN))
        {
            oddNewPipes.Add(
                (
                    row.FilePlaceOf(parallelAllowed ? Tables.Parallel : Tables.PipeRoughness),
                    link.Id,
                    parallelAllowed ? null : roughness
                )
            );
        }

        return link;
    }
}
