using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>The lists of nodes that must or must not have a tank, and of pipes that must not have a pump.</summary>
internal sealed class IdLists(ReadContext context)
{
    public const char Separator = ';';

    private readonly List<(Field List, Cell Cell)> items = [];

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
                items.Add((list, item));
                context.CheckCount(items.Count, cell.FilePlace);
            }
        }
    }

    /// <summary>
    /// JalTantra keeps the number of a deleted node or pipe in these lists and passes over it, so that is no error.
    /// </summary>
    public List<string> Read(JalTantraFile file, Field list, IEnumerable<string> knownIds, bool isInUse)
    {
        var (ids, seen) = (new List<string>(), new HashSet<string>());
        var known = new Lazy<HashSet<string>>(knownIds.ToHashSet);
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

        return ids;
    }
}
