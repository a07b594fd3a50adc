using System.Net;
using System.Net.NetworkInformation;
using WaterOpt.LocalHost.Stack;
using WaterOpt.Support;

namespace WaterOpt.LocalHost.Commands;

/// <summary>Stays up, and designs whatever is uploaded.</summary>
internal static class Serve
{
    private const int UsualHttpPort = 7071;

    public static async Task<int> RunAsync(bool onFreePorts, CancellationToken cancellation)
    {
        int[] usual = [AzuritePorts.Usual.Blob, AzuritePorts.Usual.Queue, AzuritePorts.Usual.Table, UsualHttpPort];
        var listening = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        onFreePorts |= listening.Any(taken => usual.Contains(taken.Port));
        await using var stack = await LocalStack.StartAsync(
            onFreePorts ? AzuritePorts.Free : AzuritePorts.Usual,
            options => options with { Port = onFreePorts ? IPEndPoint.MinPort : UsualHttpPort },
            cancellation
        );
        var (instance, networks) = (stack.Instance, stack.Storage.Networks.Name);
        Console.WriteLine(
            $"""

            WaterOpt is running. Upload a scheme to the container '{networks}'.
            Its reports appear in '{stack.Storage.Reports.Name}'.

              Connection string: {stack.Azurite.ConnectionString}
              HTTP functions:    {instance.Address}api/
              Function key:      {instance.FunctionKey}

            For example:
              az storage blob upload -c {networks} -f examples/hill-villages.json -n nashik/hill-villages.json \
                --connection-string 'CONNECTION STRING'
              curl '{instance.Address}api/schemes/status?file=nashik/hill-villages.json&code={instance.FunctionKey}'

            Ctrl-C stops it all. Storage is in memory, so download what you want to keep first.
            """
        );

        var watching = EventGridStandIn.WatchAsync(stack.Storage, cancellation);
        await Task.WhenAny(watching, instance.Process.Exited);
        if (cancellation.IsCancellationRequested)
        {
            return ExitCodes.Success;
        }

        throw new InvalidOperationException(
            $"The local host has stopped. {watching.Exception?.InnerException?.Message}"
        );
    }
}
