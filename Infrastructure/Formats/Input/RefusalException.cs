using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>
/// Ends a reading that cannot go on. <see cref="ReadContext.Run"/> turns it into the file's diagnostic.
/// </summary>
internal sealed class RefusalException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic { get; } = diagnostic;

    public static RefusalException Empty() =>
        new(InputDiagnostics.Empty.At("", "The file is empty. Save it again, and check that it was copied whole."));

    public static RefusalException TooDeep(FilePlace filePlace) =>
        new(
            InputDiagnostics.TooDeep.At(
                filePlace.ToString(),
                $"The file is nested more than {InputLimits.MaxDepth} levels deep, which is the limit. "
                    + $"Check that it is the right file."
            )
        );

    public static RefusalException TooManyFaults() =>
        new(
            InputDiagnostics.Damaged.At(
                "",
                "The file has so many faults that reading stopped. "
                    + "Check that it is the right file, and mend those listed."
            )
        );

    /// <param name="what">"a PDF document".</param>
    public static RefusalException NotAScheme(string what, string? advice = null) =>
        new(
            InputDiagnostics.NotAScheme.At(
                "",
                $"This is {what}, not a scheme. "
                    + (advice ?? "Give an input workbook, a map, or a JalTantra, BRANCH, EPANET or WaterOpt file.")
            )
        );
}
