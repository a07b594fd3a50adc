using System.Globalization;
using System.Text.RegularExpressions;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>A pressure class as a schedule prints it: PN 10, 6 kg/cm², 60 m, Class 3 or K9.</summary>
/// <param name="Label">As a trade name ends.</param>
/// <param name="NominalBar">The figure that standards know it by; null where the material must say.</param>
/// <param name="StatedM">Its rating in metres; null likewise.</param>
internal sealed partial record PipeClass(string Label, double? NominalBar = null, double? StatedM = null)
{
    private const double MetresPerKgPerCm2 = 10;
    private const double MostPlainBar = 25;

    // Classes 1 to 6 of IS 4985.
    private static readonly double[] PvcClassesBar = [2.5, 4, 6, 8, 10, 12.5];
    private static readonly string[] Numerals = ["I", "II", "III", "IV", "V", "VI"];

    private int? PvcClass { get; init; }

    public static PipeClass OfPn(double bar) =>
        new(InvariantText.Of($"PN{bar}"), bar, Math.Round(bar * PipeMaterial.MetresPerBar, 1));

    public static PipeClass OfMetres(double metres) =>
        new(InvariantText.Of($"{metres} m"), metres / PipeMaterial.MetresPerBar, metres);

    /// <summary>The one class that some words name; null if they name none, or several.</summary>
    public static PipeClass? In(string text)
    {
        var found = Printed().Matches(NumberText.WithAsciiDigits(text)).Select(Of).OfType<PipeClass>().ToList();

        // "Class 3 (6 kg/cm²)" names one class twice.
        var stated = found.FindAll(named => named.StatedM is not null);
        var candidates = stated.Count > 0 ? stated : found;
        return candidates.DistinctBy(named => (named.NominalBar, named.StatedM is null ? named.Label : "")).Count() == 1
            ? candidates[0]
            : null;
    }

    /// <summary>A cell of a column of classes, where a figure may stand alone or be in metres.</summary>
    /// <param name="unit">What the heading gives: "PN", "kg/cm2", "m" or nothing.</param>
    public static PipeClass? OfCell(string text, string unit, PipeMaterial? material)
    {
        var number = NumberText.Parse(text);
        var value = double.IsFinite(number.WithPoint) ? number.WithPoint : number.WithComma;
        unit = number.Suffix.Length > 0 ? number.Suffix : unit;
        if (!number.IsNumber)
        {
            return In(text) ?? In($"Class {text}");
        }

        if (Unit.Metres.IsWritten(unit) || (unit.Length == 0 && value > MostPlainBar))
        {
            return OfMetres(value);
        }

        if (unit.Length > 0)
        {
            return In(InvariantText.Of($"{value} {unit}")) ?? In(InvariantText.Of($"{unit} {value}"));
        }

        // PVC's class 6 stands twice the pressure of its 6 kg/cm². Elsewhere kg/cm² is the safer of two close readings.
        var couldBePvcClass = material == PipeMaterial.Upvc && value <= PvcClassesBar.Length;
        return couldBePvcClass ? null : In(InvariantText.Of($"{value} kg/cm2"));
    }

    /// <summary>With its figures, where those depend on the pipe; null if they are not known for it.</summary>
    public PipeClass? For(PipeMaterial? material, double sizeMm)
    {
        if (StatedM is not null)
        {
            return this;
        }

        if (PvcClass is { } number && material == PipeMaterial.Upvc)
        {
            return OfPn(PvcClassesBar[number - 1]) with { Label = Label };
        }

        var isK9 = Label == "K9" && (material is null || material == PipeMaterial.DuctileIron);
        return isK9 ? OfPn(PipeMaterial.K9RatingBar(sizeMm)) with { Label = Label } : null;
    }

    private static PipeClass? Of(Match match)
    {
        var numeral = Array.IndexOf(Numerals, match.Groups["numeral"].Value.ToUpperInvariant()) + 1;
        var value =
            numeral > 0
                ? numeral
                : double.Parse(match.Groups["value"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return Names.Key(match.Groups["kind"].Value) switch
        {
            "pn" or "bar" => OfPn(value),
            "mpa" => OfPn(Math.Round(value * 10, 6)),
            "k" => new(InvariantText.Of($"K{value}")),
            "class" => new(InvariantText.Of($"Class {value}"))
            {
                PvcClass = double.IsInteger(value) && value is >= 1 and <= 6 ? (int)value : null,
            },
            _ => new(InvariantText.Of($"{value} kg/cm²"), value, value * MetresPerKgPerCm2),
        };
    }

    [GeneratedRegex(
        """
            (?<![a-z])(?<kind>P\.?N\.?|K|Class)[\s:-]*(?<value>[0-9]{1,3}(?:[.,][0-9])?)
                (?![0-9]|[.,][0-9]|\s*(?:kg|bar|mpa))
            | \b(?<kind>Class)[\s:-]*(?<numeral>VI|IV|V|I{1,3})\b
            | (?<![0-9.,])(?<value>[0-9]{1,3}(?:[.,][0-9]{1,2})?)\s*(?<kind>bar|mpa|ksc|kgf?)
                (?![a-z]|\.?\s*(?:/|per)\s*r?m)
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    internal static partial Regex Printed();
}
