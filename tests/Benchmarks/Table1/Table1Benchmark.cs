using System.CommandLine;
using System.IO.Enumeration;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Benchmarks.Table1;

/// <summary>The paper's Table 1, with the edge model and the tree solver beside its four models.</summary>
internal static class Table1Benchmark
{
    private static readonly string[] Solvers =
    [
        .. IlpSolver.All.Select(solver => solver.Name),
        Designer.SolverNames[0],
    ];

    public static Command Create()
    {
        var folder = new Argument<DirectoryInfo>("FOLDER")
        {
            Description = "Networks in any format.",
        }.AcceptExistingOnly();
        var timeLimit = new Option<double>("--time-limit")
        {
            Description = "Seconds for each solver on each network.",
            DefaultValueFactory = _ => 600,
        };
        var skip = new Option<string[]>("--skip")
        {
            Description = "Leave out files whose names match, such as '*-pumps.xml'. May be repeated.",
        };
        var backEnd = new Option<IlpBackEnd>("--back-end") { Description = "The solver behind the models." };
        var ownHeightCost = new Option<bool>("--own-height-cost")
        {
            Description = "Keep each file's cost of tank height in place of the paper's.",
        };
        timeLimit.Validators.Add(result =>
        {
            if (result.GetValueOrDefault<double>() is not (> 0 and <= 1e8))
            {
                result.AddError("--time-limit must be a number of seconds above 0.");
            }
        });
        var command = new Command("table1", "Objective, time, tree size and LP bound of every model, as Markdown.")
        {
            folder,
            timeLimit,
            skip,
            backEnd,
            ownHeightCost,
        };
        command.SetAction(parsed =>
            Run(
                Read(parsed.GetRequiredValue(folder), parsed.GetValue(skip) ?? [], parsed.GetValue(ownHeightCost)),
                new SolverOptions
                {
                    TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit)),
                    BackEnd = parsed.GetValue(backEnd),
                }
            )
        );
        return command;
    }

    private static List<(string Name, Network Network)> Read(DirectoryInfo folder, string[] skipped, bool ownHeightCost)
    {
        var networks = new List<(string Name, Network Network)>();
        foreach (
            var file in folder
                .EnumerateFiles()
                .Where(file =>
                    !Litter.IsLitter(file.Name)
                    && !skipped.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, file.Name))
                )
        )
        {
            using var stream = file.OpenRead();
            var (scheme, diagnostics) = SchemeReader.Read(stream);
            if (scheme is null)
            {
                Console.Error.WriteLine(
                    $"Left out {file.Name}: "
                        + $"{diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error).Message}"
                );
                continue;
            }

            networks.Add((file.Name, Network.From(ownHeightCost ? scheme : PaperHeightCost.Apply(scheme))));
        }

        return
        [
            .. networks
                .OrderBy(network => network.Network.NodeCount)
                .ThenBy(network => network.Name, StringComparer.Ordinal),
        ];
    }

    /// <returns>0; 1 if the solvers contradict each other anywhere; 2 with no networks.</returns>
    private static int Run(List<(string Name, Network Network)> networks, SolverOptions options)
    {
        if (networks.Count == 0)
        {
            Console.Error.WriteLine("The folder holds no network that can be designed.");
            return 2;
        }

        // The first network must not pay for loading and compiling the solvers.
        var warmUp = Network.From(SchemeGenerator.Generate(NetworkShape.Bushy, 10, seed: 1));
        Array.ForEach(Solvers, solver => Design(warmUp, solver, options));

        Console.WriteLine(
            InvariantText.Of(
                $"Back end {options.BackEnd}, {options.TimeLimit.TotalSeconds} s for each solver. "
                    + $"Times run from tables in to design out."
            )
        );
        Console.WriteLine();
        Console.WriteLine(Table1Rows.Header(Solvers));
        var agreed = true;
        foreach (var (name, network) in networks)
        {
            var tables = HeadlossCalculator.Compute(network);
            DesignResult[] results = [.. Solvers.Select(solver => Design(network, solver, options))];
            double?[] relaxationsRs =
            [
                .. IlpSolver.All.Select(solver => solver.RelaxationRs(network, tables, options.TimeLimit, default)),
                null,
            ];
            Console.WriteLine(Table1Rows.Of(name, network, results, relaxationsRs));
            if (!Agree(results))
            {
                Console.Error.WriteLine($"The solvers disagree on {name}.");
                agreed = false;
            }
        }

        return agreed ? 0 : 1;
    }

    private static DesignResult Design(Network network, string solver, SolverOptions options) =>
        Designer.Design(network, HeadlossCalculator.Compute(network), solver, options, default);

    private static bool Agree(DesignResult[] results)
    {
        var leastRs = results.Min(result => result.Cost?.TotalRs);
        return results.All(result =>
            result.Status switch
            {
                ResultStatus.Optimal => result.Cost!.TotalRs <= leastRs * (1 + ReferenceNetworks.RelativeTolerance),
                ResultStatus.Infeasible => leastRs is null,
                _ => !result.Diagnostics.Any(diagnostic => diagnostic.Code == "design-rejected"),
            }
        );
    }
}
