namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>
/// One option of the headloss tables, for a link in one role. Cost and friction are the whole link's.
/// </summary>
/// <param name="MostStaticM">The static pressure that it stands; infinite if that sets no limit.</param>
/// <param name="MostPumpedM">The same below a pump, where it must stand the surge too.</param>
internal readonly record struct PipeOffer(
    int Option,
    double CostRs,
    double FrictionM,
    double MostStaticM,
    double MostPumpedM
)
{
    /// <summary>The offers worth having, cheapest first: each loses or stands better than every cheaper one.</summary>
    public static List<PipeOffer> Useful(IEnumerable<PipeOffer> offers)
    {
        var useful = new List<PipeOffer>();
        foreach (var offer in offers.OrderBy(offer => (offer.CostRs, offer.FrictionM)))
        {
            if (!useful.Exists(cheaper => cheaper.ServesAsWellAs(offer)))
            {
                useful.Add(offer);
            }
        }

        return useful;
    }

    private bool ServesAsWellAs(PipeOffer other) =>
        FrictionM <= other.FrictionM && MostStaticM >= other.MostStaticM && MostPumpedM >= other.MostPumpedM;
}
