namespace WaterOpt.Core.Solvers.Tree.Zones;

/// <summary>
/// Picks a zone among many branches. Within one row of the tank table this is a knapsack, and branches rank the same in
/// every row: by the extra cost of feeding them, per litre. With a concave table the best zone is a leading run of that
/// ranking, and the bound proves it at once. With caps, gaps or jumps, branch and bound finds the rest.
/// </summary>
internal sealed class ZoneSearch(Deadline deadline, long stepBudget)
{
    private Item[] items = [];
    private (double DemandLps, double ExtraRs)[] runningSums = [];
    private (int Item, double DemandLps, double ExtraRs)[] taken = [];
    private TankPrices prices = TankPrices.None;
    private int count;
    private long steps;
    private double bestRs;
    private double bestServedLps;
    private double noiseRs;

    /// <summary>Renews the budget of steps.</summary>
    public void Begin(TankPrices tankPrices) => (prices, steps) = (tankPrices, 0);

    /// <inheritdoc cref="ZonePicker.Pick"/>
    /// <exception cref="SearchTooLargeException">The budget has run out.</exception>
    public double Pick(double ownDemandLps, Span<Offer> branches)
    {
        deadline.Check();
        if (!Rank(ownDemandLps, branches))
        {
            return double.PositiveInfinity;
        }

        (bestRs, var bestRun) = (double.PositiveInfinity, 0);
        for (var run = 0; run <= count; run++)
        {
            var costRs = runningSums[run].ExtraRs + prices.CostRs(runningSums[run].DemandLps);
            if (costRs < bestRs)
            {
                (bestRs, bestRun) = (costRs, run);
            }
        }

        bestServedLps = runningSums[bestRun].DemandLps;
        for (var rank = 0; rank < bestRun; rank++)
        {
            branches[items[rank].Branch].IsFed = true;
        }

        foreach (var row in prices.Rows)
        {
            SearchRow(row, branches);
        }

        return prices.CostRs(bestServedLps);
    }

    /// <returns>False if some branch has no design in either role.</returns>
    private bool Rank(double servedLps, Span<Offer> branches)
    {
        if (items.Length < branches.Length)
        {
            items = new Item[branches.Length];
            runningSums = new (double, double)[branches.Length + 1];
            taken = new (int, double, double)[branches.Length];
        }

        (count, noiseRs) = (0, 0);
        for (var index = 0; index < branches.Length; index++)
        {
            ref var branch = ref branches[index];
            branch.IsFed = branch.PrimaryRs == double.PositiveInfinity;
            servedLps += branch.IsFed ? branch.DemandLps : 0;
            noiseRs += 1e-13 * Math.Abs(branch.IsFed ? branch.FedRs : branch.PrimaryRs);
            if (!branch.IsFed && branch.FedRs < double.PositiveInfinity)
            {
                var extraRs = branch.FedRs - branch.PrimaryRs;
                items[count++] = new Item(extraRs / branch.DemandLps, branch.DemandLps, extraRs, index);
            }
        }

        items.AsSpan(0, count).Sort();
        runningSums[0] = (servedLps, 0);
        for (var rank = 0; rank < count; rank++)
        {
            runningSums[rank + 1] = (
                runningSums[rank].DemandLps + items[rank].DemandLps,
                runningSums[rank].ExtraRs + items[rank].ExtraRs
            );
        }

        return noiseRs < double.PositiveInfinity;
    }

    /// <summary>Depth first, feeding each branch before trying without it.</summary>
    private void SearchRow(TankPrices.Row row, Span<Offer> branches)
    {
        var worthFeeding = 0;
        while (worthFeeding < count && items[worthFeeding].ExtraRsPerLps + row.SlopeRsPerLps < 0)
        {
            worthFeeding++;
        }

        var (depth, next, servedLps, extraRs) = (0, 0, runningSums[0].DemandLps, 0.0);
        while (true)
        {
            if (next < count && Bound(row, worthFeeding, next, servedLps, extraRs) < bestRs - noiseRs)
            {
                CountStep();
                taken[depth++] = (next, servedLps, extraRs);
                (servedLps, extraRs) = (servedLps + items[next].DemandLps, extraRs + items[next].ExtraRs);
                next++;
                if (servedLps >= row.LeastLps && servedLps <= row.MostLps && extraRs + row.CostRs(servedLps) < bestRs)
                {
                    (bestRs, bestServedLps) = (extraRs + row.CostRs(servedLps), servedLps);
                    MarkTaken(depth, branches);
                }
            }
            else if (depth > 0)
            {
                // Feeding the twin of a branch just left out would only repeat what has been tried.
                (next, servedLps, extraRs) = taken[--depth];
                do
                {
                    next++;
                } while (next < count && items[next].IsTwinOf(items[next - 1]));
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>The least cost in this row if the branches from the next one on could be fed in part.</summary>
    private double Bound(TankPrices.Row row, int worthFeeding, int next, double servedLps, double extraRs)
    {
        var offsetLps = servedLps - runningSums[next].DemandLps;
        if (servedLps > row.MostLps || runningSums[count].DemandLps + offsetLps < row.LeastLps)
        {
            return double.PositiveInfinity;
        }

        var targetLps = Math.Clamp(
            runningSums[Math.Max(next, worthFeeding)].DemandLps + offsetLps,
            row.LeastLps,
            Math.Max(row.LeastLps, row.MostLps)
        );
        var (low, high) = (next, count - 1);
        while (low < high)
        {
            var middle = (low + high + 1) >>> 1;
            (low, high) = runningSums[middle].DemandLps + offsetLps <= targetLps ? (middle, high) : (low, middle - 1);
        }

        var partRs = items[low].ExtraRsPerLps * (targetLps - offsetLps - runningSums[low].DemandLps);
        return extraRs + runningSums[low].ExtraRs - runningSums[next].ExtraRs + partRs + row.CostRs(targetLps);
    }

    private void MarkTaken(int depth, Span<Offer> branches)
    {
        foreach (var item in items.AsSpan(0, count))
        {
            branches[item.Branch].IsFed = false;
        }

        foreach (var (item, _, _) in taken.AsSpan(0, depth))
        {
            branches[items[item].Branch].IsFed = true;
        }
    }

    private void CountStep()
    {
        if (++steps % 65_536 == 0)
        {
            deadline.Check();
        }

        if (steps > stepBudget)
        {
            throw new SearchTooLargeException();
        }
    }

    private readonly record struct Item(double ExtraRsPerLps, double DemandLps, double ExtraRs, int Branch)
        : IComparable<Item>
    {
        public bool IsTwinOf(Item other) => DemandLps == other.DemandLps && ExtraRs == other.ExtraRs;

        public int CompareTo(Item other)
        {
            if (ExtraRsPerLps != other.ExtraRsPerLps)
            {
                return ExtraRsPerLps < other.ExtraRsPerLps ? -1 : 1;
            }

            return DemandLps != other.DemandLps ? other.DemandLps.CompareTo(DemandLps) : Branch - other.Branch;
        }
    }
}

/// <summary>A junction has too many nearly equal zones for the tree solver to tell apart.</summary>
internal sealed class SearchTooLargeException : Exception;
