using System.Text.RegularExpressions;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Studies;

/// <summary>Spells a study out.</summary>
public static partial class Variants
{
    public const int Limit = 500;

    private const string Base = "base";
    private const int MaxFolderPartChars = 40;

    /// <summary>A double, since a few long sweeps multiply past any integer.</summary>
    public static double Count(Study study)
    {
        var points = study.Sweep.Values.Aggregate(1.0, (count, values) => count * values.Distinct().Count());
        var unsweptBase = study.Sweep.Count > 0 ? 1 : 0;
        return Math.Max(1, study.Solvers.Distinct().Count())
            * (unsweptBase + ((1 + OtherIterations(study).Count()) * points));
    }

    /// <summary>
    /// The base comes first. With a sweep, the base iteration is designed both as it stands and at each point.
    /// </summary>
    /// <exception cref="ArgumentException">The study has more than <see cref="Limit"/> variants.</exception>
    public static IReadOnlyList<Variant> Of(Study study, string defaultSolver)
    {
        if (Count(study) > Limit)
        {
            throw new ArgumentException($"The study has more than {Limit} variants.", nameof(study));
        }

        string[] solvers = study.Solvers.Count == 0 ? [defaultSolver] : [.. study.Solvers.Distinct()];
        var (names, folders) = (NewNames(), NewNames());
        List<Variant> variants = [];
        foreach (var (iteration, point) in Cases(study))
        {
            foreach (var solver in solvers)
            {
                List<string> details =
                [
                    .. point.Select(setting => $"{setting.Key}={Wording.Number(setting.Value)}"),
                    .. solver == solvers[0] ? [] : new[] { solver },
                ];
                variants.Add(
                    new Variant
                    {
                        Name = Claim(names, string.Join(", ", [iteration.Name, .. details]), " (", ")"),
                        Iteration = iteration.Name,
                        Solver = solver,
                        Folder =
                            variants.Count == 0
                                ? ""
                                : $"iterations/{Claim(folders, FolderName(iteration.Name, details), "-", "")}",
                        Set = iteration.Set,
                        Sweep = point,
                    }
                );
            }
        }

        return variants;
    }

    private static IEnumerable<(Iteration Iteration, Dictionary<string, double> Point)> Cases(Study study)
    {
        var unchanged = new Iteration { Name = Base };
        if (study.Sweep.Count > 0)
        {
            yield return (unchanged, []);
        }

        List<Dictionary<string, double>> points =
        [
            [],
        ];
        foreach (var (key, values) in study.Sweep)
        {
            points =
            [
                .. points.SelectMany(point =>
                    values.Distinct().Select(value => new Dictionary<string, double>(point) { [key] = value })
                ),
            ];
        }

        var names = NewNames();
        foreach (var iteration in OtherIterations(study).Prepend(unchanged))
        {
            var named = iteration with
            {
                Name = Claim(
                    names,
                    string.IsNullOrWhiteSpace(iteration.Name) ? "iteration" : iteration.Name.Trim(),
                    " (",
                    ")"
                ),
            };
            foreach (var point in points)
            {
                yield return (named, point);
            }
        }
    }

    // People list the base among the iterations, not knowing that it is always there.
    private static IEnumerable<Iteration> OtherIterations(Study study) =>
        study.Iterations.Where(iteration =>
            iteration.Set is { Count: > 0 } || !Base.Equals(iteration.Name, StringComparison.OrdinalIgnoreCase)
        );

    private static HashSet<string> NewNames() => new(StringComparer.OrdinalIgnoreCase);

    private static string Claim(HashSet<string> taken, string wanted, string beforeNumber, string afterNumber)
    {
        var name = wanted;
        for (var number = 2; !taken.Add(name); number++)
        {
            name = InvariantText.Of($"{wanted}{beforeNumber}{number}{afterNumber}");
        }

        return name;
    }

    /// <summary>Lower-case ASCII alone, which every file system, blob store and link treats alike.</summary>
    private static string FolderName(string iteration, List<string> details)
    {
        var start = Slug(iteration) is { Length: > 0 } slug ? slug : "iteration";
        var prefix = WindowsDevice().IsMatch(start) ? "iteration-" : "";
        return $"{prefix}{start}-{Slug(string.Join(' ', details))}".TrimEnd('-');
    }

    private static string Slug(string text)
    {
        var slug = Unsafe().Replace(text.ToLowerInvariant(), "-").Trim('-');
        return slug[..Math.Min(slug.Length, MaxFolderPartChars)].TrimEnd('-', '.');
    }

    // A point survives only between digits.
    [GeneratedRegex(@"(?:[^a-z0-9.]|(?<![0-9])\.|\.(?![0-9]))+")]
    private static partial Regex Unsafe();

    [GeneratedRegex(@"^(?:con|prn|aux|nul|com[0-9]|lpt[0-9])(?:\.|$)")]
    private static partial Regex WindowsDevice();
}
