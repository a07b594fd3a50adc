using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>
/// Keeps the inputs with the run, reads and validates them, and either refuses them or plans the variants.
/// </summary>
internal sealed class PrepareStep(PipelineHost host) : IStep<PrepareInput, RunAgenda>
{
    private const int NodesInMemoryAtOnce = 210_000;

    public bool StopsWhenCancelled => true;

    public bool MayKillWorker => true;

    public string Describe(PrepareInput input) => "reading";

    public async Task<RunAgenda> RunAsync(PrepareInput input, CancellationToken cancellation)
    {
        var (run, files) = (input.Run, new RunFiles(host, input.Run));
        var read = await InputReader.ReadAsync(run.File, input.Inputs, KeepAsync, cancellation);
        IReadOnlyList<Diagnostic> diagnostics = [.. input.Problems, .. read.Diagnostics];
        var rates = RunFiles.RatesOf(input.Inputs);
        if (diagnostics.HasErrors())
        {
            var refusal = new DesignResult
            {
                Status = ResultStatus.Invalid,
                Rates = rates,
                Diagnostics = diagnostics,
            };
            await files.RecordAsync(0, files.LoneBase(), [], refusal, cancellation);
            return new RunAgenda([], Reports: 1);
        }

        if (read.Scheme is not { } scheme)
        {
            return new RunAgenda([], Reports: 0, Accepted: RunFiles.Gravest(diagnostics));
        }

        var plan = new Plan(
            read.Study ?? Study.Standard(scheme, host.Settings.Compare),
            host.Settings.Solver,
            rates,
            diagnostics,
            read.Study is not null
        );
        var tablesOf = ShareTables(scheme, plan.ListVariants(), cancellation);
        await host.Work.WriteAsync(WorkLayout.Scheme(run.Instance), scheme, WriteCondition.Always, cancellation);
        await host.Work.WriteAsync(WorkLayout.Plan(run.Instance), plan, WriteCondition.Always, cancellation);
        return new RunAgenda(
            tablesOf,
            plan.ReportsOnEach ? tablesOf.Count : 1,
            Math.Max(1, NodesInMemoryAtOnce / (scheme.Nodes.Count + 1))
        );

        async Task<byte[]> KeepAsync(InputFile file)
        {
            var content = await host.Work.ReadBytesAsync(WorkLayout.Input(run.Instance, file.Sha256!), cancellation);
            await host.Reports.WriteBytesAsync(files.InputPath(file), content, cancellation);
            return content;
        }
    }

    private static List<int?> ShareTables(
        Scheme scheme,
        IReadOnlyList<Variant> variants,
        CancellationToken cancellation
    )
    {
        Dictionary<string, int> firstWithKey = [];
        List<int?> tablesOf = [];
        foreach (var variant in variants)
        {
            cancellation.ThrowIfCancellationRequested();
            if (variant.Apply(scheme).Scheme is not { } changed)
            {
                tablesOf.Add(null);
                continue;
            }

            var key = HeadlossCalculator.Key(Network.From(changed));
            firstWithKey.TryAdd(key, tablesOf.Count);
            tablesOf.Add(firstWithKey[key]);
        }

        return tablesOf;
    }
}
