using WaterOpt.Core.Designs;
using WaterOpt.Infrastructure.Reports.Pages.Markup;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>What one kind of work costs, as a bar and its key show it.</summary>
internal sealed record CostPart(string Name, string Style, double Rupees)
{
    public Html Swatch => $"""<i class="swatch {Style}"></i>{Name}""";

    /// <summary>Those that cost anything.</summary>
    public static IEnumerable<CostPart> Of(CostBreakdown cost)
    {
        CostPart[] parts =
        [
            new("Pipes", "pipes", cost.PipesRs),
            new("Pressure breaks", "breaks", cost.PressureBreaksRs),
            new("Tanks", "tanks", cost.TanksRs),
            new("Pumps", "pumps", cost.PumpCapitalRs),
            new("Lifetime energy", "energy", cost.PumpEnergyRs),
        ];
        return parts.Where(part => part.Rupees > 0);
    }

    /// <param name="fullBarRs">The cost that fills the bar.</param>
    public static Html Bar(CostBreakdown cost, double fullBarRs) =>
        $"""<div class="bar">{Html.Each(Of(cost), part => part.Share(fullBarRs))}</div>""";

    private Html Share(double fullBarRs)
    {
        var percent = Math.Round(100 * Rupees / fullBarRs, 2);
        return $"""<i class="{Style}" style="width:{percent}%" title="{Name}: {Figures.Rupees(Rupees)}"></i>""";
    }
}
