using System.Runtime.InteropServices;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>
/// Keeps the rows of the tables that JalTantra lacks, and puts them and the added settings into the scheme.
/// </summary>
internal sealed class AddedParts(JalTantraFile file)
{
    private readonly Dictionary<Table, List<Entry>> rows = [];

    public void Add(Table table, Entry row) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(rows, table, out _) ??= []).Add(row);

    public bool Has(Table table) => rows.ContainsKey(table);

    public List<T> Read<T>(Table table) =>
        [.. (rows.GetValueOrDefault(table) ?? []).Select(row => RecordBinder.Read<T>(file, table, row))];

    /// <param name="scheme">One that was just made, as its settings are filled in place.</param>
    public Scheme Extend(Scheme scheme)
    {
        RecordBinder.Fill(file, scheme, SchemePart.General);
        RecordBinder.Fill(file, scheme.Limits, SchemePart.Limits);
        RecordBinder.Fill(file, scheme.Pipework, SchemePart.Pipework);
        var sanction = new SanctionSettings
        {
            SourceShifts = OrNull(Read<Shift>(AddedTables.SourceShifts)),
            TankShifts = OrNull(Read<Shift>(AddedTables.TankShifts)),
            ValveSizes = OrNull(Read<ValveSizes>(AddedTables.FittingSizes)),
            MotorSizesKw = file.IdLists.Numbers(file, AddedSettings.MotorSizes),
        };
        var estimate = new EstimateSettings { Items = Read<EstimateItem>(AddedTables.EstimateItems) };
        scheme = scheme with
        {
            OtherSources = Read<Source>(AddedTables.OtherSources),
            PressureBreaks = Read<PressureBreak>(AddedTables.PressureBreaks),
            Survey = Filled(new SurveySettings(), SchemePart.Survey, hasLists: false),
            Forecast = Filled(new ForecastSettings(), SchemePart.Forecast, hasLists: false),
            Sanction = Filled(sanction, SchemePart.Sanction, hasLists: sanction != new SanctionSettings()),
            Estimate = Filled(estimate, SchemePart.Estimate, hasLists: estimate.Items.Count > 0),
        };
        return rows.Count == 0 ? scheme : WithPlan(WithProfiles(WithCensus(scheme)));
    }

    private static List<T>? OrNull<T>(List<T> items) => items.Count > 0 ? items : null;

    private T? Filled<T>(T settings, SchemePart part, bool hasLists)
        where T : class => RecordBinder.Fill(file, settings, part) || hasLists ? settings : null;

    private Scheme WithCensus(Scheme scheme)
    {
        var counts = ByOwner<CensusCount>(AddedTables.Census, "node", scheme.Nodes.Select(node => node.Id));
        var nodes = scheme.Nodes.ToList();
        for (var index = 0; index < nodes.Count; index++)
        {
            if (counts.TryGetValue(nodes[index].Id, out var own))
            {
                nodes[index] = nodes[index] with { Census = own.ConvertAll(count => count.Item) };
                file.Places.AddPoints(
                    new(SchemePart.Node, index, nameof(Node.Census)),
                    own.ConvertAll(count => count.FilePlace)
                );
            }
        }

        return scheme with
        {
            Nodes = nodes,
        };
    }

    private Scheme WithProfiles(Scheme scheme)
    {
        var surveys = ByOwner<ProfilePoint>(AddedTables.Profiles, "pipe", scheme.Links.Select(link => link.Id));
        var levels = new SurveyedLevels(scheme, file.Context);
        var links = scheme.Links.ToList();
        for (var index = 0; index < links.Count; index++)
        {
            if (surveys.TryGetValue(links[index].Id, out var surveyed))
            {
                var fitted = levels.Fit(links[index], surveyed);
                links[index] = links[index] with { Profile = OrNull(fitted.ConvertAll(point => point.Item)) };
                file.Places.AddPoints(
                    new(SchemePart.Link, index, nameof(Link.Profile)),
                    fitted.ConvertAll(point => point.FilePlace)
                );
            }
        }

        return scheme with
        {
            Links = links,
        };
    }

    private Scheme WithPlan(Scheme scheme)
    {
        file.Context.Excuse = MapSection.Harmless;
        var sources = scheme.OtherSources.Prepend(scheme.Source).ToList();
        var nodeIds = scheme.Nodes.Select(node => node.Id).Concat(sources.Select(source => source.Id));
        var positions = ByOwner<PlanPoint>(AddedTables.PlanNodes, "node", nodeIds);
        var routes = ByOwner<PlanPoint>(AddedTables.PlanPipes, "pipe", scheme.Links.Select(link => link.Id));
        file.Context.Excuse = null;
        sources = sources.ConvertAll(source => source with { PlanPosition = PositionOf(source.Id) });
        return scheme with
        {
            Source = sources[0],
            OtherSources = sources[1..],
            Nodes = [.. scheme.Nodes.Select(node => node with { PlanPosition = PositionOf(node.Id) })],
            Links =
            [
                .. scheme.Links.Select(link =>
                    link with
                    {
                        PlanRoute = routes.GetValueOrDefault(link.Id)?.ConvertAll(point => point.Item),
                    }
                ),
            ],
        };

        PlanPoint? PositionOf(string id) => positions.GetValueOrDefault(id)?[0].Item;
    }

    /// <summary>A table's rows by the id in their first column, which a blank repeats from the row above.</summary>
    private Dictionary<string, List<Placed<T>>> ByOwner<T>(Table table, string noun, IEnumerable<string> ids)
    {
        Dictionary<string, List<Placed<T>>> groups = [];
        List<Placed<T>>? group = null;
        var known = new Lazy<HashSet<string>>(ids.ToHashSet);
        var owner = table.Fields[0];
        foreach (var row in rows.GetValueOrDefault(table) ?? [])
        {
            if (group is null || !row[owner].IsBlank)
            {
                var id = row.Id(owner);
                if (groups.TryAdd(id, []) && id.Length > 0 && !known.Value.Contains(id) && file.Places.IsWhole)
                {
                    file.Context.Report(
                        JalTantraDiagnostics.UnknownOwner,
                        row.FilePlaceOf(owner),
                        $"{table.Title} has rows for {noun} {id}, which is not among the {noun}s. "
                            + $"Correct the id, or remove them."
                    );
                }

                group = groups[id];
            }

            group.Add(new(RecordBinder.Read<T>(file, table, row), row.FilePlace));
        }

        return groups;
    }
}

internal sealed record Placed<T>(T Item, FilePlace FilePlace);
