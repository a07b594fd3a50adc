using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>
/// The tank or the pump settings while they are read. JalTantra saves them even when they are off, with zeros or
/// left-over values; those are kept for whoever switches them on, and nothing in them is an error.
/// </summary>
internal sealed class SwitchedBlock : IDisposable
{
    private readonly JalTantraFile file;

    /// <param name="subject">"tanks" or "pumps".</param>
    public SwitchedBlock(JalTantraFile file, Field enabled, string subject, bool hasRows)
    {
        this.file = file;
        IsOn = file.Values.Flag(enabled);
        IsEmpty =
            !IsOn && !hasRows && Settings.All.All(field => field.Part != enabled.Part || IsZero(file.Values[field]));
        if (!IsEmpty && file.Values[enabled].IsBlank && file.IsUnexplained(enabled))
        {
            file.Context.Report(
                JalTantraDiagnostics.ValueAssumed,
                file.Values.FilePlaceOf(enabled),
                $"{file.NameOf(enabled)} is not given, so the scheme is designed without {subject} although it has "
                    + $"settings for them. Set it to true or false."
            );
        }

        file.Context.Excuse = IsOn ? null : $"The design is not affected, as {subject} are off.";
    }

    public bool IsOn { get; }

    /// <summary>Off, and with nothing worth keeping.</summary>
    public bool IsEmpty { get; }

    public double Required(Entry entry, Field field) => IsOn ? entry.Required(field) : Number(entry, field) ?? 0;

    public double? Number(Entry entry, Field field) =>
        entry.Number(field) is { } number && (IsOn || !double.IsNaN(number)) ? number : null;

    public void Dispose() => file.Context.Excuse = null;

    private static bool IsZero(Cell cell) => cell.IsBlank || CellValues.AsBoolean(cell) == false;
}
