using System.Globalization;
using System.Text;
using System.Xml;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>
/// JalTantra's XML, in one pass. As in JalTantra, an element is known by its name, wherever it stands.
/// </summary>
internal sealed class XmlSchemeReader
{
    private const string SourceElement = "source";

    // Elements that only group others, or whose content JalTantra itself never uses.
    private static readonly string[] Groups =
    [
        "root",
        "nodes",
        "pipes",
        "pipeCosts",
        "esr",
        "esr_costs",
        "must_esrs",
        "must_not_esrs",
        "pump",
        "pipes_without_pumps",
        "manual_pumps",
        "valves",
        "map",
        "map_nodes",
        "map_pipes",
    ];
    private static readonly string[] Unused = ["version", "map_source_node"];

    private static readonly Dictionary<string, Field> SettingsByKey = Settings
        .All.Except(Settings.OfSource)
        .Where(field => field.XmlName is not null)
        .ToDictionary(field => Names.Key(field.XmlName!));
    private static readonly Dictionary<string, Table> TablesByKey = Tables.All.ToDictionary(table =>
        Names.Key(table.XmlName!)
    );
    private static readonly string[] Elements =
    [
        .. SettingsByKey.Values.Select(field => field.XmlName!),
        .. Tables.All.Select(table => table.XmlName!),
        SourceElement,
        .. Groups,
        .. Unused,
    ];
    private static readonly Dictionary<string, string> ElementsByKey = Elements.ToDictionary(Names.Key);
    private static readonly Dictionary<Field[], string[]> AttributeNames = Tables
        .All.Select(table => table.Fields)
        .Append(Settings.OfSource)
        .ToDictionary(fields => fields, fields => fields.Select(field => field.XmlName).OfType<string>().ToArray());

    private readonly XmlReader xml;
    private readonly ReadContext context;
    private readonly JalTantraFile file;
    private readonly UnknownNames unknownNames;
    private readonly Dictionary<string, string> keys = [];
    private readonly List<(string Name, FilePlace FilePlace)> open = [];
    private readonly StringBuilder settingText = new();
    private bool hasSource;

    private XmlSchemeReader(XmlReader xml, ReadContext context) =>
        (this.xml, this.context, file, unknownNames) = (xml, context, new(context, isXml: true), new(context));

    private FilePlace Here => new(((IXmlLineInfo)xml).LineNumber);

    private bool IsInMap => open.Exists(element => Key(element.Name).StartsWith("map", StringComparison.Ordinal));

    public static SchemeDraft Read(ArraySegment<byte> utf8, ReadContext context)
    {
        context.Numbers.PointsAreMachineWritten = true;
        return SafeXml.Read(utf8, xml => new XmlSchemeReader(xml, context).ReadAll());
    }

    private SchemeDraft ReadAll()
    {
        while (xml.Read())
        {
            switch (xml.NodeType)
            {
                case XmlNodeType.Element:
                    Open();
                    break;
                case XmlNodeType.Comment:
                    context.CheckUnits(Cell.Of(xml.Value, Here));
                    break;
                case XmlNodeType.EndElement:
                    Close();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace when open.Count > 0:
                    Text();
                    break;
            }
        }

        if (!hasSource && file.CountOf(Tables.Nodes) + file.CountOf(Tables.Pipes) == 0)
        {
            throw RefusalException.NotAScheme("XML with no source, node or pipe elements");
        }

        if (!hasSource)
        {
            context.Report(
                InputDiagnostics.Missing,
                default,
                "The file has no \"source\" element. Add one, with nodeID, elevation and head."
            );
            file.Places.Explained.UnionWith(Settings.OfSource);
        }

        return file.Finish();
    }

    private void Open()
    {
        var (name, filePlace, isEmpty) = (xml.LocalName, Here, xml.IsEmptyElement);
        if (open.Count > InputLimits.MaxDepth)
        {
            throw RefusalException.TooDeep(filePlace);
        }

        context.Cancellation.ThrowIfCancellationRequested();
        if (open.Count > 0 && SettingsByKey.ContainsKey(Key(open[^1].Name)) && SettingsByKey.ContainsKey(Key(name)))
        {
            throw new RefusalException(
                InputDiagnostics.Damaged.At(
                    filePlace.ToString(),
                    $"\"{name}\" stands inside \"{open[^1].Name}\", which must hold only its value. Close that first."
                )
            );
        }

        open.Add((name, filePlace));
        if (TablesByKey.TryGetValue(Key(name), out var table))
        {
            AddRow(table, filePlace);
        }
        else if (Key(name) == SourceElement)
        {
            AddSource(filePlace);
        }
        else if (open.Count > 1 && !ElementsByKey.ContainsKey(Key(name)))
        {
            UnknownElement(name, filePlace);
        }
        else if (open.Count > 1 && !Unused.Contains(ElementsByKey[Key(name)]))
        {
            Attributes([]);
        }

        if (isEmpty)
        {
            Close();
        }
    }

