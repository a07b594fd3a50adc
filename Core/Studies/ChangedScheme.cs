using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;

namespace WaterOpt.Core.Studies;

/// <summary>A valid scheme after rates or a variant were applied to it.</summary>
/// <param name="Scheme">Validated again; null on any error.</param>
/// <param name="Changes">How it differs from before, in words.</param>
/// <param name="Diagnostics">Only what the change brought, not what was already said of the scheme.</param>
public sealed record ChangedScheme(Scheme? Scheme, IReadOnlyList<string> Changes, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <param name="mayLeaveTree">Otherwise a tree must stay one, as callers of version 1.0 rely on.</param>
    internal static ChangedScheme Of(
        Scheme before,
        Scheme after,
        IReadOnlyList<Diagnostic> ofTheChange,
        bool mayLeaveTree = false
    )
    {
        if (ofTheChange.HasErrors())
        {
            return new(null, [], ofTheChange);
        }

        if (ReferenceEquals(before, after))
        {
            return new(before, [], ofTheChange);
        }

        var mustBeTree = !mayLeaveTree && before.GetTopology() == Topology.Tree;
        var found = mustBeTree ? SchemeValidator.Validate(after) : SchemeValidator.ValidateAnyTopology(after);

        // By message, since a place such as "catalogue entry 3" moves when an item is removed.
        var known =
            found.Count == 0
                ? []
                : SchemeValidator.ValidateAnyTopology(before).Select(diagnostic => diagnostic.Message).ToHashSet();
        return new(
            found.HasErrors() ? null : after,
            SchemeDifferences.Between(before, after),
            [
                .. ofTheChange,
                .. found.Where(diagnostic =>
                    diagnostic.Severity == Severity.Error || !known.Contains(diagnostic.Message)
                ),
            ]
        );
    }
}
