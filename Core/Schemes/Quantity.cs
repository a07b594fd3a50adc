using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes;

/// <summary>One number of a scheme: what an engineer calls it, and the values that make sense.</summary>
/// <param name="Field">The property's name.</param>
/// <param name="Unit">Empty for a pure number.</param>
internal abstract record Quantity(string Field, string Label, string Unit, double Min, double Max)
{
    /// <summary>0 means "none", although a value between 0 and the least is senseless.</summary>
    public bool OrZero { get; init; }

    /// <summary>The likely mistake behind a value out of range.</summary>
    public string? Advice { get; init; }

    public bool Allows(double value) => (value >= Min && value <= Max) || (OrZero && value == 0);

    public string Show(double value) =>
        Unit switch
        {
            "" => Wording.Number(value),
            "%" => $"{Wording.Number(value)}%",
            _ when Unit.StartsWith("Rs", StringComparison.Ordinal) => $"Rs {Wording.Number(value)}{Unit[2..]}",
            _ => $"{Wording.Number(value)} {Unit}",
        };
}

/// <param name="ValueOf">Null where the number is optional and left out.</param>
internal sealed record Quantity<T>(
    string Field,
    Func<T, double?> ValueOf,
    string Label,
    string Unit,
    double Min,
    double Max
) : Quantity(Field, Label, Unit, Min, Max);

internal static class QuantityLists
{
    /// <summary>Whether every number that the item gives is in its range.</summary>
    public static bool Allow<T>(this Quantity<T>[] quantities, T item) =>
        Array.TrueForAll(quantities, quantity => quantity.ValueOf(item) is not { } value || quantity.Allows(value));
}
