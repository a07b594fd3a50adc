using System.Diagnostics;
using Spectre.Console;
using WaterOpt.Cli.Terminal;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Pipeline;

namespace WaterOpt.Cli.Running;

/// <summary>
/// Says on standard error what long work is doing: a spinner on a terminal, and now and then a plain line elsewhere.
/// </summary>
internal sealed class ProgressDisplay(CancellationToken stop) : IProgressObserver
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan QuietOnTerminal = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ShortestLinePause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestLinePause = TimeSpan.FromSeconds(60);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly LinkedList<string> active = [];
    private string latest = "starting";
    private int filesDone;

    public IDisposable Begin(string file, string doing)
    {
        var text = file.Length == 0 ? doing : $"{TerminalText.Printable(file)}: {doing}";
        lock (gate)
        {
            return new Ending(this, active.AddLast(text));
        }
    }

    public void NoteRunEnded() => Interlocked.Increment(ref filesDone);

    public async Task ShowUntilAsync(Task work)
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            var pause = ShortestLinePause;
            while (!await EndsWithinAsync(work, pause))
            {
                await Console.Error.WriteLineAsync(Describe());
                pause = TimeSpan.FromTicks(Math.Clamp(clock.Elapsed.Ticks / 4, pause.Ticks, LongestLinePause.Ticks));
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
            latest = active.First?.Value ?? latest;
            var done = filesDone > 0 ? InvariantText.Of($"{filesDone} done; ") : "";
            var doing = stop.IsCancellationRequested ? "stopping (Ctrl-C again to stop at once)" : done + latest;
            return InvariantText.Of($"[{(int)clock.Elapsed.TotalMinutes}:{clock.Elapsed.Seconds:00}] {doing}");
        }
    }

    private sealed class Ending(ProgressDisplay display, LinkedListNode<string> step) : IDisposable
    {
        public void Dispose()
        {
            lock (display.gate)
            {
                display.active.Remove(step);
            }
        }
    }
}
