using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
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
    private const int MostNodesOfSmallRun = 1000;
    private const int MostVariantsOfSmallRun = 8;

    public bool StopsWhenCancelled => true;

    public bool MayKillWorker => true;

    public string Describe(PrepareInput input) => "reading";

    public async Task<RunAgenda> RunAsync(PrepareInput input, CancellationToken cancellation)
    {
        var (run, files) = (input.Run, new RunFiles(host, input.Run));
        var read = await InputReader.ReadAsync(host.Networks, run.File, input.Inputs, KeepAsync, cancellation);
        IReadOnlyList<Diagnostic> diagnostics = [.. input.Problems, .. read.Diagnostics];
        var rates = RunFiles.CompanionOf(input.Inputs, InputRole.Rates);
        var norms = RunFiles.CompanionOf(input.Inputs, InputRole.Norms);
        if (diagnostics.HasErrors())
        {
            var refusal = new DesignResult
            {
                Status = ResultStatus.Invalid,
                Rates = rates,
                Norms = norms,
                Diagnostics = diagnostics,
            };
            await files.RecordAsync(0, files.LoneBase(), refusal, cancellation);
            return new RunAgenda([], Reports: 1, IsSmall: true);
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
        )
        {
            Norms = norms,
            NormsChanges = read.NormsChanges,
        };
        var variants = plan.ListVariants();
        var isSmall = IsSmall(scheme, variants);

        // Only a small run is worth the memory that its variants' schemes take.
        var schemes = variants.Select(variant =>
            isSmall ? files.Apply(variant, scheme) : variant.ApplyAnyTopology(scheme)
        );
        var tablesOf = ShareTables(schemes, cancellation);
        await files.KeepPlanAsync(plan, scheme, cancellation);
        return new RunAgenda(
            tablesOf,
            Reports: plan.ReportsOnEach ? variants.Count : 1,
            FitAtOnce: Math.Max(1, NodesInMemoryAtOnce / (scheme.Nodes.Count + 1)),
            IsSmall: isSmall
        );

        async Task<byte[]> KeepAsync(InputFile file)
        {
            var content = await host.Work.ReadBytesAsync(WorkLayout.Input(run.Instance, file.Sha256!), cancellation);
            await host.Reports.WriteBytesAsync(files.InputPath(file), content, cancellation);
            return content;
        }
    }

    private static bool IsSmall(Scheme scheme, IReadOnlyList<Variant> variants) =>
        scheme.Nodes.Count <= MostNodesOfSmallRun
        && variants.Count <= MostVariantsOfSmallRun
        && variants.All(variant => variant.Solver == Designer.SolverNames[0])
        && scheme.GetTopology() == Topology.Tree;

    private static List<int?> ShareTables(IEnumerable<ChangedScheme> variants, CancellationToken cancellation)
    {
        Dictionary<string, int> firstWithKey = [];
        List<int?> tablesOf = [];
        foreach (var variant in variants)
        {
            cancellation.ThrowIfCancellationRequested();
            if (variant.Scheme is not { } changed || changed.GetTopology() != Topology.Tree)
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
