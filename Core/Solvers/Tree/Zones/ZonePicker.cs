namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>
/// Picks the branches that a node's tank feeds, given what each costs when primary and when fed: the subset for which
/// the tank and the branches together cost least.
/// </summary>
internal sealed class ZonePicker(ZoneSearch search)
{
    // Up to here, trying every subset beats sorting and bounding.
    private const int MostToEnumerate = 6;

    private readonly double[] tankCostsRs = new double[1 << MostToEnumerate];
    private readonly double[] sums = new double[1 << MostToEnumerate];

    // The least and the most that feeding each branch can add to the tank's price, whatever else is fed.
    private readonly (double LeastRs, double MostRs)[] margins = new (double, double)[MostToEnumerate];
    private double ownDemandLps;

    public void Begin(TankPrices prices, double ownLps, ReadOnlySpan<Offer> branches)
    {
        ownDemandLps = ownLps;
        search.Begin(prices);
        if (branches.Length <= MostToEnumerate)
        {
            sums[0] = ownLps;
            tankCostsRs[0] = prices.CostRs(ownLps);
            for (var subset = 1; subset < 1 << branches.Length; subset++)
            {
                sums[subset] = sums[subset & (subset - 1)] + branches[int.TrailingZeroCount(subset)].DemandLps;
                tankCostsRs[subset] = prices.CostRs(sums[subset]);
            }

            for (var index = 0; index < branches.Length; index++)
            {
                margins[index] = MarginsOf(1 << index, 1 << branches.Length);
            }
        }
    }

    /// <summary>Sets <see cref="Offer.IsFed"/> on each branch.</summary>
    /// <returns>The tank's price, before any cost of height; infinite if no subset will do.</returns>
    public double Pick(Span<Offer> branches)
    {
        if (branches.Length > MostToEnumerate)
        {
            return search.Pick(ownDemandLps, branches);
        }

        var (forced, free) = (0, 0);
        for (var index = 0; index < branches.Length; index++)
        {
            var mayStay = branches[index].PrimaryRs < double.PositiveInfinity;
            var mayBeFed = branches[index].FedRs < double.PositiveInfinity;
            if (!mayStay && !mayBeFed)
            {
                return double.PositiveInfinity;
            }

            // Most branches are clearly better one way, and need not be tried both.
            var savingRs = branches[index].PrimaryRs - branches[index].FedRs;
            var isForced = !mayStay || savingRs > margins[index].MostRs;
            forced |= isForced ? 1 << index : 0;
            free |= !isForced && savingRs > margins[index].LeastRs ? 1 << index : 0;
        }

        // (subset - free) & free counts upwards through the subsets of the free branches.
        sums[0] = 0;
        var (best, bestRs) = (0, tankCostsRs[forced]);
        for (var subset = -free & free; subset != 0; subset = (subset - free) & free)
        {
            ref var added = ref branches[int.TrailingZeroCount(subset)];
            sums[subset] = sums[subset & (subset - 1)] + (added.FedRs - added.PrimaryRs);
            var costRs = sums[subset] + tankCostsRs[forced | subset];
            if (costRs < bestRs)
            {
                (best, bestRs) = (subset, costRs);
            }
        }

        for (var index = 0; index < branches.Length; index++)
        {
            branches[index].IsFed = ((forced | best) & (1 << index)) != 0;
        }

        return tankCostsRs[forced | best];
    }

    private (double LeastRs, double MostRs) MarginsOf(int branch, int subsets)
    {
        var (leastRs, mostRs) = (double.PositiveInfinity, double.NegativeInfinity);
        for (var subset = branch; subset < subsets; subset = (subset + 1) | branch)
        {
            // Where neither tank can be built the difference is not a number, and neither comparison holds.
            var addedRs = tankCostsRs[subset] - tankCostsRs[subset ^ branch];
            leastRs = addedRs < leastRs ? addedRs : leastRs;
            mostRs = addedRs > mostRs ? addedRs : mostRs;
        }

        return (leastRs, mostRs);
    }
}

/// <summary>One branch's costs at one head. A cost is infinite where the branch has no design in that role.</summary>
internal struct Offer
{
    public double DemandLps;
    public double PrimaryRs;
    public double FedRs;
    public bool IsFed;
}
