using System.Text.Json;
using WaterOpt.Pipeline.Portfolios;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline;

/// <summary>
/// The steps of the orchestrations, by name, for a host to call. Each can run twice, even at once, without harm.
/// </summary>
public sealed class Activities
{
    public const string Snapshot = nameof(Snapshot);
    public const string DesignWhole = nameof(DesignWhole);
    public const string Prepare = nameof(Prepare);
    public const string ComputeTables = nameof(ComputeTables);
    public const string Solve = nameof(Solve);
    public const string Compare = nameof(Compare);
    public const string WriteReports = nameof(WriteReports);
    public const string Finish = nameof(Finish);
    public const string Appraise = nameof(Appraise);
    public const string ListSchemes = nameof(ListSchemes);
    public const string SavePage = nameof(SavePage);
    public const string FinishPortfolio = nameof(FinishPortfolio);

    private readonly PipelineHost host;
    private readonly StepRunner runner;

    internal Activities(PipelineHost host)
    {
        this.host = host;
        runner = new StepRunner(host);
    }

    public static IReadOnlyList<string> Names { get; } =
    [
        Snapshot,
        DesignWhole,
        Prepare,
        ComputeTables,
        Solve,
        Compare,
        WriteReports,
        Finish,
        Appraise,
        ListSchemes,
        SavePage,
        FinishPortfolio,
    ];

    /// <exception cref="Exception">
    /// Only a passing fault, which the orchestration tries again. Any other is part of the answer.
    /// </exception>
    public Task<JsonElement> RunAsync(string name, JsonElement input, CancellationToken cancellation)
    {
        return name switch
        {
            Snapshot => Run(new SnapshotStep(host)),
            DesignWhole => Run(new WholeRunStep(host)),
            Prepare => Run(new PrepareStep(host)),
            ComputeTables => Run(new TablesStep(host)),
            Solve => Run(new SolveStep(host)),
            Compare => Run(new CompareStep(host)),
            WriteReports => Run(new ReportsStep(host)),
            Finish => Run(new FinishStep(host)),
            Appraise => Run(new AppraiseStep(host)),
            ListSchemes => Run(new ListSchemesStep(host)),
            SavePage => Run(new SavePageStep(host)),
            FinishPortfolio => Run(new FinishPortfolioStep(host)),
            _ => throw new ArgumentException($"There is no activity named '{name}'.", nameof(name)),
        };

        Task<JsonElement> Run<TInput, TOutput>(IStep<TInput, TOutput> step)
            where TInput : IStepInput
            where TOutput : class => runner.RunAsync(name, step, input, cancellation);
    }
}
