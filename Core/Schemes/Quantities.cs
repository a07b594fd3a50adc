namespace WaterOpt.Core.Schemes;

/// <summary>
/// Every number of a scheme. The ranges are far wider than real use, so that a slip of units gets its own warning; they
/// keep every flow, headloss, pump head and cost finite.
/// </summary>
internal static partial class Quantities
{
    private const double MaxLengthM = 1e6;
    private const double MaxLevelM = 100_000;
    private const double MaxPressureM = 10_000;
    private const double MinDiameterMm = 0.01;
    private const double MaxDiameterMm = 100_000;
    private const double MaxPowerKw = 1e9;
    private const double MaxCapacityL = 1e15;

    // Files often write a huge limit to mean none. A limit is only ever compared, so it cannot overflow.
    private const double Unbounded = double.MaxValue;

    private const string NoLimit = "Leave it out for no limit.";
    private const string HazenWilliams = "It is the Hazen-Williams C, about 100 to 150.";
    private const string Millimetres = "Give it in millimetres.";

    public static readonly Quantity<Scheme>[] General =
    [
        new(nameof(Scheme.SupplyHours), scheme => scheme.SupplyHours, "primary supply time", "h", 0.1, 24)
        {
            Advice = "Give the hours of supply in one day.",
        },
        new(nameof(Scheme.DemandFactor), scheme => scheme.DemandFactor, "demand factor", "", 0.001, 1000)
        {
            Advice = "1 leaves the demands as they are.",
        },
        new(nameof(Scheme.DefaultRoughness), scheme => scheme.DefaultRoughness, "default roughness", "", 1, 1000)
        {
            Advice = HazenWilliams,
        },
        new(nameof(Scheme.MinorLossPercent), scheme => scheme.MinorLossPercent, "minor loss allowance", "%", 0, 1000),
    ];

    public static readonly Quantity<Limits>[] OfLimits =
    [
        new(nameof(Limits.MinPressureM), limits => limits.MinPressureM, "minimum pressure", "m", 0, MaxPressureM),
        new(
            nameof(Limits.MinHeadlossMPerKm),
            limits => limits.MinHeadlossMPerKm,
            "minimum headloss",
            "m/km",
            0,
            Unbounded
        ),
        new(
            nameof(Limits.MaxHeadlossMPerKm),
            limits => limits.MaxHeadlossMPerKm,
            "maximum headloss",
            "m/km",
            1e-6,
            Unbounded
        )
        {
            Advice = NoLimit,
        },
        new(nameof(Limits.MaxSpeedMPerS), limits => limits.MaxSpeedMPerS, "maximum speed", "m/s", 0.001, Unbounded)
        {
            Advice = NoLimit,
        },
        new(
            nameof(Limits.MaxPipePressureM),
            limits => limits.MaxPipePressureM,
            "maximum pipe pressure",
            "m",
            0.001,
            Unbounded
        )
        {
            Advice = NoLimit,
        },
        new(
            nameof(Limits.MinPipePressureM),
            limits => limits.MinPipePressureM,
            "minimum pipe pressure",
            "m",
            0,
            MaxPressureM
        ),
    ];

    public static readonly Quantity<PerCapita>[] OfPerCapita =
    [
        new(nameof(PerCapita.LitresPerDay), person => person.LitresPerDay, "daily need per person", "L", 0.1, 10_000),
        new(
            nameof(PerCapita.LossAllowancePercent),
            person => person.LossAllowancePercent,
            "loss allowance",
            "%",
            0,
            1000
        ),
        new(
            nameof(PerCapita.MaxCapitalCostRs),
            person => person.MaxCapitalCostRs,
            "ceiling on cost per person",
            "Rs",
            0.01,
            1e12
        )
        {
            Advice = NoLimit,
        },
    ];

    public static readonly Quantity<Source>[] OfSource =
    [
        new(nameof(Source.ElevationM), source => source.ElevationM, "source elevation", "m", -MaxLevelM, MaxLevelM),
        new(nameof(Source.HeadM), source => source.HeadM, "source head", "m", -MaxLevelM, MaxLevelM),
    ];

