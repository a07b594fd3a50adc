using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Lets a stretch use only pipes that stand its zone level. The highest levels that its pipes stand make a ladder, and
/// each rung has a binary (u): 1 if the zone level is no higher.
/// </summary>
internal static class PressureClasses
{
    /// <returns>The rungs, lowest first.</returns>
    public static List<(double LevelM, Linear IsBelow)> Add(LinearModel model, StretchPipes pipes, Zone zone)
    {
        var groundM = pipes.Stretch.LowestGroundM;
        var laid = pipes.Laid.ToList();
        var limitsM = laid.SelectMany(each => new[] { each.Offer.MostStaticM, each.Offer.MostPumpedM })
            .Where(double.IsFinite)
            .Distinct()
            .Order();

        var rungs = new List<(double LevelM, Linear IsBelow)>();
        foreach (var (rung, limitM) in limitsM.Index())
        {
            Linear isBelow = 0;
            if (groundM + limitM >= zone.LeastM - HeadBounds.DoubtM)
            {
                isBelow = model.Binary(new("u", pipes.Number, rung));
                model.Require(new("ladder", pipes.Number, rung), rungs.LastOrDefault().IsBelow <= isBelow);
                rungs.Add((groundM + limitM, isBelow));
            }

            if (laid.Exists(each => each.Offer.MostStaticM == limitM))
            {
                model.Require(
                    new("class", pipes.Number, rung),
                    ShareOf(offer => offer.MostStaticM <= limitM) <= isBelow
                );
            }

            if (laid.Exists(each => each.Offer.MostPumpedM == limitM && each.Offer.MostStaticM > limitM))
            {
                var weak = ShareOf(offer => offer.MostPumpedM <= limitM);
                model.Require(new("hammer", pipes.Number, rung), weak <= isBelow + 1 - zone.Pumped);
            }
        }

        Linear highestM = zone.MostM;
        for (var rung = 0; rung < rungs.Count; rung++)
        {
            var nextM = rung + 1 < rungs.Count ? rungs[rung + 1].LevelM : zone.MostM;
            highestM -= (nextM - rungs[rung].LevelM) * rungs[rung].IsBelow;
        }

        model.Require(new("rated", pipes.Number), zone.LevelM <= highestM);
        return rungs;

        Linear ShareOf(Func<PipeOffer, bool> isCounted) =>
            Linear.Sum(laid.Where(each => isCounted(each.Offer)).Select(each => each.Share));
    }
}
