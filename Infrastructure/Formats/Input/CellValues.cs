using System.Globalization;
using System.Text.Json;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>
/// Makes numbers, switches and ids of cells, and reports the cells that it cannot. "What" names the value in those
/// reports.
/// </summary>
internal static class CellValues
{
    private static readonly string[] ZeroDecimals = [".0", ",0", ".00"];

    /// <returns>Null for a blank; NaN for what was reported as unreadable.</returns>
    public static double? Number(this ReadContext context, Cell cell, string what, Unit unit)
    {
        switch (cell.Kind)
        {
            case CellKind.Blank:
                return null;
            case CellKind.Number when double.IsFinite(cell.Number):
                return cell.Number;
            case CellKind.Percentage when Math.Abs(cell.Number) < 1e9:
                // Decimal arithmetic, as 0.07 × 100 is not 7 in binary.
                return unit == Unit.Percent || unit == Unit.RupeesOrPercent
                    ? (double)((decimal)cell.Number * 100)
                    : cell.Number;
            case CellKind.Text:
                return cell.Text is "-" or "–" or "—" ? null : context.TypedNumber(cell, what, unit);
            default:
                context.ReportUnreadable(cell, what, "a number");
                return double.NaN;
        }
    }

    /// <returns>Null for a blank, and for what was reported as unreadable.</returns>
    public static int? WholeNumber(this ReadContext context, Cell cell, string what, Unit unit)
    {
        if (context.Number(cell, what, unit) is not { } number || double.IsNaN(number))
        {
            return null;
        }

        if (double.IsInteger(number) && Math.Abs(number) <= int.MaxValue)
        {
            return (int)number;
        }

        context.ReportUnreadable(cell, what, "a whole number");
        return null;
    }

    /// <param name="type">A bool, an enum, an int or a double.</param>
    /// <returns>Null for a blank. What was reported as unreadable is null too, or NaN for a double.</returns>
    public static object? Value(this ReadContext context, Cell cell, Type type, string what, Unit unit)
    {
        if (type == typeof(bool))
        {
            return context.Boolean(cell, what);
        }

        if (type.IsEnum)
        {
            return context.Choice(cell, what, type);
        }

        if (type == typeof(int))
        {
            return context.WholeNumber(cell, what, unit);
        }

        return context.Number(cell, what, unit);
    }

    /// <returns>A member of the enum; null for a blank, and for what was reported as unreadable.</returns>
    public static object? Choice(this ReadContext context, Cell cell, string what, Type choices)
    {
        if (choices == typeof(EstimateBasis) && EstimateBases.Of(cell.Text) is { } basis)
        {
            return basis;
        }

        var names = Enum.GetNames(choices);
        if (Array.Find(names, name => Names.Key(name) == Names.Key(cell.Text)) is { } chosen)
        {
            return Enum.Parse(choices, chosen);
        }

        if (!cell.IsBlank)
        {
            context.ReportUnreadable(
                cell,
                what,
                $"one of {string.Join(", ", names.Select(JsonNamingPolicy.CamelCase.ConvertName))}"
            );
        }

        return null;
    }

    public static bool IsNumber(this Cell cell) =>
        cell.Kind is CellKind.Number or CellKind.Percentage
        || (cell.Kind == CellKind.Text && NumberText.Parse(cell.Text, isMoney: true).IsNumber);

    /// <summary>Whether it is text that could be neither a number nor a switch, and so no setting of ours.</summary>
    public static bool IsWords(this Cell cell) =>
        cell.Kind == CellKind.Text && AsBoolean(cell) is null && !NumberText.Parse(cell.Text, isMoney: true).IsNumber;

    /// <returns>Null for a blank, and for what was reported as unreadable.</returns>
    public static bool? Boolean(this ReadContext context, Cell cell, string what)
    {
        var value = AsBoolean(cell);
        if (value is null && !cell.IsBlank && cell.Text != "-")
        {
            context.ReportUnreadable(cell, what, "true or false");
        }

        return value;
    }

    public static bool? AsBoolean(Cell cell) =>
        NumberText.WithAsciiDigits(cell.Text).ToLowerInvariant() switch
        {
            "true" or "yes" or "y" or "1" or "1.0" or "होय" or "हाँ" or "हां" => true,
            "false" or "no" or "n" or "0" or "0.0" or "नाही" or "नहीं" => false,
            _ => null,
        };

    /// <summary>
    /// A whole number is the same id however it is typed (7, 07, 7.0, ७); any other text is an id as it stands.
    /// </summary>
    /// <returns>Null for a blank, and for what was reported as unreadable.</returns>
    public static string? Id(this ReadContext context, Cell cell, string what)
    {
        if (cell.Kind is CellKind.Unusable or CellKind.Boolean)
        {
            context.ReportUnreadable(cell, what, "an id");
            return null;
        }

        return cell.IsBlank ? null : AsId(cell.Text);
    }

    public static string AsId(string text) =>
        text.AsSpan().ContainsAnyExceptInRange('0', '9') || text.StartsWith('0')
            ? AsWholeNumber(NumberText.WithAsciiDigits(text).TrimStart('\'')) ?? text
            : text;

    public static void ReportUnreadable(this ReadContext context, Cell cell, string what, string needed) =>
        context.Report(
            InputDiagnostics.Unreadable,
            cell.FilePlace,
            cell.Kind == CellKind.Unusable
                ? $"{what} {cell.Text}"
                : $"{what} is {Names.Quote(cell.Text)}, but it must be {needed}. Correct it."
        );

    private static string? AsWholeNumber(string text)
    {
        var zeros = Array.Find(ZeroDecimals, ending => text.EndsWith(ending, StringComparison.Ordinal)) ?? "";
        var digits = text[..^zeros.Length];
        return ulong.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number.ToString(CultureInfo.InvariantCulture)
            : null;
    }

    private static double TypedNumber(this ReadContext context, Cell cell, string what, Unit unit)
    {
        var number = NumberText.Parse(cell.Text, unit.IsMoney);
        if (!number.IsNumber || (number.Suffix.Length > 0 && unit == Unit.None))
        {
            context.ReportUnreadable(cell, what, "a number");
            return double.NaN;
        }

        if (number.Suffix.Length > 0 && !unit.IsWritten(number.Suffix))
        {
            context.Report(
                InputDiagnostics.WrongUnit,
                cell.FilePlace,
                $"{what} is {Names.Quote(cell.Text)}, but it must be a number in {unit.Symbol}. "
                    + $"Give the number alone, in that unit."
            );
            return double.NaN;
        }

        if (context.Numbers.ValueOf(number) is not { } value)
        {
            context.Report(
                InputDiagnostics.AmbiguousNumber,
                cell.FilePlace,
                $"{what} is {Names.Quote(cell.Text)}, which could mean {number.WithPoint} or {number.WithComma}. "
                    + $"Type it without grouping, and with a point for decimals."
            );
            return double.NaN;
        }

        if (
            number.HasTwoReadings
            && (number.HasComma || value != number.WithPoint)
            && !context.Has(InputDiagnostics.NumberStyle)
        )
        {
            context.Report(
                InputDiagnostics.NumberStyle,
                cell.FilePlace,
                $"{what} is {Names.Quote(cell.Text)}. It was read as {value}, and others like it in the same way, "
                    + $"to agree with the file's other numbers. Check that this is what you meant."
            );
        }

        return value;
    }
}
