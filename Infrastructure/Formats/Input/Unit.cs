namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>
/// A fixed unit and the ways that people write it, in a heading or after a number. Nothing is ever converted.
/// </summary>
internal sealed class Unit
{
    public static readonly Unit None = new("");

    /// <summary>For names, ids and switches, whose headings may add anything in brackets.</summary>
    public static readonly Unit Text = new("");
    public static readonly Unit Metres = new(
        "m",
        "metre",
        "metres",
        "meter",
        "meters",
        "mtr",
        "mtrs",
        "m msl",
        "m amsl",
        "m rl",
        "rl",
        "msl",
        "mwc",
        "मी"
    );
    public static readonly Unit Millimetres = new("mm", "millimetres", "millimeters", "मिमी");
    public static readonly Unit LitresPerSecond = new(
        "L/s",
        "lps",
        "l/sec",
        "lit/sec",
        "litres/s",
        "litres/sec",
        "litres per second",
        "liters per second"
    );
    public static readonly Unit Litres = new("L", "lit", "ltr", "ltrs", "litre", "litres", "liter", "liters");
    public static readonly Unit LitresPerDay = new("L/day", "lpcd", "lpd", "l", "litres");
    public static readonly Unit MetresPerKm = new("m/km", "m");
    public static readonly Unit MetresPerSecond = new("m/s", "m/sec", "mps");
    public static readonly Unit Hours = new("hours", "h", "hr", "hrs", "hour", "h/day", "hrs/day", "hours/day");
    public static readonly Unit Years = new("years", "year", "yr", "yrs");
    public static readonly Unit Kilowatts = new("kW");
    public static readonly Unit Percent = new("%", "percent", "per cent", "%/year", "% pa");
    public static readonly Unit Degrees = new("degrees", "deg", "°", "°N", "°E");
    public static readonly Unit Roughness = new("C", "Hazen-Williams C", "Hazen-Williams", "HWC", "C value");
    public static readonly Unit PipeClass = new(
        "PN, kg/cm² or m",
        "PN",
        "bar",
        "MPa",
        "kg/cm2",
        "kg/cm²",
        "kgf/cm2",
        "kgf/cm²",
        "kg/sq cm",
        "ksc",
        "m",
        "metres",
        "mwc"
    );
    public static readonly Unit Rupees = new(
        "Rs",
        "Rs each",
        "Rs/each",
        "Rs/no",
        "each",
        "/each",
        "no",
        "nos",
        "job",
        "LS",
        "piece"
    );
    public static readonly Unit RupeesOrPercent = new("Rs or %", "Rs", "%");
    public static readonly Unit RupeesPerMetre = new(
        "Rs/m",
        "Rs",
        "Rs/metre",
        "Rs/meter",
        "Rs/rmt",
        "Rs/rm",
        "Rs/mtr",
        "Rs/running metre",
        "/rmt",
        "/rm",
        "/mtr",
        "/running metre",
        "/m",
        "/metre",
        "/meter"
    );
    public static readonly Unit RupeesPerLitre = new("Rs/L", "Rs", "Rs/litre", "Rs/liter", "/l", "/litre");
    public static readonly Unit RupeesPerKw = new("Rs/kW", "Rs", "/kW", "kW");
    public static readonly Unit RupeesPerKwh = new("Rs/kWh", "Rs", "Rs/unit", "/kWh", "kWh");

    private static readonly Unit Mistaken = new(
        "m",
        "mm",
        "cm",
        "km",
        "ft",
        "feet",
        "inch",
        "inches",
        "bar",
        "psi",
        "kPa",
        "kg/cm2",
        "kg/cm²",
        "lpm",
        "lph",
        "lpd",
        "l/min",
        "l/h",
        "l/day",
        "mld",
        "kld",
        "gpm",
        "m3",
        "m³",
        "cum",
        "kl",
        "m3/s",
        "m3/h",
        "m3/hr",
        "m3/day",
        "m³/s",
        "m³/h",
        "m³/day",
        "ft/s",
        "m/m",
        "hp",
        "bhp",
        "lakh",
        "lakhs",
        "Rs lakh",
        "Rs lakhs",
        "crore",
        "Rs/km",
        "Rs/ft",
        "paise"
    );

    // Words of a heading that say which values they are, and nothing of their unit.
    private static readonly string[] Qualifiers =
    [
        "year",
        "yr",
        "ad",
        "census",
        "design",
        "designed",
        "projected",
        "forecast",
        "ultimate",
        "intermediate",
        "present",
        "base",
        "stage",
        "average",
        "avg",
        "approx",
        "optional",
        "any",
        "if",
        "for",
        "the",
        "by",
        "of",
        "as",
        "on",
        "people",
        "persons",
        "souls",
        "gl",
        "sor",
        "dsr",
        "laid",
    ];

    private readonly HashSet<string> spellings;

    private Unit(string symbol, params string[] others)
    {
        Symbol = symbol;
        spellings = [.. others.Append(symbol).Select(Plain)];
    }

    public string Symbol { get; }

    public bool IsMoney => Symbol.StartsWith("Rs", StringComparison.Ordinal);

    /// <summary>Whether a cell of its own holds one of the units that engineers use in place of ours.</summary>
    public static bool IsKnown(string text) => Mistaken.IsWritten(text);

    public bool IsWritten(string text) => this == Text || spellings.Contains(Plain(text));

    /// <summary>
    /// Whether the rest of a heading is this unit, a year or the like, or both: "(2054)", "2054 (L/s)".
    /// </summary>
    public bool IsHeadedBy(string rest)
    {
        if (IsWritten(rest))
        {
            return true;
        }

        var words = rest.Split([' ', ',', ';', '(', ')', '[', ']', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);
        var others = words.Where(word => !IsQualifier(word)).ToList();
        var unit = string.Join(' ', others);
        var isCount = this == None && Names.Key(unit) is "no" or "nos" or "innos";
        return isCount || (others.Count < words.Length && (unit is "" or "in" or "per" || IsWritten(unit)));
    }

    private static bool IsQualifier(string word)
    {
        var key = Names.Key(word);
        var isYear =
            key is ['1', '9', _, _, ..] or ['2', '0' or '1', _, _, ..]
            && key.Length % 2 == 0
            && key.All(char.IsAsciiDigit);
        return isYear || Qualifiers.Contains(key);
    }

    private static string Plain(string text)
    {
        var spaced = $" {text.ToLowerInvariant().Trim()}"
            .Replace(" in ", " ")
            .Replace(" per ", "/")
            .Replace("₹", "rs")
            .Replace("inr", "rs")
            .Replace("rupees", "rs");
        return string.Concat(
            spaced.Where(letter =>
                !char.IsWhiteSpace(letter) && letter is not ('.' or '\'' or '(' or ')' or '[' or ']')
            )
        );
    }
}
