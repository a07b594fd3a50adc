using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>Turns the cells that were found into prices, and remembers where each stood.</summary>
internal sealed class RatesCollector(ReadContext context)
{
    private readonly List<PipeSize> sizes = [];
    private readonly List<TankCostRow> tankCosts = [];
    private readonly Dictionary<RateField, double> prices = [];
    private readonly Dictionary<SchemePlace, FilePlace> filePlaces = [];
    private readonly Dictionary<RateField, FilePlace> promised = [];

    public string? Name { get; set; }

    /// <summary>Notes a heading or a label, so that one with no value is not taken for a price left out.</summary>
    public void Expect(RateField field, FilePlace filePlace) => promised.TryAdd(field, filePlace);

    public void AddSize(Func<RateField, Cell> cellOf) =>
        sizes.Add(
            new()
            {
                DiameterMm = Needed(RateField.Diameter, cellOf, sizes.Count),
                CostRsPerM = Needed(RateField.PipeCost, cellOf, sizes.Count),
                Roughness = Number(RateField.Roughness, cellOf(RateField.Roughness), sizes.Count),
            }
        );

    public void AddTankCost(Func<RateField, Cell> cellOf) =>
        tankCosts.Add(
            new()
            {
                MinCapacityL = Needed(RateField.MinCapacity, cellOf, tankCosts.Count),
                MaxCapacityL = Needed(RateField.MaxCapacity, cellOf, tankCosts.Count),
                BaseCostRs = Needed(RateField.BaseCost, cellOf, tankCosts.Count),
                UnitCostRsPerL = Needed(RateField.UnitCost, cellOf, tankCosts.Count),
            }
        );

    public void AddPrice(RateField field, Cell cell)
    {
        if (
            Number(field, cell, 0) is { } price
            && !prices.TryAdd(field, price)
            && double.IsFinite(price + prices[field])
            && prices[field] != price
        )
        {
            context.Report(
                InputDiagnostics.RepeatedName,
                cell.FilePlace,
                $"\"{field.Label}\" is given as both {prices[field]} and {price}. Keep today's alone."
            );
        }
    }

    public RatesDraft ToDraft()
    {
        foreach (
            var (field, filePlace) in promised
                .Where(promise => context.ErrorCount == 0 && !HasValue(promise.Key))
                .ToList()
        )
        {
            context.Report(
                InputDiagnostics.Missing,
                filePlace,
                $"\"{field.Label}\" has no value. Fill it in, or remove it to keep each scheme's own price."
            );
        }

        var rates = new Core.Studies.Rates
        {
            Name = Name,
            Catalogue = sizes.Count > 0 ? sizes : null,
            TankCosts = tankCosts.Count > 0 ? tankCosts : null,
            TankHeightCostRsPerM = Price(RateField.HeightCost),
            PumpCapitalCostRsPerKw = Price(RateField.PumpCost),
            TariffRsPerKwh = Price(RateField.Tariff),
        };
        return new(rates, place => filePlaces.TryGetValue(place, out var filePlace) ? filePlace.ToString() : null);
    }

    private bool HasValue(RateField field) =>
        field.Place.Part switch
        {
            SchemePart.PipeSize => sizes.Count > 0 || field != RateField.PipeCost,
            SchemePart.TankCostRow => tankCosts.Count > 0 || field != RateField.BaseCost,
            _ => prices.ContainsKey(field),
        };

    private double? Price(RateField field) => prices.TryGetValue(field, out var price) ? price : null;

    private double Needed(RateField field, Func<RateField, Cell> cellOf, int index)
    {
        var number = Number(field, cellOf(field), index);
        if (number is null)
        {
            context.Report(
                InputDiagnostics.Missing,
                cellOf(field).FilePlace,
                $"This row has no \"{field.Label}\". Fill it in, or remove the row."
            );
        }

        return number ?? double.NaN;
    }

    private double? Number(RateField field, Cell cell, int index)
    {
        filePlaces[field.Place with { Index = index }] = cell.FilePlace;
        return InThousands(field, cell) ?? context.Number(cell, $"\"{field.Label}\"", field.Unit);
    }

    /// <summary>
    /// Settles "3,245" and "3.245" where the rest of the file does not, as no pipe costs three and a quarter rupees.
    /// </summary>
    private double? InThousands(RateField field, Cell cell)
    {
        if (
            cell.Kind != CellKind.Text
            || field.LeastRealValue is not { } least
            || NumberText.Parse(cell.Text, field.Unit.IsMoney) is not { HasTwoReadings: true } typed
            || (typed.Suffix.Length > 0 && !field.IsOurUnit(typed.Suffix))
            || context.Numbers.ValueOf(typed) >= least
        )
        {
            return null;
        }

        var value = Math.Abs(typed.WithPoint) > Math.Abs(typed.WithComma) ? typed.WithPoint : typed.WithComma;
        if (!context.Has(InputDiagnostics.NumberStyle))
        {
            context.Report(
                InputDiagnostics.NumberStyle,
                cell.FilePlace,
                $"\"{field.Label}\" is {Names.Quote(cell.Text)}. "
                    + $"It was read as {value}, and others like it in the same way. Check that this is what you meant."
            );
        }

        return value;
    }
}
