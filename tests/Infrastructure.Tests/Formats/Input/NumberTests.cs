using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Tests.Formats.Input;

public class NumberTests
{
    [Theory]
    [InlineData("12.5", 12.5)]
    [InlineData("12,5", 12.5)]
    [InlineData("0,125", 0.125)]
    [InlineData("1.250", 1.25)]
    [InlineData("1250,125", 1250.125)]
    [InlineData("1,25,000", 125_000)]
    [InlineData("1,02,50,000.75", 10_250_000.75)]
    [InlineData("1,250,000", 1_250_000)]
    [InlineData("1.250.000,5", 1_250_000.5)]
    [InlineData("1\u00A0250,5", 1250.5)]
    [InlineData("1'250", 1250)]
    [InlineData("१,२५,०००.५", 125_000.5)]
    [InlineData("\u22123.5", -3.5)]
    [InlineData(" +.5\u200B", 0.5)]
    [InlineData("1.0E9", 1e9)]
    [InlineData("1,5e3", 1500)]
    [InlineData("₹ 565", 565)]
    [InlineData("Rs. 1,25,000/-", 125_000)]
    [InlineData("565 Rs/m", 565)]
    public void A_number_is_read_however_it_is_typed(string text, double expected)
    {
        var (values, codes) = Read(text);

        Assert.Equal([expected], values);
        Assert.Empty(codes);
    }

    [Theory]
    [InlineData("1,250", "number-ambiguous")]
    [InlineData("12,50,0", "value-unreadable")]
    [InlineData("1 2", "value-unreadable")]
    [InlineData("1.2.3", "value-unreadable")]
    [InlineData("4-7", "value-unreadable")]
    [InlineData("NaN", "value-unreadable")]
    [InlineData("Infinity", "value-unreadable")]
    [InlineData("1e999", "value-unreadable")]
    [InlineData("1.5 lakh", "wrong-unit")]
    [InlineData("5%", "wrong-unit")]
    public void Anything_doubtful_is_an_error(string text, string code)
    {
        var (values, codes) = Read(text);

        Assert.Equal([double.NaN], values);
        Assert.Equal([code], codes);
    }

    [Theory]
    [InlineData("1,250", "1,25,000", 1250)]
    [InlineData("1,250", "2.5", 1250)]
    [InlineData("1,250", "2,5", 1.25)]
    [InlineData("1.250", "1.000,5", 1250)]
    public void A_later_number_settles_a_doubtful_one_with_a_warning(string doubtful, string plain, double expected)
    {
        var (values, codes) = Read(doubtful, plain);

        Assert.Equal(expected, values[0]);
        Assert.Equal(["number-style-inferred"], codes);
    }

    [Theory]
    [InlineData("1,250", "2,5", "1,25,000")]
    [InlineData("1.250", "2,5", "7")]
    public void Numbers_that_disagree_or_say_too_little_settle_nothing(string doubtful, string one, string other) =>
        Assert.Equal(["number-ambiguous"], Read(doubtful, one, other).Codes);

    [Theory]
    [InlineData("07", "7")]
    [InlineData("7.0", "7")]
    [InlineData("१२", "12")]
    [InlineData("7.5", "7.5")]
    [InlineData("J-07", "J-07")]
    public void A_whole_number_is_one_id_however_it_is_typed(string text, string id) =>
        Assert.Equal(id, CellValues.AsId(text));

    private static (double?[] Values, string[] Codes) Read(params string[] texts)
    {
        var (values, diagnostics) = ReadContext.Run(new MemoryStream([1]), context =>
            texts.Select(text => context.Number(Cell.Of(text, new(1)), "Cost", Unit.RupeesPerMetre)).ToArray()
        );
        return (values, [.. diagnostics.Select(diagnostic => diagnostic.Code)]);
    }
}
