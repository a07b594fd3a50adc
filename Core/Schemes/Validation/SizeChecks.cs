using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Lists that are empty, or too long for the headloss tables to fit in memory.</summary>
internal static class SizeChecks
{
    public const int MaxNodes = 1_000_000;
    public const int MaxPriceRows = 1000;
    public const int MaxKindsOfBreak = 50;
    public const int MaxNodesTimesSizes = 25_000_000;

    private static readonly DiagnosticKind NoNodes = new(
        "no-nodes",
        Severity.Error,
        "The scheme has no node but the source."
    );
    private static readonly DiagnosticKind NoSizes = new(
        "empty-catalogue",
        Severity.Error,
        "The catalogue has no pipe sizes."
    );
    private static readonly DiagnosticKind NoTankCosts = new(
        "empty-tank-costs",
        Severity.Error,
        "Tanks are switched on, but have no prices."
    );
    private static readonly DiagnosticKind TooLarge = new(
        "scheme-too-large",
        Severity.Error,
        "The scheme has more nodes, pipe sizes or tank cost rows than can be designed."
    );

    public static void Check(Scheme scheme, ValidationFindings findings)
    {
        var nodes = new SchemePlace(SchemePart.General, Field: nameof(Scheme.Nodes));
        var catalogue = new SchemePlace(SchemePart.General, Field: nameof(Scheme.Catalogue));

        if (scheme.Nodes.Count == 0)
        {
            findings.Add(
                NoNodes,
                nodes,
                "The scheme has no nodes to supply. Add its villages, and the pipes that reach them."
            );
        }
        else if (scheme.Nodes.Count > MaxNodes)
        {
            findings.Add(
                TooLarge,
                nodes,
                $"The scheme has {scheme.Nodes.Count} nodes, and the limit is {MaxNodes}. "
                    + $"Split it into several schemes."
            );
        }

        var mostSizes = Math.Min(MaxPriceRows, MaxNodesTimesSizes / Math.Clamp(scheme.Nodes.Count, 1, MaxNodes));
        if (scheme.Catalogue.Count == 0)
        {
            findings.Add(
                NoSizes,
                catalogue,
                "The catalogue of pipe sizes is empty. "
                    + "List the diameters that can be bought, each with its price per metre, here or in the rates."
            );
        }
        else if (scheme.Catalogue.Count > mostSizes)
        {
            findings.Add(
                TooLarge,
                catalogue,
                $"The catalogue has {scheme.Catalogue.Count} sizes, "
                    + $"and the limit for a scheme of this size is {mostSizes}. Remove those that will not be used."
            );
        }

        if (scheme.TanksInUse() is { } tanks)
        {
            CheckTanks(tanks, findings);
        }

        if (scheme.PressureBreaks.Count > MaxKindsOfBreak)
        {
            findings.Add(
                TooLarge,
                new(SchemePart.PressureBreak, MaxKindsOfBreak),
                $"There are {scheme.PressureBreaks.Count} kinds of pressure break, and the limit is {MaxKindsOfBreak}. "
                    + $"List each kind once: the design places as many as it needs."
            );
        }
    }

    private static void CheckTanks(TankSettings tanks, ValidationFindings findings)
    {
        var costs = new SchemePlace(SchemePart.Tanks, Field: nameof(TankSettings.Costs));
        if (tanks is { Costs.Count: 0, Models.Count: 0 })
        {
            findings.Add(
                NoTankCosts,
                costs,
                "Tanks are switched on, but the table of tank costs is empty. "
                    + "Fill it in, list standard tanks, or switch tanks off."
            );
        }

        if (tanks.Costs.Count > MaxPriceRows)
        {
            findings.Add(
                TooLarge,
                costs,
                $"The table of tank costs has {tanks.Costs.Count} rows, and the limit is {MaxPriceRows}. "
                    + $"Join neighbouring rows."
            );
        }

        if (tanks.Models.Count > MaxPriceRows)
        {
            findings.Add(
                TooLarge,
                costs with
                {
                    Field = nameof(TankSettings.Models),
                },
                $"There are {tanks.Models.Count} standard tanks, and the limit is {MaxPriceRows}. "
                    + $"Remove those that will not be used."
            );
        }
    }
}
