using System.Globalization;
using System.IO.Compression;
using System.Xml;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Workbooks;

/// <summary>
/// Looks through a zip file before it is read as a workbook: for what it is, whether it keeps to the limits, and its
/// lost cells.
/// </summary>
internal sealed class XlsxSurvey(ZipArchive zip, ReadContext context)
{
    private const string WorkbookPart = "xl/workbook.xml";
    private const string RelationsPart = "xl/_rels/workbook.xml.rels";
    private const int MaxColumns = 16_384;
    private const int Letters = 26;
    private const string SaveAsXlsx = "Open it, and save it as an Excel workbook (.xlsx).";

    private static readonly (string Part, string What, string? Advice)[] OtherKinds =
    [
        ("xl/workbook.bin", "a binary workbook (.xlsb)", SaveAsXlsx),
        ("content.xml", "an OpenDocument file (.ods or .odt)", SaveAsXlsx),
        ("word/document.xml", "a Word document", null),
        ("ppt/presentation.xml", "a PowerPoint presentation", null),
        ("doc.kml", "a Google Earth map (.kmz)", null),
    ];

    private readonly Dictionary<string, ZipArchiveEntry> parts = zip
        .Entries.DistinctBy(NameOf, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(NameOf, StringComparer.OrdinalIgnoreCase);

    /// <returns>For each sheet, in order.</returns>
    public static List<LostCells> Run(Stream stream, ReadContext context)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return new XlsxSurvey(zip, context).Run();
    }

    private static string NameOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private List<LostCells> Run()
    {
        RefuseOtherKinds();
        CheckUnpackedSize();
        var (sheetIds, targets, awaitsCalculation) = (new List<string>(), new Dictionary<string, string>(), false);
        foreach (
            var xml in Nodes(WorkbookPart)
                .Concat(Nodes(RelationsPart))
                .Where(xml => xml.NodeType == XmlNodeType.Element)
        )
        {
            switch (xml.LocalName)
            {
                case "sheet":
                    sheetIds.Add(RelationId(xml));
                    break;
                case "calcPr":
                    awaitsCalculation = xml.GetAttribute("fullCalcOnLoad") is "1" or "true";
                    break;
                case "Relationship" when xml.GetAttribute("Target") is { } target:
                    targets[xml.GetAttribute("Id") ?? ""] = target.StartsWith('/') ? target[1..] : $"xl/{target}";
                    break;
            }
        }

        // These two are held whole by the reader. Going through them here refuses deep nesting and DTDs first.
        _ = Nodes("xl/sharedStrings.xml").Concat(Nodes("xl/styles.xml")).Count();
        foreach (
            var part in parts.Keys.Where(part => part.StartsWith("xl/comments", StringComparison.OrdinalIgnoreCase))
        )
        {
            CheckComments(part);
        }

        var sheetParts = sheetIds.Select(id => targets.GetValueOrDefault(id, "")).ToList();
        return sheetParts.TrueForAll(parts.ContainsKey) && sheetParts.Distinct().Count() == sheetParts.Count
            ? [.. sheetParts.Select(part => Scan(part, awaitsCalculation))]
            : throw new InvalidDataException("A sheet is missing.");
    }

