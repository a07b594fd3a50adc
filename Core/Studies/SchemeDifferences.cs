using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using static WaterOpt.Core.Studies.DifferenceWords;

namespace WaterOpt.Core.Studies;

/// <summary>What differs between two schemes in anything that bears on the design or its papers, in words.</summary>
public static class SchemeDifferences
{
    private const int MostLines = 12;

    public static IReadOnlyList<string> Between(Scheme before, Scheme after)
    {
        var lines = All(before, after);
        return lines.Count <= MostLines
            ? lines
            : [.. lines.Take(MostLines), InvariantText.Of($"And {lines.Count - MostLines} more")];
    }

    /// <summary>Every setting has a line, and each list a few.</summary>
    internal static List<string> All(Scheme before, Scheme after)
    {
        List<string> lines =
        [
            .. Numbers(before, after, Quantities.General),
            .. Numbers(before.Limits, after.Limits, Quantities.OfLimits),
            .. Pipework(before.Pipework, after.Pipework),
            .. Numbers(before.PerCapita, after.PerCapita, Quantities.OfPerCapita),
            .. When(before.Source.Id != after.Source.Id, $"the source is now {after.Source.Id}"),
            .. Numbers(before.Source, after.Source, Quantities.OfSource),
            .. Items("source", before.OtherSources, after.OtherSources, source => source.Id, Quantities.OfSource),
            .. Block("tanks", before.TanksInUse(), after.TanksInUse(), Tanks),
            .. Block("pumps", before.PumpsInUse(), after.PumpsInUse(), Pumps),
            .. Items("node", before.Nodes, after.Nodes, node => node.Id, Nodes),
            .. Items("pipe", before.Links, after.Links, link => link.Id, Links),
            .. Catalogue(before, after),
            .. Items("valve", before.Valves, after.Valves, valve => $"on pipe {valve.Link}", Quantities.OfValve),
            .. Items(
                "pressure break",
                before.PressureBreaks,
                after.PressureBreaks,
                kind => $"\"{kind.Name}\"",
                Quantities.OfPressureBreak
            ),
            .. Numbers(
                before.Survey ?? SurveySettings.Default,
                after.Survey ?? SurveySettings.Default,
                Quantities.OfSurvey
            ),
            .. Forecast(before.Forecast ?? ForecastSettings.Usual, after.Forecast ?? ForecastSettings.Usual),
            .. Sanction(before.Sanction ?? SanctionSettings.Usual, after.Sanction ?? SanctionSettings.Usual),
            .. Estimate(before.Estimate ?? EstimateSettings.Usual, after.Estimate ?? EstimateSettings.Usual),
        ];
        return lines.ConvertAll(Wording.Capitalised);
    }

    private static List<string> Catalogue(Scheme before, Scheme after)
    {
        var keys = before.Catalogue.Concat(after.Catalogue).Select(size => size.Key(0)).Distinct();
        var byName = keys.ToLookup(key => key.Name);
        return Items("size", before.Catalogue, after.Catalogue, size => Called(size.Key(0)), Quantities.OfPipeSize);

        // As little of the key as tells it from the others. A roughness of 0 stands for the scheme's own.
        string Called(SizeKey key)
        {
            if (key.Name is not null && byName[key.Name].Count() == 1)
            {
                return key.Name;
            }

            var roughness = key.Roughness == 0 ? "" : $" (C {Wording.Number(key.Roughness)})";
            return $"{key.Name} {Wording.Number(key.DiameterMm)} mm{roughness}".TrimStart();
        }
    }

    private static IEnumerable<string> Pipework(Pipework before, Pipework after) =>
        [
            .. Numbers(before, after, Quantities.OfPipework),
            .. Switch(before.OneSizePerLink, after.OneSizePerLink, "one size along each pipe", "split pipes allowed"),
            .. Switch(
                before.Routes == RouteChoice.Choose,
                after.Routes == RouteChoice.Choose,
                "routes chosen by the optimiser",
                "routes as given"
            ),
            .. When(
                (before.ExistingPipes ?? ExistingPipes.Keep) != (after.ExistingPipes ?? ExistingPipes.Keep),
                after.ExistingPipes switch
                {
                    ExistingPipes.Reinforce => "a parallel pipe allowed beside every existing one",
                    ExistingPipes.Replace => "existing pipes replaced",
                    _ => "existing pipes kept",
                }
            ),
        ];

