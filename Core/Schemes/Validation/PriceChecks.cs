using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>The price lists, whether a scheme's own or a schedule of rates'.</summary>
internal static class PriceChecks
{
    private static readonly DiagnosticKind TwoPrices = new(
        "duplicate-size",
        Severity.Error,
        "One pipe size is listed twice, with another price, rating or wave speed."
    );
    private static readonly DiagnosticKind FreeSize = new(
        "size-costs-nothing",
        Severity.Warning,
        "A pipe size, standard tank or pressure break is priced at 0."
    );
    private static readonly DiagnosticKind OutOfOrder = new(
        "price-out-of-order",
        Severity.Warning,
        "A pipe size or standard tank costs less than a smaller or equal one of its kind."
    );
    private static readonly DiagnosticKind BreakName = new(
        "pressure-break-name",
        Severity.Error,
        "A kind of pressure break has no name, or another's."
    );

    /// <param name="defaultRoughness">Null for rates, where a size without a roughness stands for any.</param>
    public static void CheckCatalogue(
        IReadOnlyList<PipeSize> sizes,
        double? defaultRoughness,
        ValidationFindings findings
    )
    {
        NumberChecks.CheckEach(sizes, Quantities.OfPipeSize, SchemePart.PipeSize, findings);
        UnitSlipChecks.CheckCatalogue(sizes, findings);
        PriceSlipChecks.CheckPipes(sizes, findings);
        RatingChecks.CheckCatalogue(sizes, findings);

        Dictionary<SizeKey, PipeSize> firstOfKey = [];
        List<Numbered<PipeSize>> distinct = [];
        foreach (var (index, size) in sizes.Numbered())
        {
            if (!double.IsFinite(size.CostRsPerM) || size.CostRsPerM < 0 || !(size.DiameterMm > 0))
            {
                continue;
            }

            var key = size.Key(defaultRoughness ?? 0);
            if (firstOfKey.TryAdd(key, size))
            {
                distinct.Add(new(index, size));
            }
            else
            {
                CheckRepeat(size, firstOfKey[key], PriceOf(index), findings);
            }
        }

        distinct.Sort((one, other) => Rising(one.Item.DiameterMm, other.Item.DiameterMm, one.Index - other.Index));
        foreach (var kind in distinct.GroupBy(listed => KindOf(listed.Item, defaultRoughness)))
        {
            PipeSize? previous = null;
            foreach (var (index, size) in kind)
            {
                CheckPrice(size, previous, PriceOf(index), findings);
                previous = size;
            }
        }
    }

    public static void CheckTankCosts(IReadOnlyList<TankCostRow> rows, ValidationFindings findings)
    {
        NumberChecks.CheckEach(rows, Quantities.OfTankCostRow, SchemePart.TankCostRow, findings);
        PriceSlipChecks.CheckTankCosts(rows, findings);
        foreach (var (index, row) in rows.Numbered())
        {
            var place = new SchemePlace(SchemePart.TankCostRow, index, nameof(TankCostRow.MinCapacityL));
            SettingChecks.CheckOrder(
                row.MinCapacityL,
                row.MaxCapacityL,
                $"capacity of {findings.Words(place)}",
                "L",
                place,
                findings
            );
        }
    }

    public static void CheckTankModels(IReadOnlyList<TankModel> models, ValidationFindings findings)
    {
        NumberChecks.CheckEach(models, Quantities.OfTankModel, SchemePart.TankModel, findings);
        PriceSlipChecks.CheckTankModels(models, findings);
        var priced = models.Numbered().Where(model => model.Item.CostRs >= 0).ToList();
        priced.Sort((one, other) => Rising(one.Item.CapacityL, other.Item.CapacityL, one.Index - other.Index));
        foreach (var ofOneHeight in priced.GroupBy(model => Wording.Number(model.Item.HeightM)))
        {
            TankModel? previous = null;
            foreach (var (index, model) in ofOneHeight)
            {
                CheckPrice(model, previous, new(SchemePart.TankModel, index, nameof(TankModel.CostRs)), findings);
                previous = model;
            }
        }
    }

