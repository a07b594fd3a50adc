using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Geodesy;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>
/// Gathers the features of a map, from any format, as points and lines with what we need to know of them.
/// </summary>
internal sealed class SurveyMap(ReadContext context)
{
    public const int MaxPositions = 1_000_000;

    private readonly AttributeReader ofPoints = new(AttributeField.OfPoints, context);
    private readonly AttributeReader ofLines = new(AttributeField.OfLines, context);
    private int positionCount;

    public string? Name { get; set; }

    public List<SurveyPoint> Points { get; } = [];

    public List<SurveyLine> Lines { get; } = [];

    public void Add(Feature feature)
    {
        context.CheckCount(Points.Count + Lines.Count, feature.FilePlace);
        if (!HasSoundPositions(feature))
        {
            return;
        }

        var descriptions = feature.Attributes.FindAll(attribute => Names.IsRemark(attribute.Name));
        feature.Attributes.RemoveAll(descriptions.Contains);
        feature.Attributes.AddRange(descriptions.SelectMany(remark => Descriptions.AttributesIn(remark.Value)));
        feature.Lines.ForEach(line => AddLine(feature, line));
        if (feature.Points.Count > 0)
        {
            AddPoint(feature);
        }
        else if (feature.Lines.Count == 0)
        {
            var name = Names.Quote(ofLines.Text(feature, AttributeField.Name) ?? "");
            var problem = feature.HasOtherShape ? "is neither a point nor a line" : "has no position";
            context.Report(
                SurveyDiagnostics.LeftOut,
                feature.FilePlace,
                $"The feature {name} {problem}, and is left out. Draw a village as a point, and a route as a line."
            );
        }
    }

    /// <summary>Counts positions before they are stored.</summary>
    public void Count(int positions, FilePlace filePlace)
    {
        positionCount += positions;
        if (positionCount > MaxPositions)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    filePlace.ToString(),
                    $"The map has over {MaxPositions:N0} positions, which is the limit. Simplify its lines, or clip it."
                )
            );
        }
    }

    public void ReportUnusedAttributes()
    {
        ofPoints.ReportUnused("points");
        ofLines.ReportUnused("lines");
    }

    // Google Earth writes 0 for a level that it does not know, and some GIS programs write 0 for a blank.
    private static double? UnlessZero(double? number) => number == 0 ? null : number;

    private bool HasSoundPositions(Feature feature)
    {
        var positions = feature.Points.Concat(feature.Lines).SelectMany(shape => shape.Positions);
        if (positions.FirstOrDefault(position => !Ellipsoid.Holds(position)) is not { } stray)
        {
            return true;
        }

        context.Report(
            KnownSystems.Unknown,
            feature.FilePlace,
            InvariantText.Of($"The position {stray.Longitude}, {stray.Latitude} is not a longitude and a latitude. ")
                + "In QGIS, set the layer's CRS, and export it with the CRS EPSG:4326."
        );
        return false;
    }

    private void AddPoint(Feature feature)
    {
        var shape = feature.Points[0];
        var levelM = UnlessZero(ofPoints.Number(feature, AttributeField.Level)) ?? UnlessZero(shape.LevelsM[0]);
        var id = ofPoints.Text(feature, AttributeField.Id);
        var name = ofPoints.Text(feature, AttributeField.Name);
        var point = new SurveyPoint(feature.FilePlace, id, name, shape.Positions[0], levelM ?? double.NaN)
        {
            Population = UnlessZero(ofPoints.Number(feature, AttributeField.Population)),
            DemandLps = UnlessZero(ofPoints.Number(feature, AttributeField.Demand)),
            MinPressureM = ofPoints.Number(feature, AttributeField.MinPressure),
            HeadM = UnlessZero(ofPoints.Number(feature, AttributeField.Head)),
            IsSource = IsMarkedSource(feature),
        };

        // A point that comes with a line only places the line's label.
        if (feature.Lines.Count > 0 && !point.DrawsWater)
        {
            return;
        }

        if (!point.DrawsWater)
        {
            ofPoints.RefuseMisspelling(feature, AttributeField.Population);
            ofPoints.RefuseMisspelling(feature, AttributeField.Demand);
        }

        if (!double.IsFinite(point.LevelM))
        {
            ofPoints.RefuseMisspelling(feature, AttributeField.Level);
        }

        if (feature.Points.Count > 1 || shape.Positions.Length > 1)
        {
            context.Report(
                InputDiagnostics.Unreadable,
                feature.FilePlace,
                $"There are several positions for {point.Words}. Make each a point of its own."
            );
        }

        Points.Add(point);
    }

    // Other data uses "source" to say where it came from, so only a yes counts there.
    private bool IsMarkedSource(Feature feature) =>
        ofPoints.Find(feature, AttributeField.Kind).Any(kind => Names.Key(kind.Value.Text) is "source" or "watersource")
        || ofPoints.Find(feature, AttributeField.Source).Any(mark => CellValues.AsBoolean(mark.Value) == true);

    private void AddLine(Feature feature, Shape shape)
    {
        var levelsM = Array.ConvertAll(shape.LevelsM, levelM => double.IsNormal(levelM) ? levelM : double.NaN);
        var id = ofLines.Text(feature, AttributeField.Id);
        var name = ofLines.Text(feature, AttributeField.Name);
        var diameterMm = UnlessZero(ofLines.Number(feature, AttributeField.Diameter));
        var line = new SurveyLine(feature.FilePlace, id, name, shape with { LevelsM = levelsM })
        {
            ExistingDiameterMm = diameterMm,
            ExistingRoughness = UnlessZero(ofLines.Number(feature, AttributeField.Roughness)),
            ParallelAllowed = ofLines.Switch(feature, AttributeField.Parallel),
            Optional = ofLines.Switch(feature, AttributeField.Optional),
        };
        if (shape.Positions.Distinct().Skip(1).Any())
        {
            Lines.Add(line);
        }
        else
        {
            context.Report(
                SurveyDiagnostics.LeftOut,
                feature.FilePlace,
                $"Left out: {line.Words}, which has no length."
            );
        }
    }
}
