using System.Text.Json.Nodes;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Json;

namespace WaterOpt.Infrastructure.Formats.Studies;

/// <param name="Study">Null if any diagnostic is an error.</param>
public sealed record StudyReading(Study? Study, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>Reads a study, and checks all that can be checked without its scheme.</summary>
public static class StudyReader
{
    // Every variant's name passes through the orchestration's history.
    private const int MaxNameChars = 200;

    private static readonly DiagnosticKind UnknownSolver = new(
        "study-unknown-solver",
        Severity.Error,
        "A study names a solver that does not exist."
    );
    private static readonly DiagnosticKind TooManyVariants = new(
        "study-too-large",
        Severity.Error,
        "A study has more than 500 variants, or a name of more than 200 characters."
    );

    /// <param name="stream">Seekable. It is read from its start, and left open.</param>
    public static StudyReading Read(Stream stream)
    {
        var (study, diagnostics) = ReadContext.Run(stream, context =>
            Read(TextDecoding.ReadUtf8(stream, context), context)
        );
        return new(diagnostics.HasErrors() ? null : study, diagnostics);
    }

    private static Study Read(ArraySegment<byte> utf8, ReadContext context)
    {
        var (typed, places) = TolerantJson.Read<Study>(utf8, context);
        var study = typed with
        {
            Network = string.IsNullOrEmpty(typed.Network) ? null : typed.Network,
            Solvers =
            [
                .. typed.Solvers.Select(
                    (name, index) => Solver(name, places.Find(InvariantText.Of($"solvers[{index}]")), context)
                ),
            ],
            Iterations = Iterations(typed, new PatchReader(utf8, places, context).ReadAll(), places, context),
            Sweep = Sweep(typed, places, context),
        };
        var count = Variants.Count(study);
        if (count > Variants.Limit)
        {
            context.Report(
                TooManyVariants,
                default,
                $"Its solvers, iterations and sweep values make {count} variants, and the limit is {Variants.Limit}. "
                    + $"Use fewer values, or divide it into several studies."
            );
        }

        return study;
    }

    private static string Solver(string typed, FilePlace filePlace, ReadContext context)
    {
        var name = Designer.SolverNames.FirstOrDefault(known => Names.Key(known) == Names.Key(typed));
        if (name is null)
        {
            context.Report(
                UnknownSolver,
                filePlace,
                $"There is no solver {Names.Quote(typed)}. {Names.Suggest(typed, Designer.SolverNames)} Choose from "
                    + $"{string.Join(", ", Designer.SolverNames)}."
            );
        }

        return name ?? typed;
    }

    private static List<Iteration> Iterations(
        Study typed,
        List<JsonObject?> patches,
        JsonPlaces places,
        ReadContext context
    )
    {
        foreach (
            var (index, _) in typed.Iterations.Index().Where(iteration => iteration.Item.Name?.Length > MaxNameChars)
        )
        {
            context.Report(
                TooManyVariants,
                places.Find(InvariantText.Of($"iterations[{index}].name")),
                $"This name is longer than {MaxNameChars} characters. Shorten it."
            );
        }

        return [.. typed.Iterations.Zip(patches, (iteration, patch) => iteration with { Set = patch })];
    }

    private static Dictionary<string, IReadOnlyList<double>> Sweep(Study typed, JsonPlaces places, ReadContext context)
    {
        Dictionary<string, IReadOnlyList<double>> sweep = [];
        foreach (var (key, values) in typed.Sweep)
        {
            var filePlace = places.Find($"sweep.{key}");
            if (Names.IsRemark(key))
            {
                context.Report(
                    InputDiagnostics.Ignored,
                    filePlace,
                    $"The key {Names.Quote(key)} was taken as a remark, and is not swept."
                );
            }
            else if (Sweeps.Canonical(Names.Trim(key)) is not { } setting)
            {
                context.Report(
                    InputDiagnostics.UnknownName,
                    filePlace,
                    $"There is no number {Names.Quote(key)} to sweep. "
                        + $"{Names.Suggest(key, Sweeps.Keys)} Correct it or remove it."
                );
            }
            else if (!sweep.TryAdd(setting, values))
            {
                context.Report(
                    InputDiagnostics.RepeatedName,
                    filePlace,
                    $"{Names.Quote(key)} is {setting}, which is swept already. Put all its values in one list."
                );
            }
            else if (values.Count == 0)
            {
                context.Report(
                    InputDiagnostics.Missing,
                    filePlace,
                    $"{Names.Quote(key)} has no values to try. List some, or remove it."
                );
            }
        }

        return sweep;
    }
}