    public static readonly Quantity<Node>[] OfNode =
    [
        new(nameof(Node.ElevationM), node => node.ElevationM, "elevation", "m", -MaxLevelM, MaxLevelM),
        new(nameof(Node.DemandLps), node => node.DemandLps, "demand", "L/s", 1e-6, 1e7)
        {
            OrZero = true,
            Advice = "Give the water that the node draws, in litres a second: litres a day divided by 86,400.",
        },
        new(nameof(Node.Population), node => node.Population, "population", "", 0.01, 1e9) { OrZero = true },
        new(nameof(Node.MinPressureM), node => node.MinPressureM, "minimum pressure", "m", 0, MaxPressureM),
    ];

    public static readonly Quantity<GeoPoint>[] OfPoint =
    [
        new(nameof(GeoPoint.Latitude), point => point.Latitude, "latitude", "degrees", -90, 90),
        new(nameof(GeoPoint.Longitude), point => point.Longitude, "longitude", "degrees", -180, 180),
    ];

    public static readonly Quantity<Link>[] OfLink =
    [
        new(nameof(Link.LengthM), link => link.LengthM, "length", "m", 0.001, MaxLengthM)
        {
            Advice = "Give the pipe's length in metres.",
        },
        new(
            nameof(Link.ExistingDiameterMm),
            link => link.ExistingDiameterMm,
            "existing diameter",
            "mm",
            MinDiameterMm,
            MaxDiameterMm
        )
        {
            Advice = "Leave it out to have the pipe designed.",
        },
        new(nameof(Link.ExistingRoughness), link => link.ExistingRoughness, "existing roughness", "", 1, 1000)
        {
            Advice = HazenWilliams,
        },
        new(nameof(Link.ExistingRatingM), link => link.ExistingRatingM, "existing rating", "m", MinRatingM, MaxLevelM)
        {
            Advice = RatingInMetres,
        },
    ];

    public static readonly Quantity<PipeSize>[] OfPipeSize =
    [
        new(nameof(PipeSize.DiameterMm), size => size.DiameterMm, "diameter", "mm", MinDiameterMm, MaxDiameterMm)
        {
            Advice = Millimetres,
        },
        new(nameof(PipeSize.CostRsPerM), size => size.CostRsPerM, "price", "Rs/m", 0, 1e9),
        new(nameof(PipeSize.Roughness), size => size.Roughness, "roughness", "", 1, 1000) { Advice = HazenWilliams },
        new(nameof(PipeSize.RatingM), size => size.RatingM, "rating", "m", MinRatingM, MaxLevelM)
        {
            Advice = RatingInMetres,
        },
        new(nameof(PipeSize.WaveSpeedMPerS), size => size.WaveSpeedMPerS, "wave speed", "m/s", 10, 2000)
        {
            OrZero = true,
            Advice = "It is about 250 m/s in HDPE, and 1,200 in ductile iron.",
        },
    ];

    public static readonly Quantity<TankSettings> TankHeightCost = new(
        nameof(TankSettings.HeightCostRsPerM),
        tanks => tanks.HeightCostRsPerM,
        "cost of tank height",
        "Rs/m",
        0,
        1e9
    );

    public static readonly Quantity<TankSettings>[] OfTanks =
    [
        new(
            nameof(TankSettings.SecondarySupplyHours),
            tanks => tanks.SecondarySupplyHours,
            "secondary supply time",
            "h",
            0.1,
            24
        )
        {
            Advice = "Give the hours for which a tank supplies its zone in one day.",
        },
        new(nameof(TankSettings.CapacityFactor), tanks => tanks.CapacityFactor, "tank capacity factor", "", 0.001, 365)
        {
            Advice = "0.5 holds half a day's water.",
        },
        new(nameof(TankSettings.MinHeightM), tanks => tanks.MinHeightM, "minimum tank height", "m", 0, MaxPressureM),
        new(nameof(TankSettings.MaxHeightM), tanks => tanks.MaxHeightM, "maximum tank height", "m", 0, MaxPressureM),
        TankHeightCost,
        new(nameof(TankSettings.WaterDepthM), tanks => tanks.WaterDepthM, "depth of water in tanks", "m", 0, 100),
        new(
            nameof(TankSettings.InletPressureM),
            tanks => tanks.InletPressureM,
            "pressure at tank inlets",
            "m",
            0,
            MaxPressureM
        ),
    ];

