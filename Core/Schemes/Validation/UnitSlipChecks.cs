using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Numbers that are possible, but far more likely to be in the wrong unit. They are used as given.</summary>
internal static class UnitSlipChecks
{
    // The smallest water pipe sold is half an inch, and no pipe in metres reaches 2.
    private const double LeastRealDiameterMm = 12.5;
    private const double MostDiameterInMetres = 1.9;

    // Enough for a town of 800,000 people at one node.
    private const double MostRealDemandLps = 500;

    private static readonly DiagnosticKind Diameter = new(
        "diameter-unit",
        Severity.Warning,
        "A diameter looks like metres or inches, not millimetres."
    );
    private static readonly DiagnosticKind Demand = new(
        "demand-unit",
        Severity.Warning,
        "A demand looks like an amount per day, not litres per second."
    );
    private static readonly DiagnosticKind Length = new(
        "length-unit",
        Severity.Warning,
        "The lengths look like kilometres, not metres."
    );
    private static readonly DiagnosticKind Fraction = new(
        "percent-as-fraction",
        Severity.Warning,
        "An efficiency or a rate looks like a fraction, not a percentage."
    );
    private static readonly DiagnosticKind Percentage = new(
        "factor-as-percent",
        Severity.Warning,
        "A factor looks like a percentage."
    );
    private static readonly DiagnosticKind SourceHead = new(
        "source-head-as-pressure",
        Severity.Warning,
        "The source head looks like a pressure, not a water level."
    );
    private static readonly DiagnosticKind Pressure = new(
        "pressure-unit",
        Severity.Warning,
        "The minimum pressure looks like kg/cm², bar or kPa, not metres."
    );
    private static readonly DiagnosticKind Roughness = new(
        "roughness-unit",
        Severity.Warning,
        "A roughness does not look like a Hazen-Williams C."
    );
    private static readonly DiagnosticKind Capacity = new(
        "capacity-unit",
        Severity.Warning,
        "The tank capacities look like cubic metres, not litres."
    );
    private static readonly DiagnosticKind Tariff = new(
        "tariff-unit",
        Severity.Warning,
        "The tariff looks like paise, not rupees."
    );

    /// <summary>Everything but the price lists.</summary>
    public static void Check(Scheme scheme, ValidationFindings findings)
    {
        CheckSourceHead(scheme, findings);
        CheckDemands(scheme, findings);
        CheckLinks(scheme.Links, findings);
        CheckRoughness(
            scheme.DefaultRoughness,
            new(SchemePart.General, Field: nameof(Scheme.DefaultRoughness)),
            findings
        );
        CheckFactor(
            scheme.DemandFactor,
            "demand factor",
            new(SchemePart.General, Field: nameof(Scheme.DemandFactor)),
            findings
        );
        CheckPercent(
            scheme.PerCapita.LossAllowancePercent,
            0.5,
            "loss allowance",
            new(SchemePart.PerCapita, Field: nameof(PerCapita.LossAllowancePercent)),
            findings
        );
        if (scheme.Limits.MinPressureM is (> 0 and < 1) or (> 65 and < 1000))
        {
            findings.Add(
                Pressure,
                new(SchemePart.Limits, Field: nameof(Limits.MinPressureM)),
                $"The minimum pressure is taken as {scheme.Limits.MinPressureM} m of water, where 7 to 17 m is usual. "
                    + $"Multiply kg/cm² or bar by 10, and divide kPa by 10."
            );
        }

        if (scheme.TanksInUse() is { } tanks)
        {
            CheckFactor(
                tanks.CapacityFactor,
                "tank capacity factor",
                new(SchemePart.Tanks, Field: nameof(TankSettings.CapacityFactor)),
                findings
            );
        }

        if (scheme.PumpsInUse() is { } pumps)
        {
            CheckPercent(
                pumps.EfficiencyPercent,
                1,
                "pump efficiency",
                new(SchemePart.Pumps, Field: nameof(PumpSettings.EfficiencyPercent)),
                findings
            );
            CheckPercent(
                pumps.DiscountRatePercent,
                0.2,
                "discount rate",
                new(SchemePart.Pumps, Field: nameof(PumpSettings.DiscountRatePercent)),
                findings
            );
            CheckPercent(
                pumps.InflationRatePercent,
                0.2,
                "inflation rate",
                new(SchemePart.Pumps, Field: nameof(PumpSettings.InflationRatePercent)),
                findings
            );
            CheckTariff(pumps.TariffRsPerKwh, findings);
        }
    }

