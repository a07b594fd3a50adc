using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;

namespace WaterOpt.Core.Tests.Sanction;

/// <summary>Schemes with so little to choose that their papers can be worked by hand.</summary>
internal static class Lines
{
    /// <summary>5 L/s from a head of 160 m, down 1 km of 100 mm pipe, to a village at 100 m.</summary>
    public static Scheme Gravity =>
        new()
        {
            Limits = new() { MinPressureM = 7 },
            Source = new()
            {
                Id = "s",
                ElevationM = 150,
                HeadM = 160,
            },
            Nodes = [Village("v", 100, 5)],
            Links = [Pipe("p", "s", "v", 1000)],
            Catalogue = [new() { DiameterMm = 100, CostRsPerM = 500 }],
        };

    /// <summary>The same, into a tank that is 10 m high and 3 m deep, and holds half a day's water.</summary>
    public static Scheme WithTank =>
        Gravity with
        {
            Tanks = new()
            {
                SecondarySupplyHours = 6,
                CapacityFactor = 0.5,
                MinHeightM = 10,
                MaxHeightM = 10,
                WaterDepthM = 3,
                Costs =
                [
                    new()
                    {
                        MinCapacityL = 0,
                        MaxCapacityL = 1e7,
                        BaseCostRs = 1_000_000,
                        UnitCostRsPerL = 0,
                    },
                ],
            },
        };

    /// <summary>10 L/s lifted from a river at 100 m, through 2 km, to a village at 143 m.</summary>
    public static Scheme Lift =>
        Gravity with
        {
            Source = new()
            {
                Id = "s",
                ElevationM = 100,
                HeadM = 100,
            },
            Nodes = [Village("v", 143, 10)],
            Links = [Pipe("p", "s", "v", 2000)],
            Pumps = new()
            {
                EfficiencyPercent = 70,
                CapitalCostRsPerKw = 20_000,
                StandbyPercent = 100,
                StationCostRs = 300_000,
                TariffRsPerKwh = 5,
                LifetimeYears = 10,
            },
        };

    public static Node Village(string id, double elevationM, double demandLps) =>
        new()
        {
            Id = id,
            ElevationM = elevationM,
            DemandLps = demandLps,
        };

    public static Link Pipe(
        string id,
        string from,
        string to,
        double lengthM,
        params (double AtM, double LevelM)[] ground
    ) =>
        new()
        {
            Id = id,
            From = from,
            To = to,
            LengthM = lengthM,
            Profile =
            [
                .. ground.Select(point => new ProfilePoint { ChainageM = point.AtM, ElevationM = point.LevelM }),
            ],
        };

    public static DesignResult Designed(this Scheme scheme)
    {
        Assert.DoesNotContain(SchemeValidator.Validate(scheme), finding =>
            finding.Severity == Diagnostics.Severity.Error
        );
        var result = Support.Designs.Of(scheme);
        Assert.Equal(ResultStatus.Optimal, result.Status);
        return result;
    }

    public static IEnumerable<string> Codes(this DesignResult result) =>
        result.Diagnostics.Select(finding => finding.Code);

    public static IEnumerable<string> Findings(this Scheme scheme) =>
        SchemeValidator.Validate(scheme).Select(finding => finding.Code);
}
