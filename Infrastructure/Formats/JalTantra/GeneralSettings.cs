using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>The settings that apply whether or not there are tanks and pumps.</summary>
internal static class GeneralSettings
{
    /// <summary>JalTantra insists on a maximum headloss, so its users type this much or more to have none.</summary>
    public const double NoHeadlossLimitMPerKm = 1e6;

    private const double HoursPerDay = 24;

    public static Scheme Read(
        JalTantraFile file,
        IReadOnlyList<Node> nodes,
        IReadOnlyList<Link> links,
        IReadOnlyList<PipeSize> catalogue
    )
    {
        var values = file.Values;
        file.Context.CheckUnits(values[Settings.Name], mayStandAlone: false);
        return new()
        {
            Name = values.Name(Settings.Name),
            Organization = values.Name(Settings.Organization),
            Limits = new()
            {
                MinPressureM = RequiredOrZero(file, Settings.MinPressure),
                MinHeadlossMPerKm = values.Number(Settings.MinHeadloss) ?? AssumeZero(file, Settings.MinHeadloss),
                MaxHeadlossMPerKm = MaxHeadloss(file),
                MaxSpeedMPerS = values.Optional(Settings.MaxSpeed),
                MaxPipePressureM = values.Optional(Settings.MaxPipePressure),
            },
            DefaultRoughness = values.Required(Settings.Roughness),
            SupplyHours = SupplyHours(file),
            DemandFactor = values.Number(Settings.DemandFactor) ?? 1,
            PerCapita = new()
            {
                LitresPerDay = values.Number(Settings.LitresPerPerson) ?? new PerCapita().LitresPerDay,
                LossAllowancePercent = values.Number(Settings.LossAllowance) ?? 0,
                MaxCapitalCostRs = values.Optional(Settings.CostCeiling),
            },
            Source = new()
            {
                Id = values.Id(Settings.SourceId),
                Name = values.Name(Settings.SourceName),
                ElevationM = RequiredOrZero(file, Settings.SourceElevation),
                HeadM = values.Required(Settings.SourceHead),
            },
            Nodes = nodes,
            Links = links,
            Catalogue = catalogue,
        };
    }

    /// <summary>A maximum headloss as JalTantra and BRANCH mean it.</summary>
    private static double? MaxHeadloss(JalTantraFile file)
    {
        var givenMPerKm = file.Values.Number(Settings.MaxHeadloss)
            ?? file.Values.Missing(Settings.MaxHeadloss, "Give it in metres per km, or 1000000 for no limit.");
        if (givenMPerKm == 0 && !file.IsSupplied(Settings.MaxHeadloss))
        {
            file.Context.Report(
                JalTantraDiagnostics.HeadlossLimitZero,
                file.Values.FilePlaceOf(Settings.MaxHeadloss),
                "The maximum headloss is 0, which rules out every pipe size. "
                    + "Give it in metres per km, or 1000000 for no limit."
            );
        }

        return givenMPerKm is 0 or >= NoHeadlossLimitMPerKm ? null : givenMPerKm;
    }

    private static double RequiredOrZero(JalTantraFile file, Field field) =>
        file.Values.Number(field)
        ?? (
            file.BlankSettingsAreZero && file.Values[field].FilePlace != default
                ? AssumeZero(file, field)
                : file.Values.Missing(field)
        );

    private static double AssumeZero(JalTantraFile file, Field field)
    {
        if (file.IsUnexplained(field) && !(file.BlankSettingsAreZero && field == Settings.MinHeadloss))
        {
            file.Context.Report(
                JalTantraDiagnostics.ValueAssumed,
                file.Values.FilePlaceOf(field),
                $"{file.NameOf(field)} is not given, and was taken as 0. Fill it in if that is wrong."
            );
        }

        return 0;
    }

    private static double SupplyHours(JalTantraFile file)
    {
        var values = file.Values;
        var (hours, peakFactor) = (values.Optional(Settings.SupplyHours), values.Optional(Settings.PeakFactor));
        if (hours is not null)
        {
            if (peakFactor is { } factor && Math.Abs((hours.Value * factor) - HoursPerDay) > 0.1)
            {
                file.Context.Report(
                    InputDiagnostics.Ignored,
                    values.FilePlaceOf(Settings.PeakFactor),
                    $"The peak factor of {factor} was not used, as the supply hours are given. Remove one of the two."
                );
            }

            return hours.Value;
        }

        if (peakFactor is null)
        {
            if (file.IsUnexplained(Settings.SupplyHours))
            {
                file.Context.Report(
                    JalTantraDiagnostics.ValueAssumed,
                    values.FilePlaceOf(Settings.SupplyHours),
                    $"{file.NameOf(Settings.SupplyHours)} is not given, and was taken as 24. "
                        + $"Fill it in if the supply is shorter."
                );
            }

            return HoursPerDay;
        }

        file.Places.AddSetting(SchemePart.General, nameof(Scheme.SupplyHours), values.FilePlaceOf(Settings.PeakFactor));
        if (peakFactor is double.NaN)
        {
            values.MarkReported(Settings.SupplyHours);
        }

        return HoursPerDay / peakFactor.Value;
    }
}
