using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>One stretch's pipes and what they cost. Without profiles and ratings, a stretch is a whole link.</summary>
internal sealed class StretchPipes
{
    private readonly List<PipeOffer>[] offersByRole;
    private readonly double shareOfLink;

    /// <param name="offersByRole">Empty for a role that it cannot take.</param>
    /// <param name="primary">1 if the link is primary (f).</param>
    public StretchPipes(
        LinearModel model,
        IlpProblem problem,
        IPipeLengths family,
        (int Link, int Index) place,
        List<PipeOffer>[] offersByRole,
        Linear primary
    )
    {
        this.offersByRole = offersByRole;
        var cut = problem.Cut(place.Link);
        Number = problem.StretchNumber(place.Link, place.Index);
        Stretch = cut.Stretches[place.Index];
        shareOfLink = Stretch.LengthM / problem.Network[place.Link].LengthM;
        var options = new PipeOptions(Allowed(LinkRole.Primary), Allowed(LinkRole.Secondary), cut.IsOneSize);
        Shares = family.Add(model, Number, options, primary);
        foreach (var offer in offersByRole.SelectMany(offers => offers).DistinctBy(offer => offer.Option))
        {
            model.Charge(shareOfLink * offer.CostRs * Shares.Total(offer.Option));
        }

        bool[] Allowed(LinkRole role)
        {
            var allowed = new bool[problem.OptionCount];
            offersByRole[(int)role].ForEach(offer => allowed[offer.Option] = true);
            return allowed;
        }
    }

    /// <summary>The number in the names of its variables.</summary>
    public int Number { get; }

    public Stretch Stretch { get; }

    public PipeShares Shares { get; }

    /// <summary>Every offer in every role, with the share of the stretch that is laid so.</summary>
    public IEnumerable<(PipeOffer Offer, Linear Share)> Laid =>
        from role in IlpProblem.Roles
        from offer in offersByRole[(int)role]
        select (offer, Shares.In(role)[offer.Option]);

    /// <summary>The stretch's friction (hl), by (32) or (38).</summary>
    /// <param name="ignoredM">An option that loses less over the whole link counts as losing nothing.</param>
    public Linear AddFriction(LinearModel model, double ignoredM)
    {
        var counted = Laid.Where(laid => laid.Offer.FrictionM >= ignoredM).ToList();
        var mostM = shareOfLink * counted.Select(laid => laid.Offer.FrictionM).DefaultIfEmpty().Max();
        var frictionM = model.Continuous(new("hl", Number), 0, mostM);
        var parts = counted.Select(laid => shareOfLink * laid.Offer.FrictionM * laid.Share);
        model.Require(new("c4", Number), frictionM.Is(Linear.Sum(parts)));
        return frictionM;
    }
}
