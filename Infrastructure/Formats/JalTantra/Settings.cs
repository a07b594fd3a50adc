using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>The values that a file gives once.</summary>
internal static class Settings
{
    public static readonly Field Name = General(
        nameof(Scheme.Name),
        "name",
        Unit.Text,
        "Network Name",
        "Project Name",
        "Scheme Name"
    );
    public static readonly Field Organization = General(
        nameof(Scheme.Organization),
        "organization",
        Unit.Text,
        "Organization Name",
        "Organisation Name",
        "Organization"
    );
    public static readonly Field Roughness = General(
        nameof(Scheme.DefaultRoughness),
        "defaultRoughness",
        Unit.Roughness,
        "Default Pipe Roughness 'C'",
        "Default Pipe Roughness",
        "Default Roughness"
    );
    public static readonly Field SupplyHours = General(
        nameof(Scheme.SupplyHours),
        "supplyHours",
        Unit.Hours,
        "Number of Supply Hours",
        "Supply Hours",
        "No. of Supply Hours",
        "Hours of Supply",
        "Primary Supply Hours"
    );
    public static readonly Field PeakFactor = General(null, "peakFactor", Unit.None, "Peak Factor");

    public static readonly Field MinPressure = Limit(
        nameof(Limits.MinPressureM),
        "defaultMinPressure",
        Unit.Metres,
        "Minimum Node Pressure",
        "Minimum Pressure",
        "Minimum Residual Pressure",
        "Minimum Residual Head"
    );
    public static readonly Field MinHeadloss = Limit(
        nameof(Limits.MinHeadlossMPerKm),
        "minHeadLossPerKM",
        Unit.MetresPerKm,
        "Minimum Headloss per KM",
        "Minimum Headloss",
        "Minimum Hydraulic Gradient"
    );
    public static readonly Field MaxHeadloss = Limit(
        nameof(Limits.MaxHeadlossMPerKm),
        "maxHeadLossPerKM",
        Unit.MetresPerKm,
        "Maximum Headloss per KM",
        "Maximum Headloss",
        "Maximum Hydraulic Gradient"
    );
    public static readonly Field MaxSpeed = Limit(
        nameof(Limits.MaxSpeedMPerS),
        "maxWaterSpeed",
        Unit.MetresPerSecond,
        "Maximum Water Speed",
        "Maximum Speed",
        "Maximum Flow Speed",
        "Speed Limit",
        "Maximum Permissible Speed"
    );
    public static readonly Field MaxPipePressure = Limit(
        nameof(Limits.MaxPipePressureM),
        "maxPipePressure",
        Unit.Metres,
        "Maximum Pipe Pressure"
    );

    // In XML these four are attributes of the source element.
    public static readonly Field SourceId = new(nameof(Source.Id), "nodeID", Unit.Text, "Source Node ID")
    {
        Part = SchemePart.Source,
    };
    public static readonly Field SourceName = new(nameof(Source.Name), "nodeName", Unit.Text, "Source Node Name")
    {
        Part = SchemePart.Source,
    };
    public static readonly Field SourceElevation = new(
        nameof(Source.ElevationM),
        "elevation",
        Unit.Metres,
        "Source Elevation",
        "Source Ground Level"
    )
    {
        Part = SchemePart.Source,
    };
    public static readonly Field SourceHead = new(
        nameof(Source.HeadM),
        "head",
        Unit.Metres,
        "Source Head",
        "Source Water Level"
    )
    {
        Part = SchemePart.Source,
    };

    public static readonly Field TanksEnabled = Tank(
        nameof(TankSettings.Enabled),
        "esr_enabled",
        Unit.Text,
        "ESR Enabled"
    );
    public static readonly Field SecondaryHours = Tank(
        nameof(TankSettings.SecondarySupplyHours),
        "secondary_supply_hours",
        Unit.Hours,
        "Secondary Supply Hours"
    );
    public static readonly Field CapacityFactor = Tank(
        nameof(TankSettings.CapacityFactor),
        "esr_capacity_factor",
        Unit.None,
        "ESR Capacity Factor"
    );
    public static readonly Field MaxHeight = Tank(
        nameof(TankSettings.MaxHeightM),
        "max_esr_height",
        Unit.Metres,
        "Maximum ESR Height",
        "Maximum Staging Height"
    );
    public static readonly Field ZeroDemandTanks = Tank(
        nameof(TankSettings.AllowAtZeroDemandNodes),
        "allow_dummy",
        Unit.Text,
        "Allow ESRs at zero demand nodes"
    );
    public static readonly Field TanksRequired = new(null, "must_esr", Unit.Text, "Nodes that must have ESRs")
    {
        Part = SchemePart.TankRequiredAt,
    };
    public static readonly Field TanksForbidden = new(null, "must_not_esr", Unit.Text, "Nodes that must not have ESRs")
    {
        Part = SchemePart.TankForbiddenAt,
    };

