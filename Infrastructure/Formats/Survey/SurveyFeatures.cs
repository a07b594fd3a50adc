using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>A point, or a line, as drawn.</summary>
/// <param name="LevelsM">For each position; 0 or NaN where the file gives none.</param>
internal sealed record Shape(GeoPoint[] Positions, double[] LevelsM);

/// <summary>One placemark, feature or record of a map, in any format.</summary>
internal sealed class Feature(FilePlace filePlace)
{
    public FilePlace FilePlace => filePlace;

    public List<(string Name, Cell Value)> Attributes { get; } = [];

    public List<Shape> Points { get; } = [];

    public List<Shape> Lines { get; } = [];

    /// <summary>An area or a model, for which we have no use.</summary>
    public bool HasOtherShape { get; set; }
}

/// <param name="LevelM">NaN if the map gives none.</param>
internal sealed record SurveyPoint(FilePlace FilePlace, string? Id, string? Name, GeoPoint Position, double LevelM)
{
    public double? Population { get; init; }

    public double? DemandLps { get; init; }

    public double? MinPressureM { get; init; }

    public double? HeadM { get; init; }

    public bool IsSource { get; init; }

    public bool DrawsWater => Population is not (null or 0) || DemandLps is not (null or 0);

    public string Words => (Name ?? Id) is { } name ? $"the point {Names.Quote(name)}" : "a point with no name";
}

/// <param name="Shape">Of two positions or more, with NaN for a level that is not given.</param>
internal sealed record SurveyLine(FilePlace FilePlace, string? Id, string? Name, Shape Shape)
{
    public double? ExistingDiameterMm { get; init; }

    public double? ExistingRoughness { get; init; }

    public bool ParallelAllowed { get; init; }

    public bool Optional { get; init; }

    public string Words => (Name ?? Id) is { } name ? $"the line {Names.Quote(name)}" : $"the line of {FilePlace}";
}
