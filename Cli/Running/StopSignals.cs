using System.Runtime.InteropServices;

namespace WaterOpt.Cli.Running;

/// <summary>
/// The first Ctrl-C or SIGTERM ends the runs in order. A second ends the process, for a solver that is slow to stop.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    // Never disposed of, as a signal may still be on its way. It holds nothing that needs it.
    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration[] registrations;
    private readonly Action beforeKilled;
    private int received;

    /// <param name="beforeKilled">Must not throw.</param>
    public StopSignals(Action beforeKilled)
    {
        this.beforeKilled = beforeKilled;
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
        ];
    }

    public CancellationToken Stopping => stop.Token;

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void OnSignal(PosixSignalContext signal)
    {
        var isFirst = Interlocked.Increment(ref received) == 1;
        signal.Cancel = isFirst;
        if (isFirst)
        {
            _ = stop.CancelAsync();
        }
        else
        {
            beforeKilled();
        }
    }
}