    private static IEnumerable<string> Tanks(TankSettings before, TankSettings after) =>
        [
            .. Numbers(before, after, Quantities.OfTanks),
            .. When(
                before.Placement != after.Placement,
                after.Placement switch
                {
                    TankPlacement.NextToSource => "tanks only at the nodes next to the source",
                    TankPlacement.EveryVillage => "a tank at every village",
                    _ => "tanks may stand anywhere",
                }
            ),
            .. Switch(
                before.AllowAtZeroDemandNodes,
                after.AllowAtZeroDemandNodes,
                "tanks allowed at nodes without demand",
                "tanks not allowed at nodes without demand"
            ),
            .. Switch(
                before.ServeOwnVillage,
                after.ServeOwnVillage,
                "each tank high enough for its own village",
                "a tank need not be high enough for its own village"
            ),
            .. Lists("node", before.RequiredAt, after.RequiredAt, "a tank required at", "a tank no longer required at"),
            .. Lists("node", before.ForbiddenAt, after.ForbiddenAt, "no tank at", "a tank allowed at"),
            .. When(!before.Costs.SequenceEqual(after.Costs), "other tank prices"),
            .. When(!before.Models.SequenceEqual(after.Models), Models(before.Models.Count, after.Models.Count)),
        ];

    private static string Models(int before, int after) =>
        (before, after) switch
        {
            (_, 0) => "no standard tanks",
            (0, _) => InvariantText.Of($"standard tanks only, from a list of {after}"),
            _ => "other standard tanks or prices",
        };

    private static IEnumerable<string> Pumps(PumpSettings before, PumpSettings after) =>
        [
            .. Numbers(before, after, Quantities.OfPumps),
            .. When(
                before.DrawFromSump != after.DrawFromSump,
                after.DrawFromSump switch
                {
                    true => "pumps draw from sumps",
                    false => "pumps boost in line",
                    null => "pumps draw from sumps if pipes are rated",
                }
            ),
            .. Switch(
                before.AllowOnSecondary,
                after.AllowOnSecondary,
                "pumps allowed after tanks",
                "no pumps after tanks"
            ),
            .. Lists("pipe", before.ForbiddenOn, after.ForbiddenOn, "no pump on", "a pump allowed on"),
            .. Items("fixed pump", before.Fixed, after.Fixed, pump => $"on pipe {pump.Link}", Quantities.OfFixedPump),
        ];

    private static IEnumerable<string> Nodes(Node before, Node after) =>
        [.. Numbers(before, after, Quantities.OfNode), .. Other(before.Census, after.Census, "census counts")];

    private static IEnumerable<string> Links(Link before, Link after) =>
        [
            .. When(
                before.From != after.From || before.To != after.To,
                $"now from node {after.From} to node {after.To}"
            ),
            .. Numbers(before, after, Quantities.OfLink),
            .. Switch(before.ParallelAllowed, after.ParallelAllowed, "a parallel pipe allowed", "no parallel pipe"),
            .. Switch(before.Optional, after.Optional, "need not be built", "must be built"),
            .. Other(before.Profile, after.Profile, "ground levels"),
        ];

    private static IEnumerable<string> Forecast(ForecastSettings before, ForecastSettings after) =>
        [
            .. Numbers(before, after, SanctionQuantities.OfForecast),
            .. When(
                before.Method != after.Method,
                $"population forecast by {after.Method.ToString().ToLowerInvariant()} increase"
            ),
        ];

    private static IEnumerable<string> Sanction(SanctionSettings before, SanctionSettings after) =>
        [
            .. Numbers(before, after, SanctionQuantities.OfSanction),
            .. Other(before.SourceShifts, after.SourceShifts, "shifts for the source"),
            .. Other(before.TankShifts, after.TankShifts, "shifts for tanks"),
            .. Other(before.ValveSizes, after.ValveSizes, "sizes of air and scour valves"),
            .. Other(before.MotorSizesKw, after.MotorSizesKw, "motor sizes"),
        ];

    private static IEnumerable<string> Estimate(EstimateSettings before, EstimateSettings after) =>
        [
            .. Numbers(before, after, SanctionQuantities.OfEstimate),
            .. Items("estimate item", before.Items, after.Items, item => $"\"{item.Name}\"", EstimateItems),
        ];

    private static IEnumerable<string> EstimateItems(EstimateItem before, EstimateItem after) =>
        [
            .. Numbers(before, after, SanctionQuantities.OfEstimateItem),
            .. When(
                (before.Per, before.Of, before.IsYearly()) != (after.Per, after.Of, after.IsYearly()),
                "measured in another way"
            ),
        ];
}
