using WaterOpt.Core.Generation;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Solvers;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Cli.Running;

/// <summary>
/// Takes a toy scheme through the later stages of a run on a spare core, while the real run starts its engine and
/// reads its file. Precompiling leaves some thousands of generic methods for their first call, and this makes it.
/// </summary>
internal static class Rehearsal
{
    private const int Nodes = 8;

    /// <summary>Nothing waits for it, and nothing depends on it.</summary>
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(RunAsync);
        }
    }

    private static async Task RunAsync()
    {
        var scheme = SchemeGenerator.Generate(NetworkShape.Bushy, Nodes, seed: 1);
        var solver = Designer.SolverNames[0];
        var result = Designer.Design(scheme, tables: null, solver, new SolverOptions(), CancellationToken.None);
        using var stored = new MemoryStream();
        await StoredJson.WriteAsync(stored, result);
        foreach (var report in ReportFiles.For(new RunReport("", "", scheme, result, Comparison: null)))
        {
            await report.WriteAsync(Stream.Null, CancellationToken.None);
        }

        stored.Position = 0;
        await StoredJson.ReadAsync<DesignResult>(stored);
    }
}
