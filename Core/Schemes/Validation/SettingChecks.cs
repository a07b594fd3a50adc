using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Numbers that are each in range, but do not go together.</summary>
internal static class SettingChecks
{
    private static readonly DiagnosticKind MinAboveMax = new(
        "minimum-above-maximum",
        Severity.Error,
        "A minimum is greater than its maximum."
    );
    private static readonly DiagnosticKind OddPump = new(
        "fixed-pump-size",
        Severity.Warning,
        "A fixed pump is outside the range of pump sizes. It keeps its power."
    );
    private static readonly DiagnosticKind NoDemand = new("no-demand", Severity.Warning, "No node draws any water.");
    private static readonly DiagnosticKind NothingToParallel = new(
        "parallel-without-existing",
        Severity.Warning,
        "A parallel pipe is allowed where no pipe exists."
    );
    private static readonly DiagnosticKind UnusedRoughness = new(
        "roughness-without-existing",
        Severity.Note,
        "A pipe has a roughness of its own but no existing diameter, so the roughness is not used."
    );
    private static readonly DiagnosticKind DemandAndPopulation = new(
        "demand-and-population",
        Severity.Note,
        "A node gives both: its demand sets the flows, and its population the cost per person."
    );

    public static void Check(Scheme scheme, ValidationFindings findings)
    {
        var limits = scheme.Limits;
        CheckOrder(
            limits.MinHeadlossMPerKm,
            limits.MaxHeadlossMPerKm,
            "headloss",
            "m/km",
            new(SchemePart.Limits, Field: nameof(Limits.MinHeadlossMPerKm)),
            findings
        );
        if (scheme.TanksInUse() is { Models.Count: 0 } tanks)
        {
            CheckOrder(
                tanks.MinHeightM,
                tanks.MaxHeightM,
                "tank height",
                "m",
                new(SchemePart.Tanks, Field: nameof(TankSettings.MinHeightM)),
                findings
            );
        }

        if (scheme.PumpsInUse() is { } pumps)
        {
            CheckPumpSizes(pumps, findings);
        }

        CheckDemands(scheme, findings);
        CheckNewLinks(scheme, findings);
        RatingChecks.Check(scheme, findings);
    }

    public static void CheckOrder(
        double min,
        double? max,
        string what,
        string unit,
        SchemePlace place,
        ValidationFindings findings
    )
    {
        if (min > max && max >= 0 && double.IsFinite(min))
        {
            findings.Add(
                MinAboveMax,
                place,
                $"The minimum {what}, {min} {unit}, is above the maximum, {max} {unit}. Correct one of them."
            );
        }
    }

    private static void CheckPumpSizes(PumpSettings pumps, ValidationFindings findings)
    {
        CheckOrder(
            pumps.MinPowerKw,
            pumps.MaxPowerKw,
            "pump size",
            "kW",
            new(SchemePart.Pumps, Field: nameof(PumpSettings.MinPowerKw)),
            findings
        );
        foreach (var (index, pump) in pumps.Fixed.Numbered())
        {
            if (pump.PowerKw > 0 && (pump.PowerKw < pumps.MinPowerKw || pump.PowerKw > pumps.MaxPowerKw))
            {
                var place = new SchemePlace(SchemePart.FixedPump, index, nameof(FixedPump.PowerKw));
                findings.Add(
                    OddPump,
                    place,
                    $"{findings.Words(place)} has {pump.PowerKw} kW, "
                        + $"outside the sizes that can be bought ({pumps.MinPowerKw} to {pumps.MaxPowerKw} kW). "
                        + $"It keeps that power. Check that it is what you meant."
                );
            }
        }
    }

    private static void CheckDemands(Scheme scheme, ValidationFindings findings)
    {
        if (scheme.Nodes.Count > 0 && scheme.Nodes.All(node => (node.DemandLps ?? scheme.PopulationOf(node) ?? 0) == 0))
        {
            findings.Add(
                NoDemand,
                new(SchemePart.Node, 0, nameof(Node.DemandLps)),
                "No node draws any water, so every pipe is sized for no flow. "
                    + "Give each village its demand or its population."
            );
        }

        var withBoth = scheme
            .Nodes.Numbered()
            .Where(node => node.Item is { DemandLps: not null, Population: > 0 } && IdChecks.IsUsable(node.Item.Id))
            .ToList();
        if (withBoth.Count > 0)
        {
            findings.Add(
                DemandAndPopulation,
                new(SchemePart.Node, withBoth[0].Index, nameof(Node.Population)),
                $"Both a demand and a population are given at "
                    + $"{Wording.Named("node", withBoth.ConvertAll(node => node.Item.Id))}. "
                    + $"The demand sets the flows, and the population counts only towards the cost per person. "
                    + $"Leave the demand out to derive it from the population."
            );
        }
    }

    private static void CheckNewLinks(Scheme scheme, ValidationFindings findings)
    {
        foreach (var (index, link) in scheme.Links.Numbered().Where(link => link.Item.ExistingDiameterMm is null))
        {
            var place = new SchemePlace(SchemePart.Link, index);
            if (link.ParallelAllowed)
            {
                findings.Add(
                    NothingToParallel,
                    place with
                    {
                        Field = nameof(Link.ParallelAllowed),
                    },
                    $"{findings.Words(place)} allows a parallel pipe but has no existing diameter, "
                        + $"so it is designed and paid for as new. If a pipe is already laid, give its diameter."
                );
            }
            else if (link.ExistingRoughness is { } roughness && roughness != scheme.DefaultRoughness)
            {
                findings.Add(
                    UnusedRoughness,
                    place with
                    {
                        Field = nameof(Link.ExistingRoughness),
                    },
                    $"{findings.Words(place)} is new, so it takes the catalogue's roughness and not its own "
                        + $"{roughness}. If a pipe is already laid, give its diameter."
                );
            }
        }
    }
}
