using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>
/// Plastic pipe is sold by its outside diameter, and its bore is a tenth or more smaller. This stands apart from
/// validation, as it can be judged only once it is known that no rates will replace the catalogue.
/// </summary>
public static class BoreCheck
{
    private const int LeastTellingSizes = 2;

    private static readonly double[] OutsideDiametersMm =
    [
        16,
        20,
        25,
        32,
        40,
        50,
        63,
        75,
        90,
        110,
        125,
        140,
        160,
        180,
        200,
        225,
        250,
        280,
        315,
        355,
        400,
        450,
        500,
        560,
        630,
        710,
        800,
        900,
        1000,
        1200,
    ];

    // The other sizes of the series are also bores of iron and steel pipe.
    private static readonly double[] OnlyOfPlasticMm = [63, 90, 110, 140, 160, 180, 280, 315, 355];

    private static readonly DiagnosticKind OutsideDiameters = new(
        "diameters-look-outside",
        Severity.Warning,
        "The sizes look like the outside diameters of plastic pipe, not its bores."
    );

    public static bool IsPlasticOutsideDiameter(double diameterMm) => OutsideDiametersMm.Contains(diameterMm);

    public static bool LookLikePlastic(IReadOnlyList<double> diametersMm)
    {
        // A true bore now and then falls on the series: HDPE 110 PN16 has 90 mm.
        var areMostInSeries = 2 * diametersMm.Count(IsPlasticOutsideDiameter) > diametersMm.Count;
        return areMostInSeries && diametersMm.Intersect(OnlyOfPlasticMm).Count() >= LeastTellingSizes;
    }

    public static IReadOnlyList<Diagnostic> Check(Scheme scheme, SchemeLocator? locator = null)
    {
        if (!LookLikePlastic([.. scheme.Catalogue.Select(size => size.DiameterMm)]))
        {
            return [];
        }

        var telling = scheme
            .Catalogue.Numbered()
            .Where(size => OnlyOfPlasticMm.Contains(size.Item.DiameterMm))
            .DistinctBy(size => size.Item.DiameterMm)
            .ToList();
        var findings = new ValidationFindings(PlaceWords.Of, locator);
        var diameters = Wording.List([.. telling.Take(3).Select(size => Wording.Number(size.Item.DiameterMm))]);
        findings.Add(
            OutsideDiameters,
            new(SchemePart.PipeSize, telling[0].Index, nameof(PipeSize.DiameterMm)),
            $"Sizes such as {diameters} mm are outside diameters of plastic pipe, but are taken as bores. A 110 mm "
                + $"PN10 pipe has a bore of 97 mm, and loses 1.8 times the head. "
                + $"Give the bores, or use rates that give each pipe's class."
        );
        return findings.ToList();
    }
}
