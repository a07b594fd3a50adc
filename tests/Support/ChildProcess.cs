using System.Diagnostics;

namespace WaterOpt.Support;

/// <summary>A process that we started, with its output. Disposing of it kills it and all that it started.</summary>
public sealed class ChildProcess : IAsyncDisposable
{
    private const int LinesKept = 2000;

    private readonly Process _process;
    private readonly Queue<string> _lines = new();
    private int _disposed;

    /// <param name="onLine">Hears each line of standard output and standard error.</param>
    public ChildProcess(ProcessStartInfo start, Action<string>? onLine = null)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = new Process { StartInfo = start };
        _process.OutputDataReceived += Hear;
        _process.ErrorDataReceived += Hear;
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        Id = _process.Id;
        Exited = WaitAsync();

        void Hear(object sender, DataReceivedEventArgs received)
        {
            if (received.Data is not { } line)
            {
                return;
            }

            lock (_lines)
            {
                _lines.Enqueue(line);
                if (_lines.Count > LinesKept)
                {
                    _lines.Dequeue();
                }
            }

            onLine?.Invoke(line);
        }
    }

    public int Id { get; }

    /// <summary>Gives the exit code, once all the output has been heard.</summary>
    public Task<int> Exited { get; }

    /// <summary>The latest lines that it wrote.</summary>
    public string Output
    {
        get
        {
            lock (_lines)
            {
                return string.Join('\n', _lines);
            }
        }
    }

    /// <summary>Runs a command to its end, and throws with its output if it fails.</summary>
    public static async Task RunAsync(ProcessStartInfo start, CancellationToken cancellation)
    {
        await using var child = new ChildProcess(start);
        if (await child.Exited.WaitAsync(cancellation) != 0)
        {
            throw new InvalidOperationException(
                $"'{start.FileName} {string.Join(' ', start.ArgumentList)}' failed:\n{child.Output}"
            );
        }
    }

    /// <summary>Waits for something that the process is to do, and throws with its output if it ends first.</summary>
    public async Task<T> WhileAliveAsync<T>(Task<T> awaited, CancellationToken cancellation)
    {
        await Task.WhenAny(awaited, Exited).WaitAsync(cancellation);
        return awaited.IsCompleted
            ? await awaited
            : throw new InvalidOperationException($"A process ended early, with code {await Exited}:\n{Output}");
    }

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
        {
            _process.Kill(entireProcessTree: true);
            await Exited;
            _process.Dispose();
        }
    }

    private async Task<int> WaitAsync()
    {
        await _process.WaitForExitAsync();
        return _process.ExitCode;
    }
}
