using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers;

/// <summary>What pumping takes and costs, as every solver counts it. The verifier works out its own.</summary>
internal sealed class PumpPrices(Scheme scheme, HeadlossTables tables)
{
    private readonly double efficiencyPercent = scheme.PumpsInUse()?.EfficiencyPercent ?? 100;
    private readonly double primaryRsPerKw = LifetimeRsPerKw(scheme, LinkRole.Primary);
    private readonly double secondaryRsPerKw = LifetimeRsPerKw(scheme, LinkRole.Secondary);

    /// <summary>The power that each metre of lift takes.</summary>
    public double KwPerM(int link, LinkRole role) => Formulas.PumpKwPerM(tables.FlowLps(link, role), efficiencyPercent);

    public double LiftM(int link, LinkRole role, double powerKw) => powerKw > 0 ? powerKw / KwPerM(link, role) : 0;

    /// <summary>Capital and discounted energy together; 0 with pumps off.</summary>
    public double RsPerKw(LinkRole role) => role == LinkRole.Primary ? primaryRsPerKw : secondaryRsPerKw;

    private static double LifetimeRsPerKw(Scheme scheme, LinkRole role) =>
        scheme.PumpsInUse()?.LifetimeCostRsPerKw(scheme.SupplyHoursOf(role)) ?? 0;
}
