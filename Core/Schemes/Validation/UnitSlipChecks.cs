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
    private static readonly DiagnosticKind NoRealSize = new(
        "catalogue-not-in-mm",
        Severity.Error,
        "No size of the catalogue is wide enough to be a water pipe."
    );
    public static readonly DiagnosticKind Demand = new(
        "demand-unit",
        Severity.Warning,
        "A demand looks like m³/s or an amount per day, not litres per second."
    );
    public static readonly DiagnosticKind Length = new(
        "length-unit",
        Severity.Warning,
        "A length looks like kilometres, not metres."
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
        "A source's head is below its ground, or looks like a pressure."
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

    /// <summary>Everything but the price lists.</summary>
    public static void Check(Scheme scheme, ValidationFindings findings)
    {
        CheckSources(scheme, findings);
        CheckDemands(scheme, findings);
        CheckLinks(scheme.Links, findings);
        CheckWidestSize(scheme, findings);

        var general = new SchemePlace(SchemePart.General);
        CheckRoughness(scheme.DefaultRoughness, general with { Field = nameof(Scheme.DefaultRoughness) }, findings);
        CheckFactor(scheme, Quantities.General, nameof(Scheme.DemandFactor), SchemePart.General, findings);
        CheckPercents(scheme, Quantities.General, SchemePart.General, findings);
        CheckPercents(scheme.Pipework, Quantities.OfPipework, SchemePart.Pipework, findings);
        CheckPercents(scheme.PerCapita, Quantities.OfPerCapita, SchemePart.PerCapita, findings);
        PriceSlipChecks.CheckCeiling(scheme.PerCapita.MaxCapitalCostRs, findings);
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
            CheckFactor(tanks, Quantities.OfTanks, nameof(TankSettings.CapacityFactor), SchemePart.Tanks, findings);
            PriceSlipChecks.CheckHeightCost(tanks.HeightCostRsPerM, findings);
        }

        if (scheme.PumpsInUse() is { } pumps)
        {
            CheckPercents(pumps, Quantities.OfPumps, SchemePart.Pumps, findings);
            PriceSlipChecks.CheckPumps(pumps.CapitalCostRsPerKw, pumps.StationCostRs, pumps.TariffRsPerKwh, findings);
        }
    }

    public static void CheckCatalogue(IReadOnlyList<PipeSize> sizes, ValidationFindings findings)
    {
        // A catalogue is in one unit throughout, so its smallest size speaks for all.
        var tiny = sizes.Numbered().Where(size => size.Item.DiameterMm is > 0 and < LeastRealDiameterMm).ToList();
        if (tiny.Count > 0)
        {
            var diameters = Wording.List(tiny.ConvertAll(size => Wording.Number(size.Item.DiameterMm)));
            var advice = DiameterAdvice(tiny.Max(size => size.Item.DiameterMm));
            findings.Add(
                Diameter,
                new(SchemePart.PipeSize, tiny[0].Index, nameof(PipeSize.DiameterMm)),
                $"The catalogue lists {diameters} mm, too small for a water pipe. {advice}"
            );
        }

        foreach (var (index, size) in sizes.Numbered().DistinctBy(size => Wording.Number(size.Item.Roughness ?? 0)))
        {
            CheckRoughness(size.Roughness, new(SchemePart.PipeSize, index, nameof(PipeSize.Roughness)), findings);
        }
    }

    /// <summary>Left to the solver, this would end in advice to raise the source by millions of metres.</summary>
    private static void CheckWidestSize(Scheme scheme, ValidationFindings findings)
    {
        var widestMm = scheme.Catalogue.Largest(size => size.DiameterMm);
        if (widestMm is > 0 and < LeastRealDiameterMm && scheme.Links.Any(link => link.ExistingDiameterMm is null))
        {
            findings.Add(
                NoRealSize,
                new(SchemePart.General, Field: nameof(Scheme.Catalogue)),
                $"The widest pipe for sale is {widestMm} mm across, so nothing can be designed. "
                    + $"Give every diameter in millimetres. {DiameterAdvice(widestMm)}"
            );
        }
    }

    private static void CheckSources(Scheme scheme, ValidationFindings findings)
    {
        var (source, place) = (scheme.Source, new SchemePlace(SchemePart.Source, Field: nameof(Source.HeadM)));
        CheckHead(source, place, findings);
        foreach (var (index, other) in scheme.OtherSources.Numbered())
        {
            CheckHead(other, new(SchemePart.OtherSource, index, nameof(Source.HeadM)), findings);
        }

        var isBelowAll = scheme.Nodes.Count > 0 && scheme.Nodes.All(node => node.ElevationM > source.HeadM);
        if (source is { ElevationM: 0, HeadM: >= 0 } && isBelowAll)
        {
            findings.Add(
                SourceHead,
                place,
                $"The source head, {source.HeadM} m, is below every node, and the source's elevation is 0. "
                    + $"Give both as levels, on the same datum as the nodes' elevations."
            );
        }
    }

    private static void CheckHead(Source source, SchemePlace place, ValidationFindings findings)
    {
        if (!(source.HeadM < source.ElevationM) || !double.IsFinite(source.HeadM + source.ElevationM))
        {
            return;
        }

        const double tallestTowerM = 100;
        var couldBePressure = source.HeadM is >= 0 and <= tallestTowerM && source.HeadM < source.ElevationM / 2;
        var advice = couldBePressure
            ? InvariantText.Of(
                $"The head is the water's level, not a pressure. If the water stands {source.HeadM} m above the "
                    + $"ground, write {Wording.Number(source.ElevationM + source.HeadM)}."
            )
            : InvariantText.Of(
                $"That is right for a well whose water stands {source.ElevationM - source.HeadM:0.##} m down, "
                    + $"and needs a pump. Otherwise check both levels."
            );
        findings.Add(
            SourceHead,
            place,
            $"The source head, {source.HeadM} m, is below the ground at the source, {source.ElevationM} m. {advice}"
        );
    }

    private static void CheckDemands(Scheme scheme, ValidationFindings findings)
    {
        // Cubic metres a day are 86 times too much, which shows against a population long before it looks absurd by
        // itself.
        const double mostTimesTheNeed = 30;

        // A city's network shows itself by its pipes: this is what the widest carries at a metre a second.
        var widestMm = scheme.Catalogue.Largest(size => size.DiameterMm);
        var mostLps = Math.Max(MostRealDemandLps, Math.PI / 4 * widestMm * widestMm / 1000);
        foreach (var (index, node) in scheme.Nodes.Numbered())
        {
            var place = new SchemePlace(SchemePart.Node, index, nameof(Node.DemandLps));
            var demandLps = node.DemandLps ?? 0;
            var people = scheme.PopulationOf(node) ?? 0;
            var needLps = scheme.PerCapita.DemandLps(people);
            if (demandLps > mostLps && double.IsFinite(demandLps))
            {
                findings.Add(
                    Demand,
                    place,
                    $"{findings.Words(place)} draws {demandLps} litres a second, as a city would. "
                        + $"If that is litres a day, write {demandLps / PerCapita.SecondsPerDay:0.####}."
                );
            }
            else if (people > 0 && needLps > 0 && demandLps <= mostLps && demandLps > mostTimesTheNeed * needLps)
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
        foreach (var (index, link) in links.Numbered().Where(link => link.Item.ExistingDiameterMm is not null))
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

        var longestM = links.Largest(link => link.LengthM);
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

    private static void CheckPercents<T>(
        T settings,
        Quantity<T>[] quantities,
        SchemePart part,
        ValidationFindings findings
    )
    {
        foreach (var quantity in quantities.Where(quantity => quantity.Unit == "%"))
        {
            var mostAsFraction = quantity.Field switch
            {
                nameof(PumpSettings.EfficiencyPercent) or nameof(PumpSettings.StandbyPercent) => 1,
                nameof(PumpSettings.DiscountRatePercent) or nameof(PumpSettings.InflationRatePercent) => 0.2,
                _ => 0.5,
            };
            var percent = quantity.ValueOf(settings) ?? 0;
            if (percent > 0 && percent <= mostAsFraction)
            {
                var meant = Wording.Number(percent * 100);
                findings.Add(
                    Fraction,
                    new(part, Field: quantity.Field),
                    $"The {quantity.Label} is taken as {percent}%. If you meant {meant}%, write {meant}."
                );
            }
        }
    }

    private static void CheckFactor<T>(
        T settings,
        Quantity<T>[] quantities,
        string field,
        SchemePart part,
        ValidationFindings findings
    )
    {
        var quantity = quantities.First(quantity => quantity.Field == field);
        var factor = quantity.ValueOf(settings) ?? 0;
        if (factor is >= 10 and <= 365)
        {
            findings.Add(
                Percentage,
                new(part, Field: field),
                $"The {quantity.Label} is taken as {factor} times. "
                    + $"If you meant {factor}%, write {Wording.Number(factor / 100)}."
            );
        }
    }
}
