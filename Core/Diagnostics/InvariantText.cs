using System.Globalization;
using System.Runtime.CompilerServices;

namespace WaterOpt.Core.Diagnostics;

/// <summary>An interpolated string whose numbers read the same under every locale.</summary>
[InterpolatedStringHandler]
public ref struct InvariantText(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public static string Of(InvariantText message) => message.text.ToStringAndClear();

    public void AppendLiteral(string value) => text.AppendLiteral(value);

    public void AppendFormatted<T>(T value, string? format = null) => text.AppendFormatted(value, format);
}
