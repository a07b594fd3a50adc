using System.CommandLine;
using WaterOpt.Benchmarks;
using WaterOpt.Benchmarks.Loops;
using WaterOpt.Benchmarks.Table1;
using WaterOpt.Benchmarks.Tree;
using WaterOpt.Benchmarks.WholeProcess;

var root = new RootCommand("Regenerates the figures in docs/performance.md.")
{
    ReadingBenchmark.Create(),
    ReportsBenchmark.Create(),
    Table1Benchmark.Create(),
    TreeBenchmark.Create(),
    LoopsBenchmark.Create(),
    SanctionBenchmark.Create(),
    MemoryBenchmark.Create(),
    PortfolioBenchmark.Create(),
    ReleaseBenchmark.Create(),
};

return await root.Parse(args).InvokeAsync();