    public static void CheckCatalogue(IReadOnlyList<PipeSize> sizes, ValidationFindings findings)
    {
        // A catalogue is in one unit throughout, so its smallest size speaks for all.
        var tiny = sizes.Index().Where(size => size.Item.DiameterMm is > 0 and < LeastRealDiameterMm).ToList();
        if (tiny.Count > 0)
        {
            var diameters = Wording.List(tiny.ConvertAll(size => Wording.Number(size.Item.DiameterMm)));
            findings.Add(
                Diameter,
                new(SchemePart.PipeSize, tiny[0].Index, nameof(PipeSize.DiameterMm)),
                $"The catalogue lists {diameters} mm, too small for a water pipe. "
                    + $"{DiameterAdvice(tiny.Max(size => size.Item.DiameterMm))}"
            );
        }

        foreach (var (index, size) in sizes.Index().DistinctBy(size => size.Item.Roughness))
        {
            CheckRoughness(size.Roughness, new(SchemePart.PipeSize, index, nameof(PipeSize.Roughness)), findings);
        }
    }

    public static void CheckTankCosts(IReadOnlyList<TankCostRow> rows, ValidationFindings findings)
    {
        var largestL = rows.Count == 0 ? 0 : rows.Max(row => row.MaxCapacityL);
        if (largestL is > 0 and <= 5000)
        {
            findings.Add(
                Capacity,
                new(SchemePart.TankCostRow, rows.Count - 1, nameof(TankCostRow.MaxCapacityL)),
                $"The largest tank that the table prices holds only {largestL} litres. If the table is in cubic "
                    + $"metres, multiply its capacities by 1,000 and divide its unit costs by 1,000."
            );
        }
    }

    public static void CheckTariff(double? tariffRsPerKwh, ValidationFindings findings)
    {
        if (tariffRsPerKwh is >= 100 and <= 10_000)
        {
            findings.Add(
                Tariff,
                new(SchemePart.Pumps, Field: nameof(PumpSettings.TariffRsPerKwh)),
                $"The tariff is taken as Rs {tariffRsPerKwh} for each kWh. If that is paise, divide it by 100."
            );
        }
    }

    private static void CheckSourceHead(Scheme scheme, ValidationFindings findings)
    {
        var (source, place) = (scheme.Source, new SchemePlace(SchemePart.Source, Field: nameof(Source.HeadM)));
        if (source.HeadM < source.ElevationM && double.IsFinite(source.HeadM + source.ElevationM))
        {
            findings.Add(
                SourceHead,
                place,
                $"The source head, {source.HeadM} m, is below the ground at the source, {source.ElevationM} m. "
                    + $"The head is the water's level, not a pressure. "
                    + $"If the water stands {source.HeadM} m above the ground, "
                    + $"write {Wording.Number(source.ElevationM + source.HeadM)}."
            );
        }
        else if (
            source.ElevationM == 0
            && scheme.Nodes.Count > 0
            && scheme.Nodes.All(node => node.ElevationM > source.HeadM)
        )
        {
            findings.Add(
                SourceHead,
                place,
                $"The source head, {source.HeadM} m, is below every node, and the source's elevation is 0. "
                    + $"Give both as levels, on the same datum as the nodes' elevations."
            );
        }
    }

