using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>The settings of the sanction papers: shifts, fittings and motors, and through others the rest.</summary>
internal static class SanctionChecks
{
    private const int MostShifts = 24;
    private const int MostSizes = 200;

    private static readonly DiagnosticKind BadList = new(
        "sanction-list-unusable",
        Severity.Error,
        "A list of shifts, valve sizes or motor sizes is empty or too long."
    );
    private static readonly DiagnosticKind Overlap = new(
        "shifts-overlap",
        Severity.Error,
        "A shift of supply starts before the one before it has ended."
    );
    private static readonly DiagnosticKind Rescaled = new(
        "shifts-rescaled",
        Severity.Warning,
        "The shifts do not add up to the supply hours, so they are scaled to fit."
    );

    public static void Check(Scheme scheme, ValidationFindings findings)
    {
        CensusChecks.Check(scheme, findings);
        EstimateChecks.Check(scheme.Estimate, findings);
        if (scheme.Sanction is not { } norms)
        {
            return;
        }

        NumberChecks.CheckEach([norms], SanctionQuantities.OfSanction, SchemePart.Sanction, findings);
        CheckLength(norms.SourceShifts?.Count, MostShifts, "source shifts", nameof(norms.SourceShifts), findings);
        CheckLength(norms.TankShifts?.Count, MostShifts, "tank shifts", nameof(norms.TankShifts), findings);
        CheckLength(norms.ValveSizes?.Count, MostSizes, "valve sizes", nameof(norms.ValveSizes), findings);
        CheckLength(norms.MotorSizesKw?.Count, MostSizes, "motor sizes", nameof(norms.MotorSizesKw), findings);
        NumberChecks.CheckEach(
            norms.ValveSizes ?? [],
            SanctionQuantities.OfValveSizes,
            SchemePart.ValveSizes,
            findings
        );
        foreach (var sizeKw in norms.MotorSizesKw ?? [])
        {
            NumberChecks.CheckValue(sizeKw, SanctionQuantities.MotorSize, new(SchemePart.Sanction), findings);
        }

        CheckShifts(scheme, LinkRole.Primary, SchemePart.SourceShift, findings);
        if (scheme.TanksInUse() is not null)
        {
            CheckShifts(scheme, LinkRole.Secondary, SchemePart.TankShift, findings);
        }
    }

    private static void CheckLength(int? count, int most, string list, string field, ValidationFindings findings)
    {
        if (count == 0 || count > most)
        {
            findings.Add(
                BadList,
                new(SchemePart.Sanction, Field: field),
                $"The list of {list} has {count} entries. Give 1 to {most}, or leave it out for the usual ones."
            );
        }
    }

    private static void CheckShifts(Scheme scheme, LinkRole role, SchemePart part, ValidationFindings findings)
    {
        var shifts = Timetable.ShiftsOf(scheme, role);
        var supplyHours = scheme.SupplyHoursOf(role);
        NumberChecks.CheckEach(shifts, SanctionQuantities.OfShift, part, findings);
        var isUsable =
            shifts.Count is > 0 and <= MostShifts
            && supplyHours is > 0 and <= Timetable.HoursPerDay
            && shifts.All(shift => SanctionQuantities.OfShift.Allow(shift));
        if (!isUsable)
        {
            return;
        }

        var askedHours = Timetable.AskedHours(shifts, supplyHours).Sum();
        if (Math.Abs(askedHours - supplyHours) > Timetable.ToleranceHours)
        {
            findings.Add(
                Rescaled,
                new(part),
                $"The shifts add up to {askedHours:0.##} h, but the design is for {supplyHours:0.##} h of supply, so "
                    + $"they are scaled to that. Correct their lengths or the supply hours."
            );
        }

        CheckOverlaps(Timetable.Of(scheme, role), part, findings);
    }

    private static void CheckOverlaps(SupplyPeriod[] periods, SchemePart part, ValidationFindings findings)
    {
        var inOrder = periods.Index().OrderBy(period => period.Item.StartHour).ToList();
        for (var position = 0; position < inOrder.Count; position++)
        {
            var (index, period) = inOrder[position];
            var isLast = position == inOrder.Count - 1;
            var next = inOrder[isLast ? 0 : position + 1].Item;
            var nextStartHour = next.StartHour + (isLast ? Timetable.HoursPerDay : 0);
            if (period.StartHour + period.Hours > nextStartHour + Timetable.ToleranceHours)
            {
                findings.Add(
                    Overlap,
                    new(part, index),
                    $"The shift from hour {period.StartHour:0.##} lasts {period.Hours:0.##} h, and so runs into the "
                        + $"one from hour {next.StartHour:0.##}. Move one, or shorten it."
                );
            }
        }
    }
}