    public static readonly Field PumpsEnabled = Pump(
        nameof(PumpSettings.Enabled),
        "pump_enabled",
        Unit.Text,
        "Pump Enabled"
    );
    public static readonly Field MinPower = Pump(
        nameof(PumpSettings.MinPowerKw),
        "minimum_pump_size",
        Unit.Kilowatts,
        "Minimum Pump Size"
    );
    public static readonly Field Efficiency = Pump(
        nameof(PumpSettings.EfficiencyPercent),
        "pump_efficiency",
        Unit.Percent,
        "Pump Efficiency"
    );
    public static readonly Field CapitalCost = Pump(
        nameof(PumpSettings.CapitalCostRsPerKw),
        "capital_cost_per_kw",
        Unit.RupeesPerKw,
        "Capital Cost per kW"
    );
    public static readonly Field Tariff = Pump(
        nameof(PumpSettings.TariffRsPerKwh),
        "energy_cost_per_kwh",
        Unit.RupeesPerKwh,
        "Energy Cost per kWh",
        "Electricity Tariff",
        "Tariff"
    );
    public static readonly Field Lifetime = Pump(
        nameof(PumpSettings.LifetimeYears),
        "design_lifetime",
        Unit.Years,
        "Design Lifetime"
    );
    public static readonly Field Discount = Pump(
        nameof(PumpSettings.DiscountRatePercent),
        "discount_rate",
        Unit.Percent,
        "Discount Rate"
    );
    public static readonly Field Inflation = Pump(
        nameof(PumpSettings.InflationRatePercent),
        "inflation_rate",
        Unit.Percent,
        "Inflation Rate"
    );
    public static readonly Field PumpsForbidden = new(
        null,
        "pipe_without_pump",
        Unit.Text,
        "Pipes that must not have Pumps"
    )
    {
        Part = SchemePart.PumpForbiddenOn,
    };

    public static readonly Field MapSource = new(null, null, Unit.Text, "Map Source Node");

    // JalTantra has none of these. Our workbooks may give them.
    public static readonly Field DemandFactor = General(nameof(Scheme.DemandFactor), null, Unit.None, "Demand Factor");
    public static readonly Field LitresPerPerson = Person(
        nameof(PerCapita.LitresPerDay),
        Unit.LitresPerDay,
        "Litres per Person per Day",
        "Litres per Capita per Day",
        "Per Capita Demand",
        "Per Capita Supply",
        "LPCD"
    );
    public static readonly Field LossAllowance = Person(
        nameof(PerCapita.LossAllowancePercent),
        Unit.Percent,
        "Loss Allowance"
    );
    public static readonly Field CostCeiling = Person(
        nameof(PerCapita.MaxCapitalCostRs),
        Unit.Rupees,
        "Maximum Capital Cost per Person"
    );
    public static readonly Field MinHeight = Tank(
        nameof(TankSettings.MinHeightM),
        null,
        Unit.Metres,
        "Minimum ESR Height"
    );
    public static readonly Field HeightCost = Tank(
        nameof(TankSettings.HeightCostRsPerM),
        null,
        Unit.RupeesPerMetre,
        "ESR Height Cost per Metre"
    );
    public static readonly Field Placement = Tank(nameof(TankSettings.Placement), null, Unit.Text, "ESR Placement");
    public static readonly Field MaxPower = Pump(
        nameof(PumpSettings.MaxPowerKw),
        null,
        Unit.Kilowatts,
        "Maximum Pump Size"
    );

    public static readonly Field[] OfSource = [SourceId, SourceName, SourceElevation, SourceHead];
    public static readonly Field[] Lists = [TanksRequired, TanksForbidden, PumpsForbidden, AddedSettings.MotorSizes];

    public static readonly Field[] All =
    [
        Name,
        Organization,
        Roughness,
        SupplyHours,
        PeakFactor,
        MinPressure,
        MinHeadloss,
        MaxHeadloss,
        MaxSpeed,
        MaxPipePressure,
        .. OfSource,
        TanksEnabled,
        SecondaryHours,
        CapacityFactor,
        MaxHeight,
        ZeroDemandTanks,
        PumpsEnabled,
        MinPower,
        Efficiency,
        CapitalCost,
        Tariff,
        Lifetime,
        Discount,
        Inflation,
        .. Lists,
        MapSource,
        DemandFactor,
        LitresPerPerson,
        LossAllowance,
        CostCeiling,
        MinHeight,
        HeightCost,
        Placement,
        MaxPower,
        .. AddedSettings.All,
    ];

    private static Field General(string? property, string? xmlName, Unit unit, params string[] labels) =>
        new(property, xmlName, unit, labels) { Part = SchemePart.General };

    private static Field Limit(string property, string xmlName, Unit unit, params string[] labels) =>
        new(property, xmlName, unit, labels) { Part = SchemePart.Limits };

    private static Field Person(string property, Unit unit, params string[] labels) =>
        new(property, null, unit, labels) { Part = SchemePart.PerCapita };

    private static Field Tank(string property, string? xmlName, Unit unit, params string[] labels) =>
        new(property, xmlName, unit, labels) { Part = SchemePart.Tanks };

    private static Field Pump(string property, string? xmlName, Unit unit, params string[] labels) =>
        new(property, xmlName, unit, labels) { Part = SchemePart.Pumps };
}
