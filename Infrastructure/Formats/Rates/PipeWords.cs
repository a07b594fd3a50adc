using System.Globalization;
using System.Text.RegularExpressions;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>What a name, a description or a subheading says of a pipe: "H.D.P.E. (PE-100) 110 mm dia, PN 10".</summary>
/// <param name="HasGrade">Whether polyethylene's grade is said, and not only taken to be the usual one.</param>
internal sealed partial record PipeWords(
    PipeMaterial? Material,
    bool HasGrade,
    PipeClass? Class,
    double? SizeMm,
    double? Sdr
)
{
    public static readonly PipeWords None = new(null, false, null, null, null);

    public static PipeWords Of(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return None;
        }

        var plain = PointsOfInitials().Replace(NumberText.WithAsciiDigits(text), "");
        var named = Materials().Matches(plain).Select(match => Names.Key(match.Value)).ToList();
        var grades = named.FindAll(name => char.IsDigit(name[^1]));
        var materials = named
            .Select(MaterialCalled)
            .Where(material => grades.Count == 0 || !material.IsPolyethylene)
            .Concat(grades.Select(MaterialCalled))
            .Distinct()
            .ToList();
        var sdr = Ratio().Match(plain);
        return new(
            materials.Count == 1 ? materials[0] : null,
            grades.Count > 0,
            PipeClass.In(plain),
            SizeIn(plain),
            sdr.Success ? NumberOf(sdr) : null
        );
    }

    /// <summary>
    /// These words, and for what they leave out those of the heading above, if it is of the same material.
    /// </summary>
    public PipeWords Under(PipeWords heading)
    {
        // "HDPE" under a heading "PE80" is of that grade.
        var isOfItsGrade = !HasGrade && Material?.IsPolyethylene == true && heading.Material?.IsPolyethylene == true;
        var bothNameOne = Material is not null && heading.Material is not null;
        if (bothNameOne && Material != heading.Material && !isOfItsGrade)
        {
            return this;
        }

        var takesMaterial = heading.Material is not null && !HasGrade;
        return this with
        {
            Material = takesMaterial ? heading.Material : Material,
            HasGrade = takesMaterial ? heading.HasGrade : HasGrade,
            Class = Class ?? heading.Class,
            Sdr = Sdr ?? (Class is null ? heading.Sdr : null),
        };
    }

    private static PipeMaterial MaterialCalled(string key) =>
        key switch
        {
            "pe63" => PipeMaterial.Pe63,
            "pe80" or "mdpe" => PipeMaterial.Pe80,
            "opvc" or "pvco" => PipeMaterial.OrientedPvc,
            "upvc" or "pvcu" or "rpvc" or "pvc" => PipeMaterial.Upvc,
            "di" or "ductile" => PipeMaterial.DuctileIron,
            "ci" or "castiron" => PipeMaterial.CastIron,
            "gi" or "galvanised" or "galvanized" => PipeMaterial.GalvanisedIron,
            "ms" or "mildsteel" or "steel" => PipeMaterial.Steel,
            _ => PipeMaterial.Pe100,
        };

    /// <summary>The one figure in millimetres or, with none so marked, the one that is nothing else.</summary>
    private static double? SizeIn(string text)
    {
        var rest = text;
        foreach (var otherwise in (Regex[])[Ratio(), Materials(), PipeClass.Printed(), OtherFigures()])
        {
            rest = otherwise.Replace(rest, " ");
        }

        var figures = Figure().Matches(rest).Where(figure => NumberOf(figure) is >= 15 and <= 3000).ToList();
        var marked = figures.FindAll(figure => figure.Groups["mark"].Success);
        var sizes = (marked.Count > 0 ? marked : figures).Select(NumberOf).Distinct().ToList();
        return sizes.Count == 1 ? sizes[0] : null;
    }

    private static double NumberOf(Match match) =>
        double.Parse(match.Groups["value"].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(?<=\b[A-Za-z])\.")]
    private static partial Regex PointsOfInitials();

    [GeneratedRegex(
        """
            (?<![a-z])(?:PE[\s-]?(?:100|80|63)(?![0-9]|\s*mm)
            | (?:[HM]DPE|PE|poly\s?ethylene|O-?PVC|PVC-?[OU]|[UR]?-?PVC
                |DI|CI|GI|MS|ductile|cast\s+iron|galvani[sz]ed|steel)(?![a-z]))
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Materials();

    [GeneratedRegex(
        @"SDR[\s:-]*(?<value>[0-9]{1,2}(?:\.[0-9])?)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Ratio();

    // The numbers of standards and items, years, percentages and lengths.
    [GeneratedRegex(
        @"\b(?:IS|ISO|EN|BS|item|no)[\s:.-]*[0-9][0-9:/-]*|\b(?:19|20)[0-9]{2}-[0-9]+|[0-9.]+\s*(?:%|m\b|met|inch|"")",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OtherFigures();

    [GeneratedRegex(
        @"(?<mark>DN|OD|NB|Ø)?\s*(?<![0-9.])(?<value>[0-9]{2,4}(?:\.[0-9]+)?)(?![0-9])\s*(?<mark>mm|मिमी)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Figure();
}
