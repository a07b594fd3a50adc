using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using WaterOpt.Cli.Running;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Solvers;
using WaterOpt.Pipeline.Local;

namespace WaterOpt.Cli.Commands;

internal sealed class RunCommand
{
    private const double LongestTimeLimitSeconds = 2_000_000;

    private static readonly LocalOptions Defaults = new();

    private readonly Argument<string[]> paths = new("FILE|FOLDER")
    {
        Description = "Schemes, studies (NAME.study.json), or folders in which to re-optimise every scheme.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> output = new("--out")
    {
        Description = "Where to write the reports.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "out",
    };

    private readonly Option<string> root = RootOption.Create();

    private readonly Option<string> solver = new("--solver")
    {
        Description = "Used unless a study names its own.",
        DefaultValueFactory = _ => Defaults.Solver,
    };

    private readonly Option<double> timeLimit = new("--time-limit")
    {
        Description = "For each design.",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => Defaults.TimeLimitSeconds,
        CustomParser = ParseSeconds,
    };

    private readonly Option<bool> noCompare = new("--no-compare")
    {
        Description = "Design each scheme as it is, without the standard comparisons or a folder's study.json.",
    };
    private readonly Option<bool> json = new("--json")
    {
        Description = "Print each design's result.json on a line of its own, and nothing else.",
    };
    private readonly Option<IlpBackEnd> backEnd = new("--back-end")
    {
        Description = "What solves the integer programmes. The default is scip.",
        HelpName = "scip|cbc|highs",
    };
    private readonly Option<bool> relaxation = new("--relaxation")
    {
        Description = "Also record each integer programme's LP relaxation.",
    };

    public Command Create()
    {
        solver.AcceptOnlyFromAmong([.. Designer.SolverNames]);
        backEnd.Validators.Add(result =>
            Refuse(
                result,
                text => !Enum.GetNames<IlpBackEnd>().Contains(text, StringComparer.OrdinalIgnoreCase),
                "is not scip, cbc or highs."
            )
        );
        paths.Validators.Add(result =>
            Refuse(result, text => text.StartsWith('-') && !Path.Exists(text), "is not an option of this command.")
        );
        var command = new Command("run", "Design schemes at the least cost, and write their reports.")
        {
            paths,
            output,
            root,
            solver,
            timeLimit,
            noCompare,
            json,
            backEnd,
            relaxation,
        };

        // An asynchronous action is cut off two seconds after Ctrl-C, which is too soon to end the runs in order.
        command.SetAction(parsed => LocalRun.RunAsync(Read(parsed)).GetAwaiter().GetResult());
        return command;
    }

    private static void Refuse(SymbolResult result, Func<string, bool> isWrong, string why)
    {
        foreach (var token in result.Tokens.Where(token => isWrong(token.Value)))
        {
            result.AddError($"'{token.Value}' {why}");
        }
    }

    private static double ParseSeconds(ArgumentResult result)
    {
        var text = result.Tokens[^1].Value;
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) || !(seconds > 0))
        {
            result.AddError($"--time-limit needs a number of seconds above 0, such as 60 or 0.5, and not '{text}'.");
        }

        return Math.Min(seconds, LongestTimeLimitSeconds);
    }

    private RunArguments Read(ParseResult parsed) =>
        new(
            parsed.GetRequiredValue(paths),
            parsed.GetRequiredValue(output),
            parsed.GetValue(root),
            parsed.GetValue(json),
            new LocalOptions
            {
                Solver = parsed.GetRequiredValue(solver),
                TimeLimitSeconds = parsed.GetValue(timeLimit),
                Compare = !parsed.GetValue(noCompare),
                BackEnd = parsed.GetValue(backEnd),
                WithRelaxation = parsed.GetValue(relaxation),
            }
        );
}