    /// <summary>A note on a cell may say that it is in another unit.</summary>
    private void CheckComments(string part)
    {
        var filePlace = default(FilePlace);
        foreach (var xml in Nodes(part))
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "comment" })
            {
                filePlace = new(0, Path: $"the note on cell {xml.GetAttribute("ref")}");
            }
            else if (xml.NodeType == XmlNodeType.Text && filePlace != default)
            {
                context.CheckUnits(Cell.Of(xml.Value, filePlace), hasClasses: true);
            }
        }
    }

    private static string RelationId(XmlReader xml)
    {
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == "id")
            {
                return xml.Value;
            }
        }

        return "";
    }

    private void RefuseOtherKinds()
    {
        if (parts.ContainsKey(WorkbookPart))
        {
            return;
        }

        foreach (var (part, what, advice) in OtherKinds)
        {
            if (parts.ContainsKey(part))
            {
                throw RefusalException.NotAScheme(what, advice);
            }
        }

        throw RefusalException.NotAScheme("a zip archive", "Unpack it, and give the files inside.");
    }

    /// <summary>The stated sizes can be trusted, as ZipArchive unpacks no more than an entry states.</summary>
    private void CheckUnpackedSize()
    {
        var sheetBytes = zip
            .Entries.Where(entry => NameOf(entry).StartsWith("xl/worksheets/", StringComparison.OrdinalIgnoreCase))
            .Sum(entry => (double)entry.Length);
        var bytes = zip.Entries.Sum(entry => (double)entry.Length);
        var isPacked = zip.Entries.Any(entry =>
            entry.Length > InputLimits.MaxBytes / 4
            && entry.Length / InputLimits.MaxPackingRatio > entry.CompressedLength
        );
        if (bytes > InputLimits.MaxUnpackedBytes || bytes - sheetBytes > InputLimits.MaxBytes || isPacked)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    "",
                    $"The workbook unpacks to {Math.Ceiling(bytes / InputLimits.Megabyte)} MB. "
                        + $"The limit is {InputLimits.MaxUnpackedBytes / InputLimits.Megabyte} MB, "
                        + $"with {InputLimits.MaxBytes / InputLimits.Megabyte} MB outside its sheets and no large part "
                        + $"packed over {InputLimits.MaxPackingRatio} times. "
                        + $"Copy the scheme's cells into a new workbook."
                )
            );
        }
    }

    private LostCells Scan(string part, bool awaitsCalculation)
    {
        var (lost, zeros) = (new LostCells(), new List<(int Row, int Column)>());
        var (row, column) = (0, 0);
        string? type = null;
        string? value = null;
        var element = "";
        var isFormula = false;
        var hasResults = false;
        foreach (var xml in Nodes(part))
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    row = xml.GetAttribute("r") is { } number
                        ? int.Parse(number, CultureInfo.InvariantCulture)
                        : row + 1;
                    column = 0;
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } name ? ColumnOf(name) : column + 1;
                    type = xml.GetAttribute("t");
                    value = null;
                    isFormula = false;
                    break;
                case (XmlNodeType.Element, "f"):
                    isFormula = true;
                    break;
                case (XmlNodeType.Element, "v" or "is") when type is "str" or "inlineStr":
                    value = "";
                    break;
                case (XmlNodeType.Text, _) when isFormula && element == "v":
                    value = xml.Value;
                    break;
                case (XmlNodeType.EndElement, "c") when type == "e" || (isFormula && value is null):
                    lost.Add(row, column, type == "e" ? LostCells.Error : LostCells.Uncalculated);
                    break;
                case (XmlNodeType.EndElement, "c") when isFormula && awaitsCalculation && !hasResults:
                    hasResults = value != "0";
                    zeros.Add((row, column));
                    break;
            }

            if (row is < 0 or > InputWorkbook.MaxRows || column > MaxColumns)
            {
                throw new InvalidDataException("A cell lies outside the sheet.");
            }
        }

        // Some programs give every formula the result 0, and ask Excel to calculate on opening.
        foreach (var cell in hasResults ? [] : zeros)
        {
            lost.Add(cell.Row, cell.Column, LostCells.Uncalculated);
        }

        return lost;
    }

    private static int ColumnOf(string cellName)
    {
        var column = 0;
        for (
            var index = 0;
            index < cellName.Length && char.IsAsciiLetterUpper(cellName[index]) && column <= MaxColumns;
            index++
        )
        {
            column = (column * Letters) + cellName[index] - 'A' + 1;
        }

        return column;
    }

    /// <summary>The one reader, at each node of a part in turn.</summary>
    private IEnumerable<XmlReader> Nodes(string part)
    {
        if (!parts.TryGetValue(part, out var entry))
        {
            yield break;
        }

        using var stream = entry.Open();
        using var xml = XmlReader.Create(stream, new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null });
        while (xml.Read())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            yield return xml.Depth <= InputLimits.MaxDepth ? xml : throw RefusalException.TooDeep(default);
        }
    }
}
