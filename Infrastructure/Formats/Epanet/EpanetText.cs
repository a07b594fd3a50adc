using System.Text.RegularExpressions;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Epanet;

/// <summary>The sections that bear on a design.</summary>
internal enum EpanetSection
{
    Title,
    Junctions,
    Reservoirs,
    Tanks,
    Pipes,
    Pumps,
    Valves,
    Demands,
    Status,
    Patterns,
    Controls,
    Rules,
    Emitters,
    Leakage,
    Options,
    Coordinates,
    Vertices,
}

/// <summary>An .inp file as sections of lines. They may come in any order, and more than once.</summary>
internal sealed partial class EpanetText
{
    private const string OwnMark = "Written by WaterOpt";

    private static readonly string[] Irrelevant =
    [
        "TAGS",
        "CURVES",
        "ENERGY",
        "QUALITY",
        "SOURCES",
        "REACTIONS",
        "MIXING",
        "TIMES",
        "REPORT",
        "LABELS",
        "BACKDROP",
        "ROUGHNESS",
    ];
    private static readonly Dictionary<string, EpanetSection> SectionsByName = Enum.GetValues<EpanetSection>()
        .ToDictionary(section => section.ToString().ToUpperInvariant());

    private readonly Dictionary<EpanetSection, List<(int Number, string Text)>> lines = Enum.GetValues<EpanetSection>()
        .ToDictionary(section => section, _ => new List<(int, string)>());
    private readonly ReadContext context;
    private readonly HashSet<string> spacedIds;

    public EpanetText(ArraySegment<byte> utf8, ReadContext context)
    {
        this.context = context;
        Divide(utf8);
        spacedIds = SpacedIds.Find(
            TextsOf(EpanetSection.Junctions, EpanetSection.Reservoirs, EpanetSection.Tanks),
            TextsOf(EpanetSection.Pipes, EpanetSection.Pumps, EpanetSection.Valves)
        );
    }

    public IEnumerable<EpanetLine> this[EpanetSection section]
    {
        get
        {
            foreach (var (number, text) in lines[section])
            {
                context.Cancellation.ThrowIfCancellationRequested();
                yield return new(text, FieldsOf(text), new(number));
            }
        }
    }

    private IEnumerable<string> TextsOf(params EpanetSection[] sections) =>
        sections.SelectMany(section => lines[section]).Select(line => line.Text);

    private void Divide(ArraySegment<byte> utf8)
    {
        using var reader = TextDecoding.Open(utf8);
        EpanetSection? section = null;
        var number = 0;
        while (reader.ReadLine() is { } line)
        {
            number++;
            var parts = line.Split(';', 2);
            var text = Names.Trim(parts[0].Replace('\0', ' '));
            if (section == EpanetSection.Title && text.Length == 0 && parts[^1].Trim() == OwnMark)
            {
                throw RefusalException.NotAScheme(
                    "an EPANET file of WaterOpt's results",
                    $"Give the scheme that it was made from or, to design it afresh, delete its line \";{OwnMark}\"."
                );
            }

            var heading = text.StartsWith('[') ? SectionHeading().Match(text) : Match.Empty;
            if (heading.Success)
            {
                var name = heading.Groups[1].Value.ToUpperInvariant();
                if (name == "END")
                {
                    return;
                }

                section = Enter(name, section, new(number));
            }
            else if (text.Length > 0 && section is { } current)
            {
                Add(current, number, text);
            }
        }
    }

    private EpanetSection? Enter(string name, EpanetSection? current, FilePlace filePlace)
    {
        if (SectionsByName.TryGetValue(name, out var section))
        {
            return section;
        }

        if (Irrelevant.Contains(name))
        {
            return null;
        }

        var nearest = Names.Nearest(name, SectionsByName.Keys.Concat(Irrelevant))!;
        if (SectionsByName.TryGetValue(nearest, out var meant) && Names.IsNear(name, nearest))
        {
            context.Report(
                InputDiagnostics.UnknownName,
                filePlace,
                $"EPANET has no section [{name}]. Correct it to [{nearest}], or remove it."
            );
            return meant;
        }

        // A title may well start with "[Draft]".
        if (current == EpanetSection.Title)
        {
            return current;
        }

        context.Report(InputDiagnostics.Ignored, filePlace, $"EPANET has no section [{name}], so it was not used.");
        return null;
    }

    private void Add(EpanetSection section, int number, string text)
    {
        var list = lines[section];
        list.Add((number, text));
        if (section != EpanetSection.Vertices)
        {
            context.CheckCount(list.Count, new(number));
        }
        else if (list.Count > InputLimits.MaxRoutePoints)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    new FilePlace(number).ToString(),
                    $"The map has over {InputLimits.MaxRoutePoints:N0} vertices, which is the limit. Remove [VERTICES]."
                )
            );
        }
    }

    private List<string> FieldsOf(string text)
    {
        var fields = new List<string>();
        foreach (var column in SpacedIds.ColumnsOf(text))
        {
            if (spacedIds.Contains(column))
            {
                fields.Add(column);
            }
            else if (column.Contains('"'))
            {
                fields.AddRange(Field().Matches(column).Select(field => field.Value.Trim('"')));
            }
            else
            {
                fields.AddRange(column.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            }
        }

        return fields;
    }

    [GeneratedRegex(@"^\[\s*([A-Za-z_ ]{1,40}?)\s*\]")]
    private static partial Regex SectionHeading();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Field();
}
