using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>The tanks that can be built: one kind with a cost table, or one for each height of standard tank.</summary>
internal sealed class TankKinds
{
    public TankKinds(TankSettings settings)
    {
        Settings = settings;
        AreStandard = settings.Models.Count > 0;
        LowestFirst = AreStandard ? StandardKinds(settings) : [TableKind(settings)];
        MostServedLps = LowestFirst.Max(kind => kind.Prices.MostServedLps);
    }

    public TankSettings Settings { get; }

    public bool AreStandard { get; }

    public TankKind[] LowestFirst { get; }

    public double MostServedLps { get; }

    /// <summary>The head that a node needs above its tank's outlet.</summary>
    public double FillingM(in NetworkNode site) => Settings.FillingHeadM(site.MinPressureM);

    /// <summary>The outlet levels that a kind can have at a node.</summary>
    public HeadRange LevelsAt(in NetworkNode site, TankKind kind)
    {
        var leastHeightM = double.MaxNative(
            kind.LeastHeightM,
            Settings.LeastHeightM(site.DemandLps, site.MinPressureM)
        );
        return new HeadRange(site.ElevationM + leastHeightM, site.ElevationM + kind.MostHeightM);
    }

    /// <summary>From the lowest outlet of any kind to the highest.</summary>
    public HeadRange LevelsAt(in NetworkNode site)
    {
        var levels = HeadRange.Empty;
        foreach (var kind in LowestFirst)
        {
            levels = levels.Including(LevelsAt(site, kind));
        }

        return levels;
    }

    private static TankKind TableKind(TankSettings settings) =>
        new(settings.MinHeightM, settings.MaxHeightM, settings.HeightCostRsPerM, TankPrices.OfTable(settings));

    private static TankKind[] StandardKinds(TankSettings settings) =>
        [
            .. settings
                .Models.GroupBy(model => model.HeightM)
                .OrderBy(models => models.Key)
                .Select(models => new TankKind(models.Key, models.Key, 0, TankPrices.OfModels(settings, models))),
        ];
}

internal sealed record TankKind(double LeastHeightM, double MostHeightM, double HeightCostRsPerM, TankPrices Prices);

/// <summary>A tank worth trying: it stands as high in a range of outlet levels as the head allows.</summary>
internal readonly record struct TankLevel(HeadRange Levels, TankKind Kind)
{
    /// <summary>What its height costs, against the head at its node, on top of a price.</summary>
    public void CostAgainstHead(double groundM, double fillingM, double priceRs, CurveBuffer result)
    {
        var rateRsPerM = Kind.HeightCostRsPerM;
        var lowest = new Piece(
            Levels.LeastM + fillingM,
            priceRs + ((Levels.LeastM - groundM) * rateRsPerM),
            rateRsPerM
        );
        result.Clear();
        result.Add(lowest);
        result.Append(lowest.From(Levels.MostM + fillingM) with { SlopeRsPerM = 0 });
    }
}
