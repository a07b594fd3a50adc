namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>
/// Judges the unknown keys, elements or attributes of one file. A name that recurs on every node is looked up once.
/// </summary>
internal sealed class UnknownNames(ReadContext context)
{
    private const int MaxNames = 10_000;

    private readonly Dictionary<(object Scope, string Name), (string? Meant, string Suggestion)> hints = [];
    private readonly HashSet<(object Scope, string Name)> mentioned = [];

    /// <summary>Reports a name as an error, unless it or its value shows it to be a remark.</summary>
    /// <param name="kind">"key", "element" or "attribute".</param>
    /// <param name="known">The same instance for every name in one kind of place.</param>
    /// <param name="value">Blank if it has no single value, or if even words could be a setting here.</param>
    /// <param name="isHarmless">Whether it stands where nothing changes a design.</param>
    /// <returns>The known name that it was probably meant to be, if it is an error.</returns>
    public string? Report(string kind, string name, IReadOnlyList<string> known, Cell value, bool isHarmless = false)
    {
        var (meant, suggestion) = HintFor(name, known);
        if (!isHarmless && !Names.IsRemark(name) && (meant is not null || !value.IsWords() || Unit.IsKnown(value.Text)))
        {
            context.Report(
                InputDiagnostics.UnknownName,
                value.FilePlace,
                $"The {kind} {Names.Quote(name)} is not known. {suggestion}Correct it or remove it."
            );
            return meant;
        }

        var isOfUnits = Names.IsRemark(name) || name.Contains("unit", StringComparison.OrdinalIgnoreCase);
        if (!isHarmless && context.CheckUnits(value, mayStandAlone: isOfUnits))
        {
            return null;
        }

        if (mentioned.Add((known, name)))
        {
            context.Report(
                InputDiagnostics.Ignored,
                value.FilePlace,
                $"The {kind} {Names.Quote(name)} is not known, and was not used, here or where it recurs. {suggestion}"
            );
        }

        return null;
    }

    private (string? Meant, string Suggestion) HintFor(string name, IReadOnlyList<string> known)
    {
        if (hints.TryGetValue((known, name), out var hint))
        {
            return hint;
        }

        if (hints.Count >= MaxNames)
        {
            throw RefusalException.TooManyFaults();
        }

        hint = (null, "");
        if (Names.Nearest(name, known) is { } nearest)
        {
            hint.Meant = Names.IsNear(name, nearest) ? nearest : null;
            hint.Suggestion = Names.Suggest(name, [nearest]) + " ";
        }

        hints[(known, name)] = hint;
        return hint;
    }
}
