using System.Globalization;
using System.Text.Json;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.JalTantra;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>The settings and tables that JalTantra lacks, as far as a scheme uses them.</summary>
internal sealed class AddedLayout(Scheme scheme)
{
    public IEnumerable<(Field Field, object? Value)> UsedSettings()
    {
        var hasPeople = scheme.Nodes.Any(node => scheme.PopulationOf(node) is not null);
        foreach (var field in Settings.All.Where(field => field is { XmlName: null, Property: not null }))
        {
            if (AddedSettings.OwnerIn(scheme, field.Part) is not { } owner)
            {
                continue;
            }

            var value = RecordBinder.ValueOf(owner, field);
            var usual = RecordBinder.ValueOf(Activator.CreateInstance(owner.GetType())!, field);
            var makesDemands = field == Settings.LitresPerPerson || field == Settings.LossAllowance;
            if (!Equals(value, usual) || (makesDemands && hasPeople))
            {
                yield return (field, ForCell(value));
            }
        }
    }

    /// <summary>Those with a row for each thing.</summary>
    public IEnumerable<(Table Table, IEnumerable<object?[]> Rows)> Lists() =>
        Used(
            Of(AddedTables.OtherSources, scheme.OtherSources),
            Of(AddedTables.TankModels, scheme.Tanks?.Models),
            Of(AddedTables.PressureBreaks, scheme.PressureBreaks),
            Of(AddedTables.SourceShifts, scheme.Sanction?.SourceShifts),
            Of(AddedTables.TankShifts, scheme.Sanction?.TankShifts),
            Of(AddedTables.FittingSizes, scheme.Sanction?.ValveSizes),
            Of(AddedTables.EstimateItems, scheme.Estimate?.Items)
        );

    /// <summary>Those with rows for each node or pipe, which may be long.</summary>
    public IEnumerable<(Table Table, IEnumerable<object?[]> Rows)> Details()
    {
        var positions = scheme
            .OtherSources.Prepend(scheme.Source)
            .Select(source => (source.Id, source.PlanPosition))
            .Concat(scheme.Nodes.Select(node => (node.Id, node.PlanPosition)))
            .Where(node => node.PlanPosition is not null);
        return Used(
            Owned(AddedTables.Census, scheme.Nodes.Select(node => (node.Id, node.Census))),
            Owned(AddedTables.Profiles, scheme.Links.Select(link => (link.Id, link.Profile))),
            Owned<PlanPoint>(
                AddedTables.PlanNodes,
                positions.Select(node => (node.Id, (IReadOnlyList<PlanPoint>?)[node.PlanPosition!]))
            ),
            Owned(AddedTables.PlanPipes, scheme.Links.Select(link => (link.Id, link.PlanRoute)))
        );
    }

    private static IEnumerable<(Table Table, IEnumerable<object?[]> Rows)> Used(
        params (Table Table, IEnumerable<object?[]> Rows)[] tables
    ) => tables.Where(table => table.Rows.Any());

    private static (Table, IEnumerable<object?[]>) Of(Table table, IEnumerable<object>? items) =>
        (table, (items ?? []).Select(item => Cells(table, item, ownerId: "")));

    private static (Table, IEnumerable<object?[]>) Owned<T>(
        Table table,
        IEnumerable<(string Id, IReadOnlyList<T>? Items)> owners
    )
        where T : class =>
        (table, owners.SelectMany(owner => (owner.Items ?? []).Select(item => Cells(table, item, owner.Id))));

    private static object?[] Cells(Table table, object item, string ownerId) =>
        Array.ConvertAll(table.Fields, field => field.Property switch
            {
                null => SheetLayout.Id(ownerId),
                nameof(Source.Id) => SheetLayout.Id(((Source)item).Id),
                _ => ForCell(RecordBinder.ValueOf(item, field)),
            });

    private static object? ForCell(object? value) =>
        value switch
        {
            int whole => (double)whole,
            Enum choice => JsonNamingPolicy.CamelCase.ConvertName(choice.ToString()),
            IEnumerable<double> list => string.Join(
                IdLists.Separator,
                list.Select(number => number.ToString(CultureInfo.InvariantCulture))
            ),
            _ => value,
        };
}
