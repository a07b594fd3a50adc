using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

internal static class PumpBlock
{
    public static PumpSettings? Read(JalTantraFile file, Scheme scheme)
    {
        using var block = new SwitchedBlock(file, Settings.PumpsEnabled, "pumps", file.FixedPumps.Count > 0);
        if (block.IsEmpty)
        {
            return null;
        }

        var values = file.Values;
        var pumps = new PumpSettings
        {
            Enabled = block.IsOn,
            MinPowerKw = block.Required(values, Settings.MinPower),
            EfficiencyPercent = block.Required(values, Settings.Efficiency),
            CapitalCostRsPerKw = block.Required(values, Settings.CapitalCost),
            TariffRsPerKwh = block.Required(values, Settings.Tariff),
            LifetimeYears = LifetimeYears(file, block),
            DiscountRatePercent = block.Number(values, Settings.Discount) ?? 0,
            InflationRatePercent = block.Number(values, Settings.Inflation) ?? 0,
            ForbiddenOn = file.IdLists.Read(
                file,
                Settings.PumpsForbidden,
                scheme.Links.Select(link => new IdLists.Named(link.Id)),
                block.IsOn
            ),
            Fixed =
            [
                .. file.FixedPumps.Select(row => new FixedPump
                {
                    Link = row.Id(Tables.PumpPipe),
                    PowerKw = block.Required(row, Tables.PumpPower),
                }),
            ],
        };
        RecordBinder.Fill(file, pumps, SchemePart.Pumps);
        return block.Number(values, Settings.MaxPower) is { } maxPowerKw and not 0
            ? pumps with
            {
                MaxPowerKw = maxPowerKw,
            }
            : pumps;
    }

    private static int LifetimeYears(JalTantraFile file, SwitchedBlock block)
    {
        var years = block.Required(file.Values, Settings.Lifetime);
        if (double.IsInteger(years) && Math.Abs(years) <= int.MaxValue)
        {
            return (int)years;
        }

        if (!double.IsNaN(years))
        {
            file.Context.ReportUnreadable(
                file.Values[Settings.Lifetime],
                file.NameOf(Settings.Lifetime),
                "a whole number of years"
            );
            file.Values.MarkReported(Settings.Lifetime);
        }

        return 0;
    }
}
