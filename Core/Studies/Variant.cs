using System.Text.Json.Nodes;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

/// <summary>One solver on one iteration at one point of the sweep.</summary>
public sealed record Variant
{
    private static readonly DiagnosticKind NoEffect = new(
        "change-has-no-effect",
        Severity.Warning,
        "A study changes a setting of tanks or pumps that are not in use, or one that its sweep then replaces."
    );

    /// <summary>Unique in the study.</summary>
    public required string Name { get; init; }

    /// <summary>The iteration's name, made unique, without solver or sweep values.</summary>
    public required string Iteration { get; init; }

    public required string Solver { get; init; }

    /// <summary>Relative to the run's folder, and safe on any file system; empty for the base.</summary>
    public required string Folder { get; init; }

    public JsonObject? Set { get; init; }

    /// <summary>The value of each swept setting.</summary>
    public IReadOnlyDictionary<string, double> Sweep { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// The iteration's patch, then the sweep's values. Whatever they leave alone is shared with the given scheme, not
    /// copied. A change that makes a tree into anything else is an error.
    /// </summary>
    /// <param name="scheme">A valid one, with any rates already applied.</param>
    public ChangedScheme Apply(Scheme scheme) => Apply(scheme, mayLeaveTree: false);

    /// <summary>The same, but the change may also give a tree loops, other sources or optional links.</summary>
    public ChangedScheme ApplyAnyTopology(Scheme scheme) => Apply(scheme, mayLeaveTree: true);

    private ChangedScheme Apply(Scheme scheme, bool mayLeaveTree)
    {
        List<Diagnostic> diagnostics = [];
        var changed = scheme;
        if (Set is { Count: > 0 })
        {
            var place = $"iteration \"{Iteration}\"";
            changed = SchemePatch.Apply(scheme, Set, path => $"{place}, {path}", diagnostics);
            if (HasUndone(scheme.Pipework.ExistingPipes, changed.Pipework.ExistingPipes))
            {
                diagnostics.Add(
                    SchemePatch.Unusable.At(
                        place,
                        "The scheme's existing pipes have been replaced or reinforced already, and an iteration cannot "
                            + "undo that. Set \"existingPipes\" to keep in the scheme or its norms, "
                            + "and try the other ways in iterations."
                    )
                );
            }

            foreach (var (block, change) in Set)
            {
                var leavesSwitchAlone =
                    change is JsonObject { Count: > 0 } settings && !settings.ContainsKey("enabled");
                if (leavesSwitchAlone && IsOff(changed, block) && !diagnostics.HasErrors())
                {
                    diagnostics.Add(
                        NoEffect.At(
                            place,
                            $"The scheme's {block} are switched off, so changing their settings has no effect. "
                                + $"Add \"enabled\": true to use them."
                        )
                    );
                }
            }
        }

        foreach (var (key, value) in Sweep)
        {
            changed = ApplySweep(changed, key, value, diagnostics);
        }

        return ChangedScheme.Of(scheme, ExistingPipeRule.Apply(changed), diagnostics, mayLeaveTree);
    }

    private static bool HasUndone(ExistingPipes? before, ExistingPipes? after) =>
        before is ExistingPipes.Replace or ExistingPipes.Reinforce && after != before && after != ExistingPipes.Replace;

    private static bool IsOff(Scheme scheme, string block) =>
        block is "tanks" ? scheme.TanksInUse() is null : block is "pumps" && scheme.PumpsInUse() is null;

    private Scheme ApplySweep(Scheme scheme, string key, double value, List<Diagnostic> diagnostics)
    {
        var (path, place) = (Sweeps.PathOf(key), $"sweep of {key}");
        if (IsOff(scheme, path[0]))
        {
            diagnostics.Add(
                NoEffect.At(place, $"This variant has no {path[0]}, so sweeping {key} has no effect on it.")
            );
            return scheme;
        }

        if (path.Aggregate((JsonNode?)Set, (node, step) => (node as JsonObject)?[step]) is not null)
        {
            diagnostics.Add(
                NoEffect.At(
                    place,
                    $"The iteration \"{Iteration}\" sets {key} too, and the sweep's value replaces it. "
                        + $"Put one of the two in a study of its own."
                )
            );
        }

        var patch = Enumerable
            .Reverse(path)
            .Aggregate((JsonNode)value, (inner, step) => new JsonObject { [step] = inner });
        return SchemePatch.Apply(scheme, patch.AsObject(), step => $"{place}, {step}", diagnostics);
    }
}
