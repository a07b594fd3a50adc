using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Explanations;

/// <summary>A scheme with one thing changed, to find out what stands in the way of a design.</summary>
internal static class Relaxations
{
    /// <summary>
    /// Prices cannot affect whether there is a design, and without them every curve is a single piece.
    /// </summary>
    public static Scheme WithoutPrices(this Scheme scheme) =>
        scheme with
        {
            Catalogue = [.. scheme.Catalogue.Select(size => size with { CostRsPerM = 0 })],
            PressureBreaks = [.. scheme.PressureBreaks.Select(kind => kind with { CostRs = 0 })],
            Tanks = scheme.TanksInUse() is { } tanks ? WithoutPrices(tanks) : null,
            Pumps = scheme.PumpsInUse() is { } pumps
                ? pumps with
                {
                    CapitalCostRsPerKw = 0,
                    StationCostRs = 0,
                    TariffRsPerKwh = 0,
                }
                : null,
        };

    public static Scheme WithoutRatings(this Scheme scheme) =>
        scheme with
        {
            Catalogue = [.. scheme.Catalogue.Select(size => size with { RatingM = null })],
            Links = [.. scheme.Links.Select(link => link with { ExistingRatingM = null })],
            Pumps = scheme.PumpsInUse() is { } pumps ? pumps with { DrawFromSump = scheme.PumpsDrawFromSumps() } : null,
        };

    public static Scheme FromHead(this Scheme scheme, double headM) =>
        scheme with
        {
            Source = scheme.Source with { HeadM = headM },
        };

    private static TankSettings WithoutPrices(TankSettings tanks) =>
        tanks with
        {
            HeightCostRsPerM = 0,
            Costs = [.. tanks.Costs.Select(row => row with { BaseCostRs = 0, UnitCostRsPerL = 0 })],
            Models = [.. tanks.Models.Select(model => model with { CostRs = 0 })],
        };
}
