using WaterOpt.Core.Hydraulics;

namespace WaterOpt.Core.Solvers.Routes;

/// <summary>
/// A guess at what a link costs for the demand that it carries, with every pipe losing head at one rate. It is
/// thousands of times quicker than a design, and only ever decides what is tried first.
/// </summary>
internal sealed class PipeEstimate
{
    // Sums and differences of demands leave this much where there is none.
    private const double NoDemandLps = 1e-9;

    private readonly RouteGraph graph;
    private readonly double[] newLengthsM;
    private readonly double[] demandsLps;
    private readonly double[] pricesRsPerM;

    public PipeEstimate(RouteGraph graph, double headlossMPerKm)
    {
        var scheme = graph.Scheme;
        this.graph = graph;
        newLengthsM = [.. scheme.Links.Select(link => link.ExistingDiameterMm is null ? link.LengthM : 0)];
        var useful = new List<(double DemandLps, double PriceRsPerM)>();
        foreach (var size in scheme.Catalogue.OrderBy(size => size.CostRsPerM))
        {
            var conveyance = Formulas.Conveyance(size.DiameterMm, size.Roughness ?? scheme.DefaultRoughness);
            var atUnitDemandMPerM = Formulas.HeadlossMPerM(Formulas.DesignFlowLps(1, scheme.SupplyHours), conveyance);
            var demandLps = Math.Pow(headlossMPerKm / 1000 / atUnitDemandMPerM, 1 / Formulas.FlowExponent);
            if (useful.Count == 0 || demandLps > useful[^1].DemandLps)
            {
                useful.Add((demandLps, size.CostRsPerM));
            }
        }

        demandsLps = [.. useful.Select(size => size.DemandLps).DefaultIfEmpty(1)];
        pricesRsPerM = [.. useful.Select(size => size.PriceRsPerM).DefaultIfEmpty()];
    }

    public double CostRs(int link, double demandLps) =>
        demandLps < NoDemandLps && graph.IsOptional(link) ? 0 : newLengthsM[link] * PriceRsPerM(demandLps);

    private double PriceRsPerM(double demandLps)
    {
        var size = 0;
        while (size < demandsLps.Length && demandsLps[size] < demandLps)
        {
            size++;
        }

        if (size == 0)
        {
            return pricesRsPerM[0];
        }

        if (size == demandsLps.Length)
        {
            return pricesRsPerM[^1] * demandLps / demandsLps[^1];
        }

        var share = (demandLps - demandsLps[size - 1]) / (demandsLps[size] - demandsLps[size - 1]);
        return double.Lerp(pricesRsPerM[size - 1], pricesRsPerM[size], share);
    }
}