    private static void CheckDemands(Scheme scheme, ValidationFindings findings)
    {
        // Cubic metres a day are 86 times too much, which shows against a population long before it looks absurd by
        // itself.
        const double mostTimesTheNeed = 30;
        foreach (var (index, node) in scheme.Nodes.Index())
        {
            var place = new SchemePlace(SchemePart.Node, index, nameof(Node.DemandLps));
            var demandLps = node.DemandLps ?? 0;
            var people = node.Population ?? 0;
            var needLps = scheme.PerCapita.DemandLps(people);
            if (demandLps is > MostRealDemandLps and < double.PositiveInfinity)
            {
                findings.Add(
                    Demand,
                    place,
                    $"{findings.Words(place)} draws {demandLps} litres a second, as a city would. "
                        + $"If that is litres a day, write {demandLps / PerCapita.SecondsPerDay:0.####}."
                );
            }
            else if (
                people > 0
                && needLps > 0
                && demandLps <= MostRealDemandLps
                && demandLps > mostTimesTheNeed * needLps
            )
            {
                findings.Add(
                    Demand,
                    place,
                    $"{findings.Words(place)} draws {demandLps} litres a second, where its {people} people need "
                        + $"{needLps:0.####}. "
                        + $"Check the unit: cubic metres a day are divided by 86.4, and litres a day by 86,400."
                );
            }
        }
    }

    private static void CheckLinks(IReadOnlyList<Link> links, ValidationFindings findings)
    {
        foreach (var (index, link) in links.Index().Where(link => link.Item.ExistingDiameterMm is not null))
        {
            var place = new SchemePlace(SchemePart.Link, index, nameof(Link.ExistingDiameterMm));
            var diameterMm = link.ExistingDiameterMm!.Value;
            if (diameterMm is > 0 and < LeastRealDiameterMm)
            {
                findings.Add(
                    Diameter,
                    place,
                    $"{findings.Words(place)} is {diameterMm} mm across, too small for a water pipe. "
                        + $"{DiameterAdvice(diameterMm)}"
                );
            }

            CheckRoughness(link.ExistingRoughness, place with { Field = nameof(Link.ExistingRoughness) }, findings);
        }

        var longestM = links.Count == 0 ? 0 : links.Max(link => link.LengthM);
        if (longestM is > 0 and < 20)
        {
            findings.Add(
                Length,
                new(SchemePart.Link, 0, nameof(Link.LengthM)),
                $"The longest pipe is only {longestM} m long. If the lengths are in kilometres, multiply them by 1,000."
            );
        }
    }

    private static string DiameterAdvice(double diameter) =>
        diameter <= MostDiameterInMetres
            ? "If that is metres, multiply by 1,000."
            : "If that is inches, multiply by 25.4.";

    private static void CheckRoughness(double? roughness, SchemePlace place, ValidationFindings findings)
    {
        if (roughness is (>= 1 and < 40) or (> 170 and <= 1000))
        {
            findings.Add(
                Roughness,
                place,
                $"A roughness of {roughness} in {findings.Words(place)} is unlike any water pipe's. "
                    + $"Give the Hazen-Williams C: about 100 for old iron, and 140 to 150 for plastic."
            );
        }
    }

    private static void CheckPercent(
        double percent,
        double mostAsFraction,
        string label,
        SchemePlace place,
        ValidationFindings findings
    )
    {
        if (percent > 0 && percent <= mostAsFraction)
        {
            findings.Add(
                Fraction,
                place,
                $"The {label} is taken as {percent}%. "
                    + $"If you meant {Wording.Number(percent * 100)}%, write {Wording.Number(percent * 100)}."
            );
        }
    }

    private static void CheckFactor(double factor, string label, SchemePlace place, ValidationFindings findings)
    {
        if (factor is >= 10 and <= 365)
        {
            findings.Add(
                Percentage,
                place,
                $"The {label} is taken as {factor} times. If you meant {factor}%, write {Wording.Number(factor / 100)}."
            );
        }
    }
}
