using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Infrastructure.Formats.Terrain;

namespace WaterOpt.Infrastructure.Formats;

/// <summary>
/// Takes a draft through its norms, the prices that it lacks and the terrain, to the scheme that is validated.
/// </summary>
internal static class SchemeCompletion
{
    public static SchemeDraft Complete(SchemeDraft draft, SchemeCompanions companions, ReadContext context)
    {
        if (draft.Scheme is not null && companions.Norms is { } norms)
        {
            draft = WithNorms(draft, Deferring(norms, draft), companions, context);
        }

        if (draft.Scheme is not null && companions.Rates is { } rates)
        {
            draft = WithRates(draft, draft.Scheme, rates);
        }

        if (draft.Scheme is not null && context.ErrorCount == 0 && companions.OpenTerrain is { } openTerrain)
        {
            draft = draft with { Scheme = TerrainLevels.Apply(draft.Scheme, openTerrain, context) };
        }

        if (draft is { Scheme: { } scheme, Finish: { } finish })
        {
            // After an error levels are still missing, and validation would only say so again.
            var finished = context.ErrorCount == 0 ? finish(scheme) : null;
            draft = draft with { Scheme = context.ErrorCount == 0 ? finished : null };
        }

        return draft;
    }

    private static SchemeDraft WithNorms(
        SchemeDraft draft,
        Norms norms,
        SchemeCompanions companions,
        ReadContext context
    )
    {
        var (scheme, changes, diagnostics) = norms.Apply(draft.Scheme!, companions.Rates, companions.NormsPath);
        context.Add(diagnostics);
        return draft with
        {
            Scheme = scheme,
            NormsChanges = changes,
            Locate = place =>
            {
                if (NormsPlaces.Locate(norms, place) is { } inNorms)
                {
                    return $"{companions.NormsPath}, {inNorms}";
                }

                return NormsPlaces.HasMoved(norms, place) ? null : draft.Locate(place);
            },
            WasReported = place => NormsPlaces.Locate(norms, place) is null && draft.WasReported(place),
        };
    }

    /// <summary>
    /// What a file switches off in so many words stays off, unless the norms switch it on in so many words.
    /// A map keeps the head that it gives.
    /// </summary>
    private static Norms Deferring(Norms norms, SchemeDraft draft)
    {
        var set = norms.Set.DeepClone().AsObject();
        foreach (var block in draft.SwitchedOff)
        {
            set[block]?.AsObject().TryAdd("enabled", false);
        }

        if (draft.HasOwnHead)
        {
            set["source"]?.AsObject().Remove("headM");
        }

        return norms with
        {
            Set = set,
        };
    }

    private static SchemeDraft WithRates(SchemeDraft draft, Scheme own, Core.Studies.Rates rates) =>
        draft with
        {
            Scheme = rates.FillGaps(own),
            Locate = place => IsFromRates(own, place) ? "the rates" : draft.Locate(place),
        };

    private static bool IsFromRates(Scheme own, SchemePlace place) =>
        place.Part switch
        {
            SchemePart.PipeSize => own.Catalogue.Count == 0,
            SchemePart.TankCostRow or SchemePart.TankModel => own.Tanks is { Costs.Count: 0, Models.Count: 0 },
            _ => false,
        };
}
