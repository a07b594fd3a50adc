using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>Turns the cells that were found into prices, and remembers where each stood.</summary>
internal sealed class RatesCollector(ReadContext context)
{
    private readonly List<ListedPipe> pipes = [];
    private readonly List<TankModel> models = [];
    private readonly List<PressureBreak> breaks = [];
    private readonly List<EstimateItem> items = [];
    private readonly List<TankCostRow> tankCosts = [];
    private readonly Dictionary<RateField, double> prices = [];
    private readonly Dictionary<SchemePlace, FilePlace> filePlaces = [];
    private readonly Dictionary<RateField, FilePlace> promised = [];

    public string? Name { get; set; }

    public int PipeCount => pipes.Count;

    public int ItemCount => items.Count;

    /// <summary>Notes a heading or a label, so that one with no value is not taken for a price left out.</summary>
    public void Expect(RateField field, FilePlace filePlace) => promised.TryAdd(field, filePlace);

    public void AddPipe(ListedPipe pipe, FilePlace filePlace, Cell cost)
    {
        filePlaces[new(SchemePart.PipeSize, pipes.Count)] = filePlace;
        pipes.Add(pipe with { CostRsPerM = Needed(RateFields.PipeCost, cost, pipes.Count) });
    }

    public void AddTankCost(Func<RateField, Cell> cellOf)
    {
        tankCosts.Add(
            new()
            {
                MinCapacityL = Value(RateFields.MinCapacity),
                MaxCapacityL = Value(RateFields.MaxCapacity),
                BaseCostRs = Value(RateFields.BaseCost),
                UnitCostRsPerL = Value(RateFields.UnitCost),
            }
        );

        double Value(RateField field) => Needed(field, cellOf(field), tankCosts.Count);
    }

    public void AddModel(Cell capacity, Cell height, Cell cost) =>
        models.Add(
            new()
            {
                CapacityL = Needed(RateFields.Capacity, capacity, models.Count),
                HeightM =
                    height.IsWords() && RatesColumns.HeightIn(height.Text) == 0
                        ? 0
                        : Needed(RateFields.Height, height, models.Count),
                CostRs = Needed(RateFields.EachCost, cost, models.Count),
            }
        );

    /// <param name="needsOutlet">Whether it is a valve, whose outlet cannot be taken as 0.</param>
    public void AddBreak(string name, Cell cost, Cell outlet, bool needsOutlet)
    {
        filePlaces[new(SchemePart.PressureBreak, breaks.Count)] = cost.FilePlace;
        breaks.Add(
            new()
            {
                Name = name,
                CostRs = Needed(RateFields.BreakCost, cost, breaks.Count),
                OutletPressureM = needsOutlet
                    ? Needed(RateFields.Outlet, outlet, breaks.Count)
                    : Number(RateFields.Outlet, outlet, breaks.Count) ?? 0,
            }
        );
    }

    public void AddItem(EstimateItem item, FilePlace filePlace)
    {
        filePlaces[new(SchemePart.EstimateItem, items.Count)] = filePlace;
        items.Add(item);
    }

    public void AddPrice(RateField field, Cell cell)
    {
        if (field == RateFields.BreakTank)
        {
            AddBreak(field.Label, cell, Cell.Blank(cell.FilePlace), needsOutlet: false);
        }
        else if (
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
        var empty = promised.Where(promise => context.ErrorCount == 0 && !HasValue(promise.Key)).ToList();
        foreach (var (field, filePlace) in empty)
        {
            context.Report(
                InputDiagnostics.Missing,
                filePlace,
                $"\"{field.Label}\" has no value. Fill it in, or remove it to keep each scheme's own price."
            );
        }

        var file = new RatesFile
        {
            Name = Name,
            Catalogue = NullIfEmpty(pipes),
            TankCosts = NullIfEmpty(tankCosts),
            TankModels = NullIfEmpty(models),
            PressureBreaks = NullIfEmpty(breaks),
            EstimateItems = NullIfEmpty(items),
            TankHeightCostRsPerM = Price(RateFields.HeightCost),
            PumpCapitalCostRsPerKw = Price(RateFields.PumpCost),
            PumpStationCostRs = Price(RateFields.StationCost),
            TariffRsPerKwh = Price(RateFields.Tariff),
        };
        return new(file, place => filePlaces.TryGetValue(place, out var filePlace) ? filePlace : null);
    }

    private static List<T>? NullIfEmpty<T>(List<T> rows) => rows.Count > 0 ? rows : null;

    private bool HasValue(RateField field) =>
        field switch
        {
            _ when field == RateFields.BreakTank => breaks.Count > 0,
            _ when field == RateFields.BaseCost => tankCosts.Count > 0,
            _ when field == RateFields.Capacity => models.Count > 0,
            _ when RateFields.Prices.Contains(field) => prices.ContainsKey(field),
            _ => pipes.Count > 0,
        };

    private double? Price(RateField field) => prices.TryGetValue(field, out var price) ? price : null;

    /// <param name="index">Of the row in its list.</param>
    public double Needed(RateField field, Cell cell, int index)
    {
        var number = Number(field, cell, index);
        if (number is null)
        {
            context.Report(
                InputDiagnostics.Missing,
                cell.FilePlace,
                $"This row has no \"{field.Label}\". Fill it in, or remove the row."
            );
        }

        return number ?? double.NaN;
    }

    public double? Number(RateField field, Cell cell, int index)
    {
        if (cell.IsBlank)
        {
            return null;
        }

        filePlaces[field.Place with { Index = index, Field = field.Place.Field ?? nameof(PipeSize.DiameterMm) }] =
            cell.FilePlace;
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
