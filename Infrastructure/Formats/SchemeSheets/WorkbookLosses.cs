using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>
/// What an input workbook cannot hold of a scheme, and what it holds in a way that JalTantra would not follow.
/// </summary>
internal static class WorkbookLosses
{
    private const int MaxNamed = 5;

    private static readonly DiagnosticKind Lost = new(
        "convert-loss",
        Severity.Warning,
        "The workbook cannot hold something exactly as the scheme has it."
    );
    private static readonly DiagnosticKind BeyondJalTantra = new(
        "beyond-jaltantra",
        Severity.Warning,
        "The workbook uses additions that WaterOpt reads and JalTantra does not."
    );

    public static List<Diagnostic> Of(Scheme scheme, SheetLayout layout)
    {
        var ids = scheme
            .Nodes.Select(node => node.Id)
            .Concat(scheme.OtherSources.Prepend(scheme.Source).Select(source => source.Id))
            .Concat(scheme.Links.Select(link => link.Id));
        string[] rowNames =
        [
            .. scheme.PressureBreaks.Select(kind => kind.Name),
            .. scheme.Estimate?.Items.Select(item => item.Name) ?? [],
        ];
        var names = scheme
            .Nodes.Select(node => node.Name)
            .Concat([scheme.Name, scheme.Organization, scheme.Source.Name, .. rowNames])
            .Concat(scheme.OtherSources.Select(source => source.Name))
            .Concat(scheme.Catalogue.Select(size => size.Name))
            .OfType<string>();
        string[] listed =
        [
            .. scheme.Tanks?.RequiredAt ?? [],
            .. scheme.Tanks?.ForbiddenAt ?? [],
            .. scheme.Pumps?.ForbiddenOn ?? [],
        ];
        var routes = scheme.Links.Where(link => link.Route is not null);
        List<Diagnostic> losses = [];

        Add(
            Lost,
            "In a workbook these ids would be read as other ids, or as titles, labels or totals. "
                + "Rename them and convert again",
            ids.Where(ChangesMeaning)
                .Concat(rowNames.Where(name => IsLandmark(Cell.Of(name, default))))
                .Concat(listed.Where(id => id == "-" || IdLists.Split(id).Count() > 1))
                .Select(Names.Quote)
        );
        Add(
            Lost,
            "A cell holds no control characters and at most 32,767 others, so these were shortened",
            ids.Concat(names).Where(text => CellText.Storable(text) != text).Select(Names.Quote)
        );
        Add(
            Lost,
            "The routes of these pipes have too many points for a cell, and were left out",
            routes.Where(link => Polyline.Encode(link.Route!).Length > CellText.MaxChars).Select(link => link.Id)
        );
        Add(
            Lost,
            "The routes of these pipes were rounded to five decimals of a degree, about a metre",
            routes.Where(link => link.Route!.Any(IsFinerThanPolyline)).Select(link => link.Id)
        );
        Add(
            Lost,
            "A workbook knows a route by its two ends, "
                + "so these pipes would take the route of another between the same nodes",
            scheme
                .Links.GroupBy(link =>
                    string.CompareOrdinal(link.From, link.To) < 0 ? (link.From, link.To) : (link.To, link.From)
                )
                .Where(twins => twins.Any(link => link.Route is not null))
                .SelectMany(twins => twins.SkipLast(1).Where(link => link.Route is null).Select(link => link.Id))
        );
        Add(
            Lost,
            $"These tables have more than {InputLimits.MaxItems} rows, so the workbook cannot be read back. "
                + $"Keep the scheme as JSON",
            layout
                .Added.Details()
                .Where(detail => detail.Rows.Count() > InputLimits.MaxItems)
                .Select(detail => detail.Table.Title)
        );
        Add(
            BeyondJalTantra,
            "WaterOpt reads all of this workbook, but JalTantra would refuse it or design it differently, "
                + "as it does not know",
            Additions(scheme, layout, ids)
        );
        return losses;

        void Add(DiagnosticKind kind, string message, IEnumerable<string> subjects)
        {
            if (subjects.Distinct().ToList() is { Count: > 0 } all)
            {
                var shown = kind == Lost ? MaxNamed : all.Count;
                var more = all.Count > shown ? InvariantText.Of($" and {all.Count - shown} more") : "";
                losses.Add(kind.At("", $"{message}: {string.Join(", ", all.Take(shown))}{more}."));
            }
        }
    }

    private static bool ChangesMeaning(string id)
    {
        var cell = Cell.Of(id, default);
        return CellValues.AsId(cell.Text) != id || TableRows.SaysTotal(cell) || IsLandmark(cell);
    }

    private static bool IsLandmark(Cell cell) =>
        Vocabulary.Setting(cell) is not null
        || Vocabulary.TableTitled(cell) is not null
        || Vocabulary.IsBlockTitle(cell)
        || Vocabulary.IsResultTitle(cell);

    private static bool IsFinerThanPolyline(GeoPoint point) =>
        Math.Abs(point.Latitude - Math.Round(point.Latitude, 5))
            + Math.Abs(point.Longitude - Math.Round(point.Longitude, 5))
        > 1e-9;

    private static IEnumerable<string> Additions(Scheme scheme, SheetLayout layout, IEnumerable<string> ids)
    {
        (string What, bool IsUsed)[] others =
        [
            ("ids that are not whole numbers", ids.Any(id => !id.All(char.IsAsciiDigit))),
            (
                $"the word \"{Entry.Zero}\"",
                scheme.Tanks?.MaxHeightM == 0
                    || scheme.Nodes.Any(node => node.MinPressureM == 0 || layout.HasZeroThatMatters(node))
            ),
        ];
        return layout
            .Added.UsedSettings()
            .Select(used => used.Field.Label)
            .Concat(layout.AddedColumns.Select(column => column.Label))
            .Concat(layout.Added.Lists().Concat(layout.Added.Details()).Select(used => used.Table.Title))
            .Concat(others.Where(other => other.IsUsed).Select(other => other.What));
    }
}
