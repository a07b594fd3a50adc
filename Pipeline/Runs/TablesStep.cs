using System.Runtime.InteropServices;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>
/// Computes one set of headloss tables. They are stored as two integers, the format version and the size count, and
/// then the numbers.
/// </summary>
internal sealed class TablesStep(PipelineHost host) : IStep<VariantInput, Done>
{
    private const int FormatVersion = 1;

    public bool StopsWhenCancelled => true;

    public bool MayKillWorker => true;

    public static async Task<HeadlossTables> LoadAsync(PipelineHost host, string path, CancellationToken cancellation)
    {
        if (host.Held?.Find<HeadlossTables>(path) is { } held)
        {
            return held;
        }

        await using var file = await host.Work.OpenAsync(path, cancellation) ?? throw StoredValues.Gone(path);
        var header = new int[2];
        file.Content.ReadExactly(MemoryMarshal.AsBytes(header.AsSpan()));
        if (header[0] != FormatVersion)
        {
            throw new InvalidDataException($"The tables in {path} were stored by another version of WaterOpt.");
        }

        var values = new double[(file.LengthBytes - (header.Length * sizeof(int))) / sizeof(double)];
        file.Content.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return new HeadlossTables(header[1], values);
    }

    public string Describe(VariantInput input) => "computing headlosses";

    public async Task<Done> RunAsync(VariantInput input, CancellationToken cancellation)
    {
        var files = new RunFiles(host, input.Run);
        var variant = (await files.PlanAsync(cancellation)).ListVariants()[input.Variant];
        var changed = await files.SchemeOfAsync(variant, cancellation);
        var scheme = changed.Scheme
            ?? throw new InvalidOperationException(
                $"The iteration '{variant.Name}' was valid when it was planned, and is not now."
            );
        var tables = HeadlossCalculator.Compute(Network.From(scheme));
        var path = WorkLayout.Tables(input.Run.Instance, input.Variant);
        if (host.Held is { } held)
        {
            held.Remember(path, tables);
        }
        else
        {
            await host.Work.WriteAsync(path, "application/octet-stream", WriteCondition.Always, Write, cancellation);
        }

        return new Done();

        Task Write(Stream stream, CancellationToken _)
        {
            stream.Write(MemoryMarshal.AsBytes<int>([FormatVersion, tables.SizeCount]));
            stream.Write(MemoryMarshal.AsBytes(tables.Values));
            return Task.CompletedTask;
        }
    }
}