    private void Close()
    {
        var (name, filePlace) = open[^1];
        if (SettingsByKey.TryGetValue(Key(name), out var setting))
        {
            file.Set(setting, Cell.Of(settingText.ToString(), filePlace));
            settingText.Clear();
        }

        open.RemoveAt(open.Count - 1);
    }

    private void Text()
    {
        var (name, filePlace) = open[^1];
        if (SettingsByKey.ContainsKey(Key(name)))
        {
            settingText.Append(xml.Value);
        }
        else if (xml.NodeType != XmlNodeType.Whitespace && Cell.Of(xml.Value, filePlace) is { IsBlank: false } text)
        {
            if (!ElementsByKey.TryGetValue(Key(name), out var known) && open.Count > 1)
            {
                ReportUnknown("element", name, text, Elements, SettingsByKey.Values);
            }
            else if (!Unused.Contains(known))
            {
                // Such as ids typed straight into must_esrs, or an element that lost its opening bracket.
                context.Report(
                    IsInMap ? InputDiagnostics.Ignored : InputDiagnostics.Unreadable,
                    new FilePlace(Here.Line + xml.Value.TakeWhile(char.IsWhiteSpace).Count(letter => letter == '\n')),
                    $"The text {Names.Quote(text.Text)} stands directly in \"{name}\", where it means nothing. "
                        + $"Put it in the element that it belongs to, or remove it."
                );
            }
        }
    }

    /// <summary>
    /// An unknown element that only wraps others is harmless. One with text is reported when its text is met.
    /// </summary>
    private void UnknownElement(string name, FilePlace filePlace)
    {
        if (xml.HasAttributes)
        {
            ReportUnknown("element", name, Cell.Blank(filePlace), Elements, SettingsByKey.Values);
            file.Places.IsWhole &= IsInMap || Names.IsRemark(name);
        }
        else if (xml.IsEmptyElement)
        {
            unknownNames.Report("empty element", name, Elements, Cell.Blank(filePlace), isHarmless: true);
        }
    }

    private void AddRow(Table table, FilePlace filePlace)
    {
        var cells = Attributes(table.Fields);
        if (cells[0].IsBlank && (table.Fields[0] == Tables.NodeId || table.Fields[0] == Tables.PipeId))
        {
            cells[0] = Cell.Of((file.CountOf(table) + 1).ToString(CultureInfo.InvariantCulture), filePlace);
            file.Places.IsWhole &= !file.Places.Explained.Contains(table.Fields[0]);
        }

        file.Add(table, filePlace, cells);
    }

    private void AddSource(FilePlace filePlace)
    {
        if (hasSource)
        {
            context.Report(
                InputDiagnostics.RepeatedName,
                filePlace,
                "This is a second source, and JalTantra's XML holds only one. "
                    + "Convert the scheme without it to a workbook or JSON, and add it there among the other sources."
            );
            file.Places.IsWhole = false;
            return;
        }

        hasSource = true;
        var cells = Attributes(Settings.OfSource);
        for (var index = 0; index < cells.Length; index++)
        {
            file.Set(Settings.OfSource[index], cells[index] with { FilePlace = filePlace });
        }
    }

    private Cell[] Attributes(Field[] fields)
    {
        var cells = new Cell[fields.Length];
        while (xml.MoveToNextAttribute())
        {
            var (name, cell) = (xml.LocalName, Cell.Of(xml.Value, Here));
            var index = IndexOf(fields, name);
            if (index >= 0 && cells[index].FilePlace != default)
            {
                context.Report(
                    InputDiagnostics.RepeatedName,
                    cell.FilePlace,
                    $"\"{fields[index].XmlName}\" is given twice. Keep the one that you mean."
                );
            }
            else if (index >= 0)
            {
                cells[index] = cell;
            }
            else if (xml.NamespaceURI.Length == 0)
            {
                ReportUnknown("attribute", name, cell, AttributeNames.GetValueOrDefault(fields, []), fields);
            }
        }

        return cells;
    }

    private int IndexOf(Field[] fields, string attribute)
    {
        for (var index = 0; index < fields.Length; index++)
        {
            if (fields[index].XmlName is { } known && (known == attribute || Key(known) == Key(attribute)))
            {
                return index;
            }
        }

        return -1;
    }

    private void ReportUnknown(
        string kind,
        string name,
        Cell value,
        IReadOnlyList<string> known,
        IEnumerable<Field> fields
    )
    {
        if (unknownNames.Report(kind, name, known, value, isHarmless: IsInMap) is { } meant)
        {
            file.Places.Explained.UnionWith(fields.Where(field => field.XmlName == meant));
        }
    }

    private string Key(string name)
    {
        if (keys.TryGetValue(name, out var key))
        {
            return key;
        }

        key = Names.Key(name);

        // A file with endless names of its own must not fill memory with them.
        if (keys.Count < Elements.Length * 10)
        {
            keys[name] = key;
        }

        return key;
    }
}
