using WaterOpt.Core.Diagnostics;
using static WaterOpt.Core.Schemes.Validation.NumberedLists;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>
/// A level, length or demand that is possible by itself, but not among the scheme's others.
/// </summary>
internal static class OutlierChecks
{
    private const double LeastOddStepM = 100;
    private const double TimesUsualStep = 8;

    private static readonly DiagnosticKind OddLevel = new(
        "level-far-from-neighbours",
        Severity.Warning,
        "A ground level is far from those around it."
    );
    private static readonly DiagnosticKind DeadEnd = new(
        "dead-end-without-demand",
        Severity.Warning,
        "A pipe ends at a node that has no demand."
    );

    public static void Check(Scheme scheme, GroundLevels ground, ValidationFindings findings)
    {
        // A senseless number or a misdirected pipe would make its sound neighbours look odd.
        if (findings.HasErrors)
        {
            return;
        }

        CheckLevels(ground, findings);
        CheckSourceGround(scheme, ground, findings);
        CheckShortLinks(scheme, ground, findings);
        CheckSmallDemands(scheme, findings);
        CheckDeadEnds(scheme, ground, findings);
        if (Array.Exists(ground.Positions, position => position is not null))
        {
            MapDistanceChecks.Check(scheme, ground, findings);
        }
    }

    private static void CheckLevels(GroundLevels ground, ValidationFindings findings)
    {
        var levelsM = ground.LevelsM;
        var middleM = Median(levelsM.Length, node => levelsM[node]);

        // One wrong level in a small scheme spoils the steps of all its pipes, and a long valley spreads the levels.
        var usualStepM = Math.Min(
            Median(ground.Ends.Length, ground.StepM),
            Median(levelsM.Length, node => Math.Abs(levelsM[node] - middleM))
        );
        var oddStepM = Math.Max(LeastOddStepM, TimesUsualStep * usualStepM);
        var oddLinks = new int[levelsM.Length];
        var neighbours = new int[levelsM.Length];
        foreach (var (from, to) in ground.Ends)
        {
            var isFromFurther = Math.Abs(levelsM[from] - middleM) > Math.Abs(levelsM[to] - middleM);
            var (further, nearer) = isFromFurther ? (from, to) : (to, from);
            var stepM = Math.Abs(levelsM[from] - levelsM[to]);
            if (stepM > oddStepM || (IsAsGoodAsBlank(further) && stepM > middleM / 2))
            {
                oddLinks[further]++;
                neighbours[further] = nearer;
            }
        }

        for (var node = ground.SourceCount; node < levelsM.Length; node++)
        {
            var standsOut = 2 * oddLinks[node] > ground.LinksAt[node] || (oddLinks[node] > 0 && IsAsGoodAsBlank(node));
            if (standsOut && double.IsFinite(levelsM[node]))
            {
                var place = ground.PlaceOf(node, nameof(Node.ElevationM));
                var neighbour = findings.Words(ground.PlaceOf(neighbours[node], nameof(Node.ElevationM)));
                findings.Add(
                    OddLevel,
                    place,
                    $"{findings.Words(place)} stands at {levelsM[node]} m, and {neighbour} next to it at "
                        + $"{levelsM[neighbours[node]]} m. "
                        + $"Check its elevation, and that no value in its row has slipped into the next column."
                );
            }
        }

        // A 0 for "not known", or a demand that has slipped into the column of levels.
        bool IsAsGoodAsBlank(int node) => middleM > LeastOddStepM / 2 && Math.Abs(levelsM[node]) < middleM / 20;
    }

    /// <summary>JalTantra's users leave the source's ground at 0, which matters once a pipe's ground does.</summary>
    private static void CheckSourceGround(Scheme scheme, GroundLevels ground, ValidationFindings findings)
    {
        if (scheme.Source.ElevationM != 0 || !(scheme.IsRated() || scheme.PressureBreaks.Count > 0))
        {
            return;
        }

        var lowestM = scheme.Nodes.Min(node => node.ElevationM);
        if (lowestM > LeastOddStepM / 2)
        {
            findings.Add(
                OddLevel,
                ground.PlaceOf(0, nameof(Source.ElevationM)),
                $"The ground at the source is at 0 m, and no node is below {lowestM} m. "
                    + $"The first pipe's class depends on it: give the true ground level."
            );
        }
    }

