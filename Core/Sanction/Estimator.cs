using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

internal sealed class Estimator(Scheme scheme, VerifiedDesign design, Measurements measurements)
{
    // An abstract is read at a glance. Beyond this, tanks or stations are one line, and their own table lists them.
    private const int MostItemised = 30;

    private readonly EstimateSettings settings = scheme.Estimate ?? EstimateSettings.Usual;

    /// <summary>The share of a loan that equal yearly payments repay it by: i / (1 − (1 + i)^−n).</summary>
    public static double CapitalRecovery(double interestPercent, int years)
    {
        var interest = interestPercent / 100;
        return interest < 1e-9 ? 1.0 / years : interest / (1 - Math.Pow(1 + interest, -years));
    }

    public Estimate Estimate()
    {
        var capitalItems = settings.Items.Where(item => !item.IsYearly()).ToList();
        List<EstimateLine> works = [.. Pipes(), .. Tanks(), .. Breaks(), .. Stations()];
        works.AddRange(capitalItems.Where(item => !IsCharge(item)).Select(item => Line(item, 0, 0)));
        var worksRs = works.Sum(line => line.AmountRs);

        List<EstimateLine> charges = [];
        var totalRs = worksRs;
        foreach (var item in capitalItems.Where(IsCharge))
        {
            charges.Add(Line(item, worksRs, totalRs));
            totalRs += charges[^1].AmountRs;
        }

        List<EstimateLine> running = [.. Energy(), .. Upkeep(worksRs)];
        running.AddRange(settings.Items.Where(item => item.IsYearly()).Select(item => Line(item, worksRs, totalRs)));
        var yearlyRs = running.Sum(line => line.AmountRs);
        var yearlyCapitalRs = totalRs * CapitalRecovery(settings.InterestPercent, settings.LifeYears);
        var suppliedKl = measurements.YearlyKl > 0 ? measurements.YearlyKl : (double?)null;
        return new(
            IsItemised: capitalItems.Count > 0,
            works,
            worksRs,
            charges,
            totalRs,
            running,
            yearlyRs,
            measurements.YearlyKl,
            yearlyCapitalRs,
            yearlyRs / suppliedKl,
            (yearlyRs + yearlyCapitalRs) / suppliedKl
        );
    }

    private static bool IsCharge(EstimateItem item) =>
        item is { Per: EstimateBasis.Percent, Of: null or EstimateSubject.Works };

    private static List<EstimateLine> Part(EstimateSubject part, string plural, IEnumerable<EstimateLine> itemised)
    {
        var lines = itemised.Select(line => line with { Part = part }).ToList();
        if (lines.Count <= MostItemised)
        {
            return lines;
        }

        var pieces = lines.Sum(line => line.Quantity);
        var averageRs = lines.Sum(line => line.AmountRs) / pieces;
        return [new($"{plural}, at their average cost", pieces, "no.", averageRs) { Part = part }];
    }

    private static string Words(TankState tank)
    {
        var height = tank.HeightM < 0.005 ? "on the ground" : InvariantText.Of($"{tank.HeightM:0.##} m high");
        return InvariantText.Of($"Tank of {tank.CapacityL / 1000:0.#} kL, {height}");
    }

    private IEnumerable<EstimateLine> Pipes() =>
        measurements.NewPipe.Select(lot => new EstimateLine(
            $"Pipe, {PipeNames.Of(lot.Size)}",
            lot.LengthM,
            "m",
            lot.CostRs / lot.LengthM
        )
        {
            Part = EstimateSubject.Pipes,
        });

    private List<EstimateLine> Tanks()
    {
        var alike = design.Tanks.GroupBy(tank => (tank.CapacityL, tank.HeightM, tank.CostRs)).OrderBy(same => same.Key);
        var lines = alike.Select(same => new EstimateLine(Words(same.First()), same.Count(), "no.", same.Key.CostRs));
        return Part(EstimateSubject.Tanks, "Tanks", lines);
    }

    private List<EstimateLine> Breaks()
    {
        var alike = design.Links.SelectMany(link => link.Breaks).CountBy(built => (built.Name, built.CostRs));
        var lines = alike.Select(same => new EstimateLine(same.Key.Name, same.Value, "no.", same.Key.CostRs));
        return Part(EstimateSubject.PressureBreaks, "Pressure breaks", lines);
    }

    private List<EstimateLine> Stations()
    {
        var lines = design
            .Links.Where(link => link.Pump is not null)
            .Select(link => new EstimateLine($"Pumping station on pipe {link.Id}", 1, "no.", link.Pump!.CapitalRs));
        return Part(EstimateSubject.Pumps, "Pumping stations", lines);
    }

    private IEnumerable<EstimateLine> Energy()
    {
        var yearlyKwh = design.Links.Sum(link => (link.Pump?.PowerKw ?? 0) * scheme.SupplyHoursOf(link.Role) * 365);
        return yearlyKwh > 0 ? [new("Energy", yearlyKwh, "kWh", scheme.Pumps!.TariffRsPerKwh)] : [];
    }

    private IEnumerable<EstimateLine> Upkeep(double worksRs)
    {
        var line = new EstimateLine(
            "Maintenance and repairs",
            worksRs,
            EstimateLine.PercentUnit,
            settings.UpkeepPercent
        );
        return settings.UpkeepPercent > 0 ? [line with { PercentOf = EstimateSubject.Works }] : [];
    }

    private EstimateLine Line(EstimateItem item, double worksRs, double aboveRs)
    {
        if (item.Per != EstimateBasis.Percent)
        {
            var (quantity, unit) = measurements.Of(item);
            return new(item.Name.Trim(), quantity, unit, item.Rate);
        }

        var baseRs = item.Of switch
        {
            EstimateSubject.Pipes => design.Cost.PipesRs,
            EstimateSubject.Tanks => design.Cost.TanksRs,
            EstimateSubject.Pumps => design.Cost.PumpCapitalRs,
            EstimateSubject.PressureBreaks => design.Cost.PressureBreaksRs,
            EstimateSubject.Works => worksRs,
            _ => aboveRs,
        };
        return new(item.Name.Trim(), baseRs, EstimateLine.PercentUnit, item.Rate) { PercentOf = item.Of };
    }
}
