using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>The placemarks of a KML file, in whatever folders, in one pass.</summary>
internal sealed partial class KmlReader(XmlReader xml, List<string> packedFiles, SurveyMap map, ReadContext context)
{
    private const string OwnMark = "Written by WaterOpt";

    private readonly List<string> open = [];
    private readonly StringBuilder text = new();
    private readonly List<string> tuples = [];
    private Feature? placemark;
    private FilePlace start;
    private string dataName = "";
    private bool isAboveGround;

    private string Parent => open.Count > 0 ? open[^1] : "";

    /// <param name="packedFiles">The maps of the same archive, which are read whether or not it links to them.</param>
    public static void Read(ArraySegment<byte> utf8, List<string> packedFiles, SurveyMap map, ReadContext context) =>
        SafeXml.Read(utf8, xml => new KmlReader(xml, packedFiles, map, context).ReadAll());

    private SurveyMap ReadAll()
    {
        while (xml.Read())
        {
            switch (xml.NodeType)
            {
                case XmlNodeType.Comment when xml.Value.Trim() == OwnMark:
                    throw RefusalException.NotAScheme(
                        "a KML map of WaterOpt's results",
                        "Give the scheme that it was made from."
                    );
                case XmlNodeType.Element when xml.IsEmptyElement:
                    text.Append(xml.LocalName == "br" ? "\n" : "");
                    break;
                case XmlNodeType.Element:
                    Enter(xml.LocalName);
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace:
                    text.Append(xml.Value);
                    break;
                case XmlNodeType.EndElement:
                    open.RemoveAt(open.Count - 1);
                    Leave(xml.LocalName);
                    break;
            }
        }

        return map;
    }

    private void Enter(string element)
    {
        var here = new FilePlace(((IXmlLineInfo)xml).LineNumber);
        if (open.Count >= InputLimits.MaxDepth)
        {
            throw RefusalException.TooDeep(here);
        }

        // People type tags into a description without escaping them.
        var isInDescription = open.Contains("description");
        open.Add(element);
        if (isInDescription)
        {
            text.Append(CultureInfo.InvariantCulture, $"<{element}>");
            return;
        }

        text.Clear();
        start = here;
        switch (element)
        {
            case "Placemark":
                placemark = new(here);
                break;
            case "Data" or "SimpleData":
                dataName = xml.GetAttribute("name") ?? "";
                break;
            case "Point" or "LineString" or "Track" or "Polygon" or "LinearRing":
                tuples.Clear();
                isAboveGround = false;
                break;
        }
    }

    private void Leave(string element)
    {
        if (open.Contains("description"))
        {
            text.Append(CultureInfo.InvariantCulture, $"</{element}>");
        }
        else if (placemark is not null)
        {
            LeaveIn(placemark, element);
        }
        else if (element == "href" && open.Contains("NetworkLink") && !packedFiles.Contains(text.ToString().Trim()))
        {
            context.Report(
                SurveyDiagnostics.LeftOut,
                start,
                "The map links to another file, and links are never followed. Copy its places into this one."
            );
        }
        else if (element == "name" && Parent is "Document" or "Folder")
        {
            map.Name ??= Names.Trim(text.ToString());
        }
    }

    private void LeaveIn(Feature feature, string element)
    {
        switch (element)
        {
            case "name" or "description" when Parent == "Placemark":
                feature.Attributes.Add((element, Cell.Of(text.ToString(), start)));
                break;
            case "value" or "SimpleData":
                feature.Attributes.Add((dataName, Cell.Of(text.ToString(), start)));
                break;
            case "altitudeMode":
                isAboveGround = text.ToString().Contains("relative", StringComparison.Ordinal);
                break;
            case "coordinates" when Parent is "Point" or "LineString":
                AddTuples(AroundComma().Replace(text.ToString(), ","));
                break;
            case "coord":
                AddTuples(Spaces().Replace(text.ToString().Trim(), ","));
                break;
            case "Point" when tuples.Count > 0:
                feature.Points.Add(ShapeOfTuples());
                break;
            case "LineString" or "Track":
                feature.Lines.Add(ShapeOfTuples());
                break;
            case "Polygon" or "LinearRing" or "Model":
                feature.HasOtherShape = true;
                break;
            case "Placemark":
                map.Add(feature);
                placemark = null;
                break;
        }
    }

    private void AddTuples(string coordinates)
    {
        var found = coordinates.Split((char[]?)null, SurveyMap.MaxPositions + 1, StringSplitOptions.RemoveEmptyEntries);
        map.Count(found.Length, start);
        tuples.AddRange(found);
    }

    private Shape ShapeOfTuples()
    {
        var shape = new Shape(new GeoPoint[tuples.Count], new double[tuples.Count]);
        foreach (var (index, tuple) in tuples.Index())
        {
            var numbers = Array.ConvertAll(tuple.Split(',', 4), NumberOf);
            if (numbers.Length is not (2 or 3) || !Array.TrueForAll(numbers, double.IsFinite))
            {
                throw new RefusalException(
                    InputDiagnostics.Damaged.At(
                        start.ToString(),
                        $"The position {Names.Quote(tuple)} must be a longitude, a latitude and perhaps a level, with "
                            + "commas between them and points for decimals. Correct it."
                    )
                );
            }

            shape.Positions[index] = new() { Longitude = numbers[0], Latitude = numbers[1] };
            shape.LevelsM[index] = numbers.Length == 3 && !isAboveGround ? numbers[2] : double.NaN;
        }

        return shape;
    }

    private static double NumberOf(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    [GeneratedRegex(@"(?<!\s)\s+,\s*|,\s+")]
    private static partial Regex AroundComma();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
