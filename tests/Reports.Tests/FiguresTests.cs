using System.Globalization;
using System.Text;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Infrastructure.Reports.Drawings;

namespace WaterOpt.Reports.Tests;

public class FiguresTests
{
    [Theory]
    [InlineData(0, "₹0", "₹0")]
    [InlineData(99_999.4, "₹99,999", "₹99,999")]
    [InlineData(99_999.6, "₹1,00,000", "₹1.00 lakh")]
    [InlineData(9_999_000, "₹99,99,000", "₹99.99 lakh")]
    [InlineData(9_999_900, "₹99,99,900", "₹1.00 crore")]
    [InlineData(49_183_579.65, "₹4,91,83,580", "₹4.92 crore")]
    [InlineData(123_456_789_012, "₹1,23,45,67,89,012", "₹12,345.68 crore")]
    public void Rupees_are_grouped_the_Indian_way(double rupees, string exact, string headline) =>
        Assert.Equal((exact, headline), (Figures.Rupees(rupees), Figures.Headline(rupees)));

    [Fact]
    public void Figures_and_coordinates_are_written_as_the_framework_would()
    {
        var indian = new NumberFormatInfo { NumberGroupSizes = [3, 2], NegativeSign = "−" };
        var random = new Random(1);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var (value, decimals) = ((random.NextDouble() - 0.3) * Math.Pow(10, random.Next(-4, 12)), trial % 4);
            var rounded = Math.Round(value, decimals, MidpointRounding.AwayFromZero) + 0.0;
            var coordinate = new StringBuilder();
            Coordinate.Append(coordinate, rounded);
            Assert.Equal(rounded.ToString($"N{decimals}", indian), Figures.Fixed(value, decimals));
            Assert.Equal(rounded.ToString(CultureInfo.InvariantCulture), coordinate.ToString());
        }

        Assert.Equal(
            ["0", "1,200", "0.0025", "−96.8", "10,00,00,00,00,000"],
            new[] { 0, 1200, 0.0025, -96.8, 1e12 }.Select(Figures.Plain)
        );
    }

    [Fact]
    public void A_rounding_error_below_zero_has_no_sign() => Assert.Equal("0.00", Figures.Fixed(-1e-9, 2));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("ar-SA")]
    public async Task The_machines_locale_changes_no_file(string locale)
    {
        var report = Runs.Of(Runs.Example(), Runs.SweptStudy);
        foreach (var name in new[] { "report.html", "design.inp", "design.geojson" })
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            var expected = await report.TextAsync(name);
            CultureInfo.CurrentCulture = new(locale);
            Assert.Equal(expected, await report.TextAsync(name));
        }
    }
}
