namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>A fixed unit and the ways that people write it, in a heading or after a number. Nothing is ever converted.</summary>
internal sealed class Unit
{
    public static readonly Unit None = new("");
    public static readonly Unit Metres = new("m", "metre", "metres", "meter", "meters", "mtr", "mtrs", "m msl", "m amsl", "m rl", "mwc", "मी");
    public static readonly Unit Millimetres = new("mm", "millimetres", "millimeters", "मिमी");
    public static readonly Unit LitresPerSecond = new("L/s", "lps", "l/sec", "lit/sec", "litres/s", "litres/sec", "litres per second", "liters per second");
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
    public static readonly Unit Rupees = new("Rs");
    public static readonly Unit RupeesPerMetre = new("Rs/m", "Rs", "Rs/metre", "Rs/meter", "Rs/rmt", "/m", "/metre", "/meter");
    public static readonly Unit RupeesPerLitre = new("Rs/L", "Rs", "Rs/litre", "Rs/liter", "/l", "/litre");
    public static readonly Unit RupeesPerKw = new("Rs/kW", "Rs", "/kW");
    public static readonly Unit RupeesPerKwh = new("Rs/kWh", "Rs", "Rs/unit", "/kWh");

    private readonly HashSet<string> spellings;

    private Unit(string symbol, params string[] others)
    {
        Symbol = symbol;
        spellings = [.. others.Append(symbol).Select(Plain)];
    }

    public string Symbol { get; }

    public bool IsMoney => Symbol.StartsWith("Rs", StringComparison.Ordinal);

    public bool IsWritten(string text) => spellings.Contains(Plain(text));

    private static string Plain(string text)
    {
        var spaced = $" {text.ToLowerInvariant().Trim()}"
            .Replace(" in ", " ").Replace(" per ", "/").Replace("₹", "rs").Replace("inr", "rs").Replace("rupees", "rs");
        return string.Concat(spaced.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('.' or '\'')));
    }
}
