using WaterOpt.Cli.Terminal;
using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Pipeline.Local;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Cli.Running;

/// <summary>
/// Prints how each argument ended, for a person and, if asked, for a program, and finds the exit code.
/// </summary>
internal sealed class OutcomePrinter : IDisposable
{
    private static readonly int[] GravestFirst =
    [
        ExitCodes.InternalFault,
        ExitCodes.BadInput,
        ExitCodes.Infeasible,
        ExitCodes.OutOfTime,
    ];

    private readonly LocalPipeline pipeline;
    private readonly SummaryWriter writer;
    private readonly Stream? jsonLines;
    private readonly HashSet<int> exitCodes = [];

    public OutcomePrinter(LocalPipeline pipeline, RunArguments arguments, Stream output)
    {
        this.pipeline = pipeline;
        jsonLines = arguments.Json ? output : null;
        writer = new SummaryWriter(arguments.Json ? Console.OpenStandardError() : output, arguments.Output);
    }

    /// <summary>Of everything printed so far. Having nothing to design is bad input.</summary>
    public int ExitCode =>
        exitCodes.Count == 0 ? ExitCodes.BadInput : GravestFirst.FirstOrDefault(exitCodes.Contains, ExitCodes.Success);

    public void PrintIgnored(Target litter) =>
        writer.Heading($"{litter.Typed}: ignored, as its name marks it as a hidden, lock or temporary file");

    public async Task PrintAsync(TargetOutcome outcome)
    {
        var name = outcome.Target.Typed;
        if (outcome.File is { } file)
        {
            await SummariseAsync(name, file);
            await AccountForAsync(file);
        }

        if (outcome.Portfolio is { } status)
        {
            PortfolioSummary.Write(writer, name, status, await pipeline.ReadPortfolioAsync(status));
            await foreach (var each in pipeline.FilesOfAsync(status))
            {
                await AccountForAsync(each);
            }

            exitCodes.Add(ExitCodeOf(status));
        }
    }

    public void Dispose() => writer.Dispose();

    private static int ExitCodeOf(PortfolioStatus portfolio) =>
        portfolio switch
        {
            { State: not PortfolioState.Completed } => ExitCodes.InternalFault,
            { Schemes: 0 } => ExitCodes.BadInput,
            _ => ExitCodes.Success,
        };

    private static int ExitCodeOf(FileOutcome file) =>
        file.Run?.Status.State switch
        {
            null when file is { Problem: not null, ProblemStatus: ResultStatus.Invalid } => ExitCodes.BadInput,
            RunState.Optimal or RunState.Feasible or RunState.Accepted => ExitCodes.Success,
            RunState.Invalid => ExitCodes.BadInput,
            RunState.Infeasible => ExitCodes.Infeasible,
            RunState.TimedOut => ExitCodes.OutOfTime,
            _ => ExitCodes.InternalFault,
        };

    private async Task SummariseAsync(string name, FileOutcome file)
    {
        if (file.Run is { } run)
        {
            await new RunSummary(writer).WriteAsync(name, run);
        }
        else if (file.Problem is { } problem)
        {
            await Console.Error.WriteLineAsync(TerminalText.Printable($"{name}: {problem.Message}"));
        }
    }

    private async Task AccountForAsync(FileOutcome file)
    {
        exitCodes.Add(ExitCodeOf(file));
        if (jsonLines is null)
        {
            return;
        }

        if (file.Run is { } run)
        {
            await run.CopyResultsAsync(jsonLines, CancellationToken.None);
        }
        else if (file.Problem is { } problem)
        {
            var refusal = new DesignResult
            {
                File = file.File,
                Status = file.ProblemStatus,
                Diagnostics = [problem],
            };
            await StoredJson.WriteAsync(jsonLines, refusal);
            jsonLines.WriteByte((byte)'\n');
        }
    }
}
