using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

internal static class TankBlock
{
    public static TankSettings? Read(JalTantraFile file, Scheme scheme)
    {
        var hasRows = file.TankCosts.Count > 0 || file.Added.Has(AddedTables.TankModels);
        using var block = new SwitchedBlock(file, Settings.TanksEnabled, "tanks", hasRows);
        if (block.IsEmpty)
        {
            return null;
        }

        var values = file.Values;
        var nodes = scheme.Nodes.Select(node => new IdLists.Named(node.Id, node.Name)).Append(new(scheme.Source.Id));
        var tanks = new TankSettings
        {
            Enabled = block.IsOn,
            SecondarySupplyHours = block.Required(values, Settings.SecondaryHours),
            CapacityFactor = block.Required(values, Settings.CapacityFactor),
            MinHeightM = block.Number(values, Settings.MinHeight) ?? 0,
            MaxHeightM = MaxHeightM(file, block),
            HeightCostRsPerM = block.Number(values, Settings.HeightCost) ?? 0,
            AllowAtZeroDemandNodes = values.Flag(Settings.ZeroDemandTanks),
            Placement = (TankPlacement?)
                file.Context.Choice(values[Settings.Placement], file.NameOf(Settings.Placement), typeof(TankPlacement))
                ?? TankPlacement.Anywhere,
            RequiredAt = file.IdLists.Read(file, Settings.TanksRequired, nodes, block.IsOn),
            ForbiddenAt = file.IdLists.Read(file, Settings.TanksForbidden, nodes, block.IsOn),
            Costs = [.. file.TankCosts.Select(row => CostRow(file, block, row))],
            Models = file.Added.Read<TankModel>(AddedTables.TankModels),
        };
        RecordBinder.Fill(file, tanks, SchemePart.Tanks);
        return tanks;
    }

    private static double MaxHeightM(JalTantraFile file, SwitchedBlock block)
    {
        if (
            block.Number(file.Values, Settings.MaxHeight) is { } heightM
            && (heightM != 0 || file.Values.SaysZero(Settings.MaxHeight))
        )
        {
            return heightM;
        }

        var hasModels = file.Added.Has(AddedTables.TankModels) || file.Context.IsSupplied("tanks.models");
        if (block.IsOn && file.IsUnexplained(Settings.MaxHeight) && !hasModels)
        {
            file.Context.Report(
                JalTantraDiagnostics.TankHeightAssumed,
                file.Values.FilePlaceOf(Settings.MaxHeight),
                $"The maximum tank height is 0 or blank, and was taken as {TankSettings.DefaultMaxHeightM} m. "
                    + $"JalTantra would put every tank on the ground. "
                    + $"Give the height that you allow, or the word zero for tanks on the ground."
            );
        }

        return TankSettings.DefaultMaxHeightM;
    }

    private static TankCostRow CostRow(JalTantraFile file, SwitchedBlock block, Entry row)
    {
        var minCapacityL = Value(Tables.MinCapacity, isUsual: row.FilePlace == file.TankCosts[0].FilePlace);
        return new()
        {
            MinCapacityL = minCapacityL,
            MaxCapacityL = Value(Tables.MaxCapacity, isUsual: false),
            BaseCostRs = Value(Tables.BaseCost, isUsual: minCapacityL == 0),
            UnitCostRsPerL = Value(Tables.UnitCost, isUsual: false),
        };

        double Value(Field field, bool isUsual)
        {
            var value = block.Number(row, field);
            if (value is null && block.IsOn && file.Places.Explained.Contains(field))
            {
                return row.Missing(field);
            }

            if (value is null && block.IsOn && !isUsual)
            {
                file.Context.Report(
                    JalTantraDiagnostics.ValueAssumed,
                    row.FilePlaceOf(field),
                    $"{file.NameOf(field)} is not given, and was taken as 0: it does not follow from the row before. "
                        + $"Fill it in if that is wrong."
                );
            }

            return value ?? 0;
        }
    }
}
