using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>One reading of one file: what has been found wrong with it, and how it writes its numbers.</summary>
internal sealed class ReadContext
{
    private readonly List<Diagnostic> listed = [];
    private readonly Dictionary<DiagnosticKind, int> counts = [];

    private ReadContext(NumberStyle numbers, CancellationToken cancellation) =>
        (Numbers, Cancellation) = (numbers, cancellation);

    public NumberStyle Numbers { get; }

    public CancellationToken Cancellation { get; }

    public int ErrorCount { get; private set; }

    /// <summary>
    /// Whether the norms or rates give the value at a path of the scheme's JSON, so that the file need not.
    /// </summary>
    public Func<string, bool> IsSupplied { get; set; } = _ => false;

    /// <summary>
    /// Set while reading what cannot affect the design: it turns errors into warnings, and ends their messages.
    /// </summary>
    public string? Excuse { get; set; }

    /// <summary>
    /// Reads a seekable stream from its start, once its size is known to be within the limit. The value is whatever
    /// <paramref name="read"/> made of it, errors or not, and null if the file was refused.
    /// </summary>
    /// <param name="read">Runs a second time if the file's later numbers show how to read its earlier ones.</param>
    public static (T? Value, IReadOnlyList<Diagnostic> Diagnostics) Run<T>(
        Stream stream,
        Func<ReadContext, T?> read,
        CancellationToken cancellation = default
    )
        where T : class
    {
        var numbers = new NumberStyle();
        var first = new ReadContext(numbers, cancellation).Attempt(stream, read);
        return first.Value is not null && numbers.LearntTooLate
            ? new ReadContext(numbers, cancellation).Attempt(stream, read)
            : first;
    }

    public bool Has(DiagnosticKind kind) => counts.ContainsKey(kind);

    /// <summary>Takes in what was found elsewhere, with places of its own.</summary>
    public void Add(IReadOnlyList<Diagnostic> diagnostics)
    {
        listed.AddRange(diagnostics);
        ErrorCount += diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Error);
    }

    public void Report(DiagnosticKind kind, FilePlace filePlace, InvariantText message) =>
        Report(kind, filePlace, InvariantText.Of(message));

    public void Report(DiagnosticKind kind, FilePlace filePlace, string message)
    {
        if (Excuse is not null && kind.Severity == Severity.Error)
        {
            (kind, message) = (InputDiagnostics.Ignored, $"{message} {Excuse}");
        }

        if (counts.GetValueOrDefault(kind) < InputLimits.MaxFindingsListed)
        {
            listed.Add(kind.At(filePlace.ToString(), message.TrimEnd()));
        }

        counts[kind] = counts.GetValueOrDefault(kind) + 1;
        if (kind.Severity == Severity.Error && ++ErrorCount > InputLimits.MaxErrors)
        {
            throw RefusalException.TooManyFaults();
        }
    }

    /// <summary>Stops the reading if it was cancelled, or if a list has grown past the limit.</summary>
    public void CheckCount(int items, FilePlace filePlace)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (items > InputLimits.MaxItems)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    filePlace.ToString(),
                    $"This list has more than {InputLimits.MaxItems:N0} items, which is the limit. "
                        + $"Divide the scheme into parts."
                )
            );
        }
    }

    private (T? Value, IReadOnlyList<Diagnostic> Diagnostics) Attempt<T>(Stream stream, Func<ReadContext, T?> read)
        where T : class
    {
        try
        {
            Cancellation.ThrowIfCancellationRequested();
            CheckSize(stream.Length);
            stream.Position = 0;
            var value = read(this);
            return (value, Findings());
        }
        catch (RefusalException refusal)
        {
            // What came before a break in the file still stands. After any other refusal it is beside the point.
            return (
                null,
                refusal.Diagnostic.Code == InputDiagnostics.Damaged.Code
                    ? [.. Findings(), refusal.Diagnostic]
                    : [refusal.Diagnostic]
            );
        }
    }

    private static void CheckSize(long bytes)
    {
        if (bytes == 0)
        {
            throw RefusalException.Empty();
        }

        if (bytes > InputLimits.MaxBytes)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    "",
                    $"The file is {Math.Ceiling((double)bytes / InputLimits.Megabyte)} MB, and the limit is "
                        + $"{InputLimits.MaxBytes / InputLimits.Megabyte} MB. "
                        + $"Leave out its map, or divide it into parts."
                )
            );
        }
    }

    private List<Diagnostic> Findings()
    {
        List<Diagnostic> findings = [.. listed];
        foreach (var (kind, count) in counts)
        {
            if (count > InputLimits.MaxFindingsListed)
            {
                findings.Add(
                    kind.At("", $"{count - InputLimits.MaxFindingsListed} more findings of this kind are not listed.")
                );
            }
        }

        return findings;
    }
}
