using WaterOpt.Core.Schemes;
using static WaterOpt.Core.Tests.Sanction.Lines;

namespace WaterOpt.Core.Tests.Sanction;

public class ForecastTests
{
    private static readonly (int, double)[] Growing =
    [
        (1971, 2500),
        (1981, 2800),
        (1991, 3400),
        (2001, 4200),
        (2011, 4700),
    ];

    // Gains of 300, 600, 800 and 500 have a mean of 550, and grow by 200 / 3 a decade. The rates are 12%, 21.43%,
    // 23.53% and 11.90%, whose geometric mean is 16.382%.
    [Theory]
    [InlineData(ForecastMethod.Arithmetic, 6350)] // 4700 + 3 × 550
    [InlineData(ForecastMethod.Incremental, 6750)] // 6350 + 6 × 200 / 3
    [InlineData(ForecastMethod.Geometric, 7409)] // 4700 × 1.16382³
    public void The_forecast_gives_the_demand_and_the_people(ForecastMethod method, double people)
    {
        var result = Counted(2041, method, Growing).Designed();

        Assert.Equal(people, Assert.Single(result.Sanction.Forecasts).Population);
        Assert.Equal(people * 55 / 86_400, result.Nodes[0].DemandLps, 1e-12);
        Assert.Equal(people, result.PerCapita.Population);
    }

    [Fact]
    public void Counts_need_not_be_in_order_nor_a_decade_apart()
    {
        var scheme = Counted(2036, ForecastMethod.Incremental, (2021, 1500), (1991, 1000), (2001, 1100));

        // Gains of 100 and 200 a decade, centred 15 years apart.
        var forecast = scheme.Designed().Sanction.Forecasts[0];
        Assert.Equal(500.0 / 3, forecast.MeanIncrease, 1e-9);
        Assert.Equal(100 / 1.5, forecast.MeanIncrement, 1e-9);
        Assert.Equal(1500 + 250 + 125, forecast.Population);
    }

    [Fact]
    public void A_falling_village_keeps_its_last_count()
    {
        var scheme = Counted(2041, ForecastMethod.Geometric, (1991, 1000), (2001, 950), (2011, 810));

        var forecast = scheme.Designed().Sanction.Forecasts[0];
        Assert.Equal(-10, forecast.GrowthPercent, 1e-9);
        Assert.Equal(810, forecast.Population);
        Assert.Equal(["census-falling"], scheme.Findings());
    }

    [Theory]
    [InlineData(1000, 1100, 1200, null)]
    [InlineData(1000, 1100, 2000, "census-wild")]
    [InlineData(1000, 1400, 1410, "census-falling")] // 1410 + 3 × 205 − 6 × 390
    [InlineData(1000, 0, 1200, "number-out-of-range")]
    [InlineData(1000, double.NaN, 1200, "number-not-finite")]
    public void A_series_that_should_not_be_trusted_is_reported(double first, double second, double third, string? code)
    {
        var scheme = Counted(2041, ForecastMethod.Incremental, (1991, first), (2001, second), (2011, third));

        Assert.Equal(code is null ? [] : [code], scheme.Findings());
    }

    [Fact]
    public void Counts_that_give_no_forecast_are_refused()
    {
        Scheme[] schemes =
        [
            Counted(2041, ForecastMethod.Arithmetic, (2011, 900)),
            Counted(2041, ForecastMethod.Arithmetic, (2011, 900), (2011, 950)),
            Counted(2005, ForecastMethod.Arithmetic, Growing),
            Counted(2300, ForecastMethod.Geometric, (2010, 1), (2011, 1e9)),
        ];

        Assert.All(schemes, scheme => Assert.Contains("census-unusable", scheme.Findings()));
    }

    [Fact]
    public void Without_a_design_year_thirty_years_are_taken_with_a_warning()
    {
        var scheme = Counted(null, ForecastMethod.Arithmetic, Growing);

        Assert.Equal(6350, scheme.PopulationOf(scheme.Nodes[0]));
        Assert.Equal(["design-year-assumed"], scheme.Findings());
    }

    private static Scheme Counted(int? designYear, ForecastMethod method, params (int Year, double People)[] counts)
    {
        var census = counts.Select(count => new CensusCount { Year = count.Year, Population = count.People });
        return Gravity with
        {
            Nodes =
            [
                new()
                {
                    Id = "v",
                    ElevationM = 100,
                    Census = [.. census],
                },
            ],
            Forecast = new() { DesignYear = designYear, Method = method },
        };
    }
}
