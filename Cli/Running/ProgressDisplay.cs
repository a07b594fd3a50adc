using System.Diagnostics;
using Spectre.Console;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Cli.Running;

/// <summary>Says on standard error what long work is doing: a spinner on a terminal, and now and then a plain line elsewhere.</summary>
internal sealed class ProgressDisplay : IStepObserver
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan QuietOnTerminal = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ShortestLinePause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestLinePause = TimeSpan.FromSeconds(60);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly LinkedList<(string Step, IStepInput Input)> active = [];
    private string latest = "starting";
    private int filesDone;
    private bool stopping;

    public IDisposable Begin(string step, IStepInput input)
    {
        lock (gate)
        {
            return new Ending(this, active.AddLast((step, input)));
        }
    }

    public void NoteStopping() => stopping = true;

    public async Task ShowUntilAsync(Task work)
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            for (
                var pause = ShortestLinePause;
                !await EndsWithinAsync(work, pause);
                pause = TimeSpan.FromTicks(Math.Clamp(clock.Elapsed.Ticks / 4, pause.Ticks, LongestLinePause.Ticks))
            )
            {
                await Console.Error.WriteLineAsync(Describe());
            }
        }
        else if (!await EndsWithinAsync(work, QuietOnTerminal))
        {
            await SpinAsync(work);
        }
    }

    private static async Task<bool> EndsWithinAsync(Task work, TimeSpan time)
    {
        await work.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return work.IsCompleted;
    }

    private static string Describe(string step, IStepInput input)
    {
        var doing = step switch
        {
            Activities.Snapshot or Activities.Prepare => "reading",
            Activities.ComputeTables => "computing headlosses",
            Activities.Solve => "designing",
            Activities.ListSchemes or Activities.SavePage => "listing the folder",
            Activities.Appraise => "comparing with the last design",
            _ => "writing reports",
        };
        var which =
            step == Activities.Solve && input is VariantInput { Count: > 1 } variant
                ? InvariantText.Of($" {variant.Variant + 1} of {variant.Count}")
                : "";
        return input.Run.File.Length == 0 ? doing : $"{Summary.Printable(input.Run.File)}: {doing}{which}";
    }

    private Task SpinAsync(Task work) =>
        AnsiConsole
            .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) })
            .Status()
            .StartAsync(Markup.Escape(Describe()), async status =>
            {
                while (!await EndsWithinAsync(work, Refresh))
                {
                    status.Status(Markup.Escape(Describe()));
                }
            });

    private string Describe()
    {
        lock (gate)
        {
            // The step that has run longest is the one being waited for.
            latest = active.First?.Value is var (step, input) ? Describe(step, input) : latest;
            var done = filesDone > 0 ? InvariantText.Of($"{filesDone} done; ") : "";
            var doing = stopping ? "stopping (Ctrl-C again to stop at once)" : done + latest;
            return InvariantText.Of($"[{(int)clock.Elapsed.TotalMinutes}:{clock.Elapsed.Seconds:00}] {doing}");
        }
    }

    private sealed class Ending(ProgressDisplay display, LinkedListNode<(string Step, IStepInput Input)> step)
        : IDisposable
    {
        public void Dispose()
        {
            lock (display.gate)
            {
                display.active.Remove(step);
                display.filesDone += step.Value.Step == Activities.Finish ? 1 : 0;
            }
        }
    }
}
