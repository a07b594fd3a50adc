using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>
/// Tells another way of doing a job from another job. Only the means may differ: where tanks, pumps and breaks may
/// stand, which sizes and models are on offer, and which routes are used. Any other difference, of demand, hours,
/// limits, ground, sources, safety or price, makes another duty; and so does a setting that is not named here.
/// </summary>
public static class Duty
{
    /// <param name="other">Null, for a variant that was refused, is never the same.</param>
    public static bool IsSame(Scheme scheme, Scheme? other)
    {
        if (other is null || ReferenceEquals(scheme, other))
        {
            return other is not null;
        }

        return WithMeansOf(scheme, other) == scheme
            && scheme.IsRated() == other.IsRated()
            && SameSources(scheme, other)
            && SameNodes(scheme, other)
            && SameRoutes(scheme, other)
            && SameOffers(scheme, other)
            && SameTanks(scheme.TanksInUse(), other.TanksInUse())
            && SamePumps(scheme, other);
    }

    /// <summary>The other scheme, less all that is free to differ or is compared part by part.</summary>
    private static Scheme WithMeansOf(Scheme scheme, Scheme other) =>
        other with
        {
            Name = scheme.Name,
            Organization = scheme.Organization,
            Source = scheme.Source,
            OtherSources = scheme.OtherSources,
            Nodes = scheme.Nodes,
            Links = scheme.Links,
            Valves = scheme.Valves,
            Catalogue = scheme.Catalogue,
            PressureBreaks = scheme.PressureBreaks,
            Tanks = scheme.Tanks,
            Pumps = scheme.Pumps,
            Pipework = other.Pipework with
            {
                OneSizePerLink = scheme.Pipework.OneSizePerLink,
                ClassStepM = scheme.Pipework.ClassStepM,
                ExistingPipes = scheme.Pipework.ExistingPipes,
                Routes = scheme.Pipework.Routes,
            },

            // These are reported against, and change no design.
            Limits = other.Limits with
            {
                MaxPipePressureM = scheme.Limits.MaxPipePressureM,
            },
            PerCapita = other.PerCapita with { MaxCapitalCostRs = scheme.PerCapita.MaxCapitalCostRs },
            Sanction = scheme.Sanction,
            Estimate = scheme.Estimate,
        };

    private static bool SameSources(Scheme scheme, Scheme other)
    {
        return Levels(scheme).SetEquals(Levels(other));

        static HashSet<(string, double, double)> Levels(Scheme of) =>
            [.. of.OtherSources.Prepend(of.Source).Select(source => (source.Id, source.ElevationM, source.HeadM))];
    }

    /// <summary>A junction may come or go with a route, but no village.</summary>
    private static bool SameNodes(Scheme scheme, Scheme other)
    {
        if (ReferenceEquals(scheme.Nodes, other.Nodes))
        {
            return true;
        }

        return Villages(scheme).SetEquals(Villages(other))
            && CommonItemsAgree(
                scheme.Nodes,
                other.Nodes,
                node => node.Id,
                (ours, theirs) => Needs(scheme, ours) == Needs(other, theirs)
            );

        static HashSet<string> Villages(Scheme of) =>
            [.. of.Nodes.Where(node => of.DemandLps(node) > 0).Select(node => node.Id)];
        static (double, double, double) Needs(Scheme of, Node node) =>
            (of.DemandLps(node), of.MinPressureM(node), node.ElevationM);
    }

    /// <summary>Routes may come and go, but one that stays keeps its length, its ground and its valve.</summary>
    private static bool SameRoutes(Scheme scheme, Scheme other)
    {
        var ourValves = scheme.Valves.ToLookup(valve => valve.Link);
        var theirValves = other.Valves.ToLookup(valve => valve.Link);
        return CommonItemsAgree(scheme.Links, other.Links, link => (link.Id, link.From, link.To), Agree);

        bool Agree(Link ours, Link theirs)
        {
            // Doing without an existing pipe is a choice. Finding one, or another one, is a different site.
            var keepsOrDrops = theirs.ExistingDiameterMm is null || Existing(ours) == Existing(theirs);
            return keepsOrDrops
                && ours.LengthM == theirs.LengthM
                && (ours.Profile ?? []).SequenceEqual(theirs.Profile ?? [])
                && ourValves[ours.Id].SequenceEqual(theirValves[theirs.Id]);
        }

        static (double?, double?, double?) Existing(Link link) =>
            (link.ExistingDiameterMm, link.ExistingRoughness, link.ExistingRatingM);
    }

    /// <summary>Sizes and breaks may come and go, but one that stays keeps its price and its strength.</summary>
    private static bool SameOffers(Scheme scheme, Scheme other) =>
        CommonItemsAgree(
            scheme.Catalogue,
            other.Catalogue,
            size => (size.Name, size.DiameterMm),
            (ours, theirs) => ours == theirs
        )
        && CommonItemsAgree(
            scheme.PressureBreaks,
            other.PressureBreaks,
            kind => kind.Name,
            (ours, theirs) => ours == theirs
        );

    /// <summary>A scheme without tanks stores nothing and supplies in other hours, so it does another job.</summary>
    private static bool SameTanks(TankSettings? ours, TankSettings? theirs)
    {
        if (ours is null || theirs is null)
        {
            return ours == theirs;
        }

        var withOurMeans = theirs with
        {
            Placement = ours.Placement,
            RequiredAt = ours.RequiredAt,
            ForbiddenAt = ours.ForbiddenAt,
            AllowAtZeroDemandNodes = ours.AllowAtZeroDemandNodes,
            MaxHeightM = ours.MaxHeightM,
            Costs = ours.Costs,
            Models = ours.Models,
        };
        return withOurMeans == ours
            && ours.Costs.SequenceEqual(theirs.Costs)
            && (ours.Models.Count > 0) == (theirs.Models.Count > 0)
            && CommonItemsAgree(
                ours.Models,
                theirs.Models,
                model => (model.CapacityL, model.HeightM),
                (our, their) => our == their
            );
    }

    private static bool SamePumps(Scheme scheme, Scheme other)
    {
        if (scheme.PumpsInUse() is not { } ours || other.PumpsInUse() is not { } theirs)
        {
            return true;
        }

        var withOurMeans = theirs with
        {
            ForbiddenOn = ours.ForbiddenOn,
            Fixed = ours.Fixed,
            AllowOnSecondary = ours.AllowOnSecondary,
            MinPowerKw = ours.MinPowerKw,
            MaxPowerKw = ours.MaxPowerKw,
            DrawFromSump = ours.DrawFromSump,
        };
        return withOurMeans == ours && scheme.PumpsDrawFromSumps() == other.PumpsDrawFromSumps();
    }

    private static bool CommonItemsAgree<T, TKey>(
        IReadOnlyList<T> ours,
        IReadOnlyList<T> theirs,
        Func<T, TKey> keyOf,
        Func<T, T, bool> agree
    )
    {
        var known = ours.ToLookup(keyOf);
        return theirs.All(their => !known.Contains(keyOf(their)) || known[keyOf(their)].Any(our => agree(our, their)));
    }
}
