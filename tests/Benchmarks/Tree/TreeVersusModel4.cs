using BenchmarkDotNet.Attributes;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Benchmarks.Tree;

public class TreeVersusModel4
{
    private readonly Prepared prepared;

    public TreeVersusModel4()
    {
        using var stream = System.IO.File.OpenRead(File);
        prepared = new Prepared(
            SchemeReader.Read(stream).Scheme
                ?? throw new InvalidDataException($"{File} is refused; wateropt check says why.")
        );
    }

    internal static string File { get; set; } = "";

    [Benchmark(Baseline = true)]
    public double Tree() => prepared.SolveWith(Designer.Tree);

    [Benchmark]
    public double Model4() => prepared.SolveWith(IlpSolver.Model4);
}
