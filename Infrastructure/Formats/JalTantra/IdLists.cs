using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>The settings that are lists, such as that of the nodes that must have a tank.</summary>
internal sealed class IdLists(ReadContext context)
{
    public const char Separator = ';';

    private readonly List<Listed> items = [];
    private readonly List<Listed> words = [];

    /// <summary>Ids are joined by semicolons. Commas and spaces join them too, where all are numbers.</summary>
    public static IEnumerable<string> Split(string text)
    {
        foreach (var part in text.Split(Separator, InputLimits.MaxItems + 1))
        {
            var areNumbers = part.All(letter => char.IsDigit(letter) || char.IsWhiteSpace(letter) || letter == ',');
            var ids = areNumbers
                ? part.Replace(',', ' ')
                    .Split((char[]?)null, InputLimits.MaxItems + 1, StringSplitOptions.RemoveEmptyEntries)
                : [part];
            foreach (var id in ids)
            {
                yield return id;
            }
        }
    }

    public void Add(Field list, Cell cell)
    {
        var ids = cell.Kind == CellKind.Text ? Split(cell.Text).Select(id => Cell.Of(id, cell.FilePlace)) : [cell];
        foreach (var item in ids)
        {
            if (!item.IsBlank && item.Text != "-")
            {
                items.Add(new(list, item));
                context.CheckCount(items.Count, cell.FilePlace);
            }
        }
    }

    /// <summary>Keeps words from beside a list, until it is known whether they are ids or a remark.</summary>
    public void AddWords(Field list, Cell cell) => words.Add(new(list, cell));

    /// <returns>Null if the list is not given.</returns>
    public List<double>? Numbers(JalTantraFile file, Field list)
    {
        var given = items.Concat(words).Where(item => item.List == list).ToList();
        var numbers =
            given.Count == 0 ? null : given.Select(item => context.Number(item.Cell, file.NameOf(list), list.Unit));
        return numbers?.OfType<double>().Where(double.IsFinite).ToList();
    }

    /// <summary>
    /// JalTantra keeps the number of a deleted node or pipe in these lists and passes over it, so that is no error.
    /// </summary>
    /// <param name="things">All that the list could name.</param>
    public List<string> Read(JalTantraFile file, Field list, IEnumerable<Named> things, bool isInUse)
    {
        var (ids, seen) = (new List<string>(), new HashSet<string>());
        var known = new Lazy<HashSet<string>>(() => [.. things.Select(thing => thing.Id)]);
        var unclear = words.FindAll(beside => beside.List == list && !TryAddAsIds(list, beside.Cell, known.Value));
        foreach (var (_, cell) in items.Where(item => item.List == list))
        {
            if (context.Id(cell, file.NameOf(list)) is not { } id || !seen.Add(id))
            {
                continue;
            }

            if (known.Value.Contains(id) || !id.All(char.IsAsciiDigit))
            {
                ids.Add(id);
                file.Places.AddItem(list.Part!.Value, cell.FilePlace);
            }
            else if (isInUse && file.Places.IsWhole)
            {
                var kind = list == Settings.PumpsForbidden ? "pipe" : "node";
                context.Report(
                    JalTantraDiagnostics.ListedIdDropped,
                    cell.FilePlace,
                    $"{file.NameOf(list)} names {kind} {id}, which is not among the {kind}s, so it was dropped. "
                        + $"Correct it or remove it."
                );
            }
        }

        foreach (var (_, cell) in unclear)
        {
            ReportWords(file.NameOf(list), cell, things.Where(thing => !seen.Contains(thing.Id)));
        }

        return ids;
    }

    private bool TryAddAsIds(Field list, Cell cell, HashSet<string> known)
    {
        var areIds = Split(cell.Text)
            .Select(Names.Trim)
            .All(id => id.Length == 0 || known.Contains(CellValues.AsId(id)));
        if (areIds)
        {
            Add(list, cell);
        }

        return areIds;
    }

    private void ReportWords(string list, Cell cell, IEnumerable<Named> unlisted)
    {
        var parts = cell
            .Text.Split([' ', ',', Separator, '(', ')', '&', '/'], StringSplitOptions.RemoveEmptyEntries)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var id = unlisted
            .FirstOrDefault(thing =>
                parts.Contains(thing.Id) || cell.Text.Equals(thing.Name, StringComparison.OrdinalIgnoreCase)
            )
            ?.Id;
        var subject = $"{Names.Quote(cell.Text)}, beside {list},";
        if (id is null)
        {
            context.Report(InputDiagnostics.Ignored, cell.FilePlace, $"{subject} is no id, and was taken as a remark.");
        }
        else
        {
            context.Report(
                JalTantraDiagnostics.NotAnId,
                cell.FilePlace,
                $"{subject} seems to name {id}. To list that, give its id alone. Otherwise remove or reword this."
            );
        }
    }

    /// <summary>A node or a pipe.</summary>
    internal sealed record Named(string Id, string? Name = null);

    private sealed record Listed(Field List, Cell Cell);
}