    public static readonly Quantity<TankCostRow>[] OfTankCostRow =
    [
        new(nameof(TankCostRow.MinCapacityL), row => row.MinCapacityL, "minimum capacity", "L", 0, MaxCapacityL),
        new(nameof(TankCostRow.MaxCapacityL), row => row.MaxCapacityL, "maximum capacity", "L", 0, MaxCapacityL),
        new(nameof(TankCostRow.BaseCostRs), row => row.BaseCostRs, "base cost", "Rs", 0, MaxCostRs),
        new(nameof(TankCostRow.UnitCostRsPerL), row => row.UnitCostRsPerL, "unit cost", "Rs/L", 0, 1e6),
    ];

    public static readonly Quantity<PumpSettings> PumpCapitalCost = new(
        nameof(PumpSettings.CapitalCostRsPerKw),
        pumps => pumps.CapitalCostRsPerKw,
        "capital cost of pumps",
        "Rs/kW",
        0,
        1e9
    );

    public static readonly Quantity<PumpSettings> Tariff = new(
        nameof(PumpSettings.TariffRsPerKwh),
        pumps => pumps.TariffRsPerKwh,
        "tariff",
        "Rs/kWh",
        0,
        1e5
    );

    public static readonly Quantity<PumpSettings> StationCost = new(
        nameof(PumpSettings.StationCostRs),
        pumps => pumps.StationCostRs,
        "cost of a pumping station",
        "Rs",
        0,
        MaxCostRs
    );

    public static readonly Quantity<PumpSettings>[] OfPumps =
    [
        new(nameof(PumpSettings.MinPowerKw), pumps => pumps.MinPowerKw, "smallest pump size", "kW", 0, MaxPowerKw),
        new(nameof(PumpSettings.MaxPowerKw), pumps => pumps.MaxPowerKw, "largest pump size", "kW", 0.001, MaxPowerKw),
        new(
            nameof(PumpSettings.EfficiencyPercent),
            pumps => pumps.EfficiencyPercent,
            "pump efficiency",
            "%",
            0.01,
            100
        ),
        PumpCapitalCost,
        StationCost,
        new(nameof(PumpSettings.StandbyPercent), pumps => pumps.StandbyPercent, "standby", "%", 0, 1000),
        Tariff,
        new(nameof(PumpSettings.LifetimeYears), pumps => pumps.LifetimeYears, "pump lifetime", "years", 1, 200),
        new(
            nameof(PumpSettings.DiscountRatePercent),
            pumps => pumps.DiscountRatePercent,
            "discount rate",
            "%",
            -50,
            100
        ),
        new(
            nameof(PumpSettings.InflationRatePercent),
            pumps => pumps.InflationRatePercent,
            "inflation rate",
            "%",
            -50,
            100
        ),
    ];

    public static readonly Quantity<FixedPump>[] OfFixedPump =
    [
        new(nameof(FixedPump.PowerKw), pump => pump.PowerKw, "power", "kW", 1e-6, MaxPowerKw)
        {
            Advice = "For no pump, forbid pumps on that pipe instead.",
        },
    ];

    public static readonly Quantity<Valve>[] OfValve =
    [
        new(nameof(Valve.HeadDropM), valve => valve.HeadDropM, "head drop", "m", 0, MaxPressureM)
        {
            Advice = "Give the head that the valve takes away.",
        },
    ];
}