    public static void CheckBreaks(IReadOnlyList<PressureBreak> kinds, ValidationFindings findings)
    {
        NumberChecks.CheckEach(kinds, Quantities.OfPressureBreak, SchemePart.PressureBreak, findings);
        HashSet<string> names = [];
        foreach (var (index, kind) in kinds.Numbered())
        {
            var name = new SchemePlace(SchemePart.PressureBreak, index, nameof(PressureBreak.Name));
            var cost = name with { Field = nameof(PressureBreak.CostRs) };
            if (!IdChecks.IsUsable(kind.Name))
            {
                findings.Add(BreakName, name, "This kind of pressure break has no usable name. Give it a short one.");
            }
            else if (!names.Add(kind.Name.Trim()))
            {
                findings.Add(
                    BreakName,
                    name,
                    $"Two kinds of pressure break are called {kind.Name}. Give each its own name."
                );
            }

            PriceSlipChecks.CheckBuilding(kind.CostRs, "A pressure break", cost, findings);
            if (kind.CostRs == 0)
            {
                findings.Add(
                    FreeSize,
                    cost,
                    $"{findings.Words(cost)} is priced at 0, so the design may build any number of them. "
                        + $"Give its price."
                );
            }
        }
    }

    private static SchemePlace PriceOf(int index) => new(SchemePart.PipeSize, index, nameof(PipeSize.CostRsPerM));

    private static int Rising(double one, double other, int whenEqual) =>
        one.Equals(other) ? whenEqual : one.CompareTo(other);

    /// <summary>
    /// Its roughness, its rating and the letters of its name, which sizes of one material and class share.
    /// </summary>
    private static string KindOf(PipeSize size, double? defaultRoughness)
    {
        var letters = size.Name is null ? "" : string.Concat(size.Name.Where(char.IsLetter));
        var roughness = size.Roughness ?? defaultRoughness ?? 0;
        return $"{Wording.Number(roughness)} {Wording.Number(size.RatingM ?? 0)} {letters}";
    }

    private static string Called(PipeSize size) => size.Name ?? $"the {Wording.Number(size.DiameterMm)} mm pipe";

    private static void CheckRepeat(PipeSize size, PipeSize first, SchemePlace place, ValidationFindings findings)
    {
        const string advice = "if they are different pipes, give each its own name or roughness.";
        if (first.CostRsPerM != size.CostRsPerM)
        {
            findings.Add(
                TwoPrices,
                place,
                $"{Called(size)} is listed at both Rs {first.CostRsPerM} and Rs {size.CostRsPerM} a metre. "
                    + $"Keep one price or, {advice}"
            );
        }
        else if (first.RatingM != size.RatingM || first.WaveSpeedMPerS != size.WaveSpeedMPerS)
        {
            findings.Add(
                TwoPrices,
                place,
                $"{Called(size)} is listed twice, with another rating or wave speed. Keep one or, {advice}"
            );
        }
    }

    private static void CheckPrice(PipeSize size, PipeSize? previous, SchemePlace place, ValidationFindings findings)
    {
        if (size.CostRsPerM == 0)
        {
            findings.Add(
                FreeSize,
                place,
                $"{Called(size)} is priced at 0, so the design will use it as if it were free. "
                    + $"Give its price, or remove it."
            );
        }
        else if (size.CostRsPerM < previous?.CostRsPerM)
        {
            var smaller = previous.Name ?? $"the {Wording.Number(previous.DiameterMm)} mm one";
            findings.Add(
                OutOfOrder,
                place,
                $"{Called(size)}, at Rs {size.CostRsPerM} a metre, "
                    + $"is cheaper than {smaller} at Rs {previous.CostRsPerM}. Check both prices."
            );
        }
    }

    private static void CheckPrice(TankModel model, TankModel? previous, SchemePlace place, ValidationFindings findings)
    {
        var tank = InvariantText.Of($"The tank of {model.CapacityL} litres at {model.HeightM} m");
        if (model.CostRs == 0)
        {
            findings.Add(FreeSize, place, $"{tank} is priced at 0, as if it were free. Give its price, or remove it.");
        }
        else if (model.CapacityL == previous?.CapacityL && model.CostRs != previous.CostRs)
        {
            findings.Add(
                OutOfOrder,
                place,
                $"{tank} is listed at both Rs {previous.CostRs} and Rs {model.CostRs}. The cheaper is used. "
                    + $"Check both rows."
            );
        }
        else if (model.CostRs < previous?.CostRs)
        {
            findings.Add(
                OutOfOrder,
                place,
                $"{tank}, at Rs {model.CostRs}, is cheaper than that of {previous.CapacityL} litres at Rs "
                    + $"{previous.CostRs}. Check both prices."
            );
        }
    }
}