    private static void CheckShortLinks(Scheme scheme, GroundLevels ground, ValidationFindings findings)
    {
        var links = scheme.Links;
        var usualM = Median(links.Count, index => links[index].LengthM >= 20 ? links[index].LengthM : double.NaN);
        for (var index = 0; index < scheme.Links.Count; index++)
        {
            var lengthM = scheme.Links[index].LengthM;

            // Town networks have true stubs of a metre or two, and so has a village's where both ends are level.
            var isLevel = ground.StepM(index) <= lengthM;
            var isStub = double.IsInteger(lengthM) && isLevel;
            var isOdd = (usualM >= 400 && lengthM < 12 && !isStub) || (usualM >= 100 && lengthM < 1 && !isLevel);
            if (isOdd && lengthM * 1000 > usualM / 20)
            {
                var place = new SchemePlace(SchemePart.Link, index, nameof(Link.LengthM));
                findings.Add(
                    UnitSlipChecks.Length,
                    place,
                    $"{findings.Words(place)} is only {lengthM} m long, where the others are about {usualM:0} m. "
                        + $"If that is kilometres, write {Wording.Number(lengthM * 1000)}."
                );
            }
        }
    }

    private static void CheckSmallDemands(Scheme scheme, ValidationFindings findings)
    {
        const double hamletLps = 0.05;
        const double houseLps = 0.005;
        var stated = scheme.Nodes.Numbered().Where(node => node.Item.DemandLps > 0).ToList();
        var usualLps = Median(stated.Count, index => stated[index].Item.DemandLps!.Value);
        var totalLps = 0.0;
        foreach (var node in scheme.Nodes)
        {
            totalLps += scheme.DemandLps(node) / scheme.DemandFactor;
        }

        // Houses draw as little, but they do not stand hundreds of metres apart.
        var areVillages = Median(scheme.Links.Count, index => scheme.Links[index].LengthM) > 300;
        if (stated.Count > 0 && (totalLps < hamletLps || (areVillages && usualLps < 2 * houseLps)))
        {
            findings.Add(
                UnitSlipChecks.Demand,
                new(SchemePart.Node, stated[0].Index, nameof(Node.DemandLps)),
                $"The whole scheme draws only {Wording.Number(totalLps)} litres a second, enough for "
                    + $"{totalLps / new PerCapita().DemandLps(1):0} people. "
                    + $"If the demands are in m³/s, multiply them by 1,000; if in MLD, by 11.57."
            );
            return;
        }

        foreach (var (index, node) in stated)
        {
            var needLps = scheme.PerCapita.DemandLps(scheme.PopulationOf(node) ?? 0);
            var isTinyAmongOthers = node.DemandLps < houseLps && node.DemandLps < usualLps / 100;
            if (isTinyAmongOthers || node.DemandLps < needLps / 100)
            {
                var place = new SchemePlace(SchemePart.Node, index, nameof(Node.DemandLps));
                findings.Add(
                    UnitSlipChecks.Demand,
                    place,
                    $"{findings.Words(place)} draws only {Wording.Number(node.DemandLps!.Value)} litres a second. "
                        + $"If that is m³/s, write {Wording.Number(node.DemandLps.Value * 1000)}."
                );
            }
        }
    }

    private static void CheckDeadEnds(Scheme scheme, GroundLevels ground, ValidationFindings findings)
    {
        if (!scheme.Nodes.Any(node => scheme.DemandLps(node) > 0))
        {
            return;
        }

        for (var index = 0; index < ground.Ends.Length; index++)
        {
            var (from, to) = ground.Ends[index];
            var end = to >= ground.SourceCount && ground.LinksAt[to] == 1 ? to : from;
            if (end < ground.SourceCount || ground.LinksAt[end] != 1 || scheme.IsOptional(scheme.Links[index]))
            {
                continue;
            }

            // A stated 0 is meant.
            var node = scheme.Nodes[end - ground.SourceCount];
            if (node.DemandLps is null && scheme.PopulationOf(node) is null)
            {
                var place = ground.PlaceOf(end, nameof(Node.DemandLps));
                findings.Add(
                    DeadEnd,
                    place,
                    $"{findings.Words(place)} ends a branch but has no demand, so its pipe is sized for no flow. Give "
                        + $"its demand or population. "
                        + $"If it truly draws nothing, give its demand as 0 (in a workbook or XML, as the word zero)."
                );
            }
        }
    }
}
