using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>
/// Something that a map may say of a point or a line, and its usual spellings, cut short as shapefiles cut them.
/// </summary>
internal sealed class AttributeField
{
    public static readonly AttributeField Id = new(Unit.Text, "id", "node id", "pipe id", "link id");
    public static readonly AttributeField Name = new(
        Unit.Text,
        "name",
        "node name",
        "village",
        "village name",
        "village_na",
        "vill name",
        "habitation",
        "label",
        "title",
        "road name",
        "नाम",
        "नाव"
    );
    public static readonly AttributeField Kind = new(Unit.Text, "type", "kind", "role", "category", "node type");
    public static readonly AttributeField Source = new(Unit.Text, "source", "is source");
    public static readonly AttributeField Population = new(
        Unit.None,
        "population",
        "pop",
        "popn",
        "people",
        "persons",
        "inhabitants",
        "total population",
        "total pop",
        "tot pop",
        "tot p",
        "design population",
        "design pop",
        "जनसंख्या",
        "लोकसंख्या"
    );
    public static readonly AttributeField Demand = new(Unit.LitresPerSecond, "demand", "demand lps", "water demand");
    public static readonly AttributeField Level = new(
        Unit.Metres,
        "elevation",
        "elevation m",
        "elev",
        "ele",
        "level",
        "ground level",
        "ground_lev",
        "ground",
        "reduced level",
        "rl",
        "gl",
        "altitude",
        "alt",
        "z"
    );
    public static readonly AttributeField Head = new(
        Unit.Metres,
        "head",
        "head m",
        "source head",
        "source_hea",
        "water level",
        "water_leve",
        "hgl"
    );
    public static readonly AttributeField MinPressure = new(
        Unit.Metres,
        "minimum pressure",
        "min pressure m",
        "min_pressu",
        "minpressur",
        "min press"
    );
    public static readonly AttributeField Diameter = new(
        Unit.Millimetres,
        "existing diameter",
        "existing diameter mm",
        "existing_d",
        "existingdi",
        "exist dia"
    );
    public static readonly AttributeField Roughness = new(
        Unit.Roughness,
        "roughness",
        "existing roughness",
        "existing_r",
        "existingro"
    );
    public static readonly AttributeField Parallel = new(Unit.Text, "parallel allowed", "parallel", "parallel_a");
    public static readonly AttributeField Optional = new(Unit.Text, "optional");

    public static readonly AttributeField[] OfPoints =
    [
        Id,
        Name,
        Kind,
        Source,
        Population,
        Demand,
        Level,
        Head,
        MinPressure,
    ];
    public static readonly AttributeField[] OfLines = [Id, Name, Diameter, Roughness, Parallel, Optional];

    private static readonly char[] Digits = [.. "0123456789"];

    private readonly HashSet<string> keys;

    private AttributeField(Unit unit, params string[] spellings)
    {
        Unit = unit;
        Label = spellings[0];
        keys = [.. spellings.Select(Heading.KeyOf)];
    }

    public Unit Unit { get; }

    public string Label { get; }

    /// <returns>Null if the name is of something else; otherwise whether any unit in it is the right one.</returns>
    public bool? HasRightUnitIn(string name)
    {
        if (keys.Contains(Heading.KeyOf(name)))
        {
            return true;
        }

        foreach (var reading in Unit == Unit.Text ? [] : Heading.Readings(name))
        {
            // A population often names its year: "Pop 2011", "POP2011".
            var isPopulation = this == Population;
            if (!keys.Contains(isPopulation ? reading.Key.TrimEnd(Digits) : reading.Key))
            {
                continue;
            }

            var isCount = isPopulation && Names.Key(reading.Unit) is "persons" or "people" or "nos" or "no";
            if (reading.Unit.Length == 0 || Unit.IsWritten(reading.Unit) || isCount)
            {
                return true;
            }

            if (reading.IsBracketed || Unit.IsKnown(reading.Unit.Replace('_', '/')))
            {
                return false;
            }
        }

        return null;
    }
}
