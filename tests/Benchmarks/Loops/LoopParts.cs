using System.CommandLine;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Ordering;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Loops.Descents;
using WaterOpt.Core.Solvers.Loops.Flows;
using WaterOpt.Core.Solvers.Loops.Problems;
using WaterOpt.Core.Solvers.Loops.Programs;
using WaterOpt.Core.Solvers.Loops.Searches;

namespace WaterOpt.Benchmarks.Loops;

/// <summary>The two parts that the search has of its own, against the libraries that would do the same.</summary>
internal static class LoopParts
{
    public static Command Create()
    {
        var sizes = new Option<int[]>("--pipes")
        {
            DefaultValueFactory = _ => [100, 300, 1000],
            AllowMultipleArgumentsPerToken = true,
        };
        var command = new Command("parts", "Our factorisation against CSparse, and our simplex against HiGHS.")
        {
            sizes,
        };
        command.SetAction(parsed =>
        {
            Console.WriteLine(
                "| Pipes | Part | Ours (ms of processor) | The library's | Ratio |\n|---|---|---|---|---|"
            );
            foreach (var pipes in parsed.GetRequiredValue(sizes))
            {
                var problem = ProblemBuilder.Build(new PipeGraph(Towns.Generate(pipes)));
                var effort = new Effort(new Deadline(TimeSpan.MaxValue, CancellationToken.None));
                var hydraulics = new FlowSolver(problem, effort);
                using var simplex = new HighsSimplex(effort);
                var dense = new Descent(problem, hydraulics, new DenseStep(problem, hydraulics, effort));
                var sparse = new Descent(problem, hydraulics, new SparseStep(problem, hydraulics, simplex));
                var optimum = Starts.ShortestPaths(problem, new Random(1), noise: 0);
                dense.Estimate(optimum);
                Compare(
                    pipes,
                    "Ten changes and descents",
                    () => Descend(dense, optimum, effort),
                    () => Descend(sparse, optimum, effort)
                );
                CompareFactors(pipes, problem, hydraulics.Conductances, effort);
            }
        });
        return command;
    }

    private static void Descend(Descent descent, Sizing optimum, Effort effort)
    {
        var changes = new Changes(optimum, new Random(1), effort);
        for (var change = 0; change < 10; change++)
        {
            descent.Estimate(changes.Draw(optimum), optimum.ValueRs);
        }
    }

    /// <summary>The library's matrix is put together, and ordered, outside the time.</summary>
    private static void CompareFactors(int pipes, LoopProblem problem, double[] conductances, Effort effort)
    {
        var cells = problem
            .Edges.Zip(conductances)
            .SelectMany(pipe =>
            {
                var ends = new[] { pipe.First.From, pipe.First.To }.Where(end => end < problem.FreeCount).ToList();
                return ends.SelectMany(
                    _ => ends,
                    (row, column) => (row, column, row == column ? pipe.Second : -pipe.Second)
                );
            });
        var matrix = SparseMatrix.OfIndexed(problem.FreeCount, problem.FreeCount, cells);
        var ordering = AMD.Generate(matrix, ColumnOrdering.MinimumDegreeAtPlusA);
        var (factor, values) = (new LaplacianFactor(problem, effort), new double[problem.VertexCount]);
        Compare(pipes, "Factor and solve", Ours, () =>
            SparseCholesky.Create(matrix, ordering).Solve(problem.DemandsLps, values)
        );

        void Ours()
        {
            factor.Factor(conductances);
            problem.DemandsLps.CopyTo(values, 0);
            factor.Solve(values);
        }
    }

    private static void Compare(int pipes, string part, Action ours, Action library)
    {
        var (oursMs, libraryMs) = (WarmMs(ours), WarmMs(library));
        Console.WriteLine(
            InvariantText.Of($"| {pipes:N0} | {part} | {oursMs:G3} | {libraryMs:G3} | {libraryMs / oursMs:0.0} |")
        );
    }

    /// <summary>
    /// The first half second of processor time lets the runtime optimise, and the second is measured.
    /// </summary>
    private static double WarmMs(Action action)
    {
        var eachMs = 0.0;
        for (var half = 0; half < 2; half++)
        {
            var (begun, spentMs, runs) = (Environment.CpuUsage.TotalTime, 0.0, 0);
            while (spentMs < 500)
            {
                var batch = Math.Max(1, runs / 4);
                for (var run = 0; run < batch; run++)
                {
                    action();
                }

                runs += batch;
                spentMs = (Environment.CpuUsage.TotalTime - begun).TotalMilliseconds;
            }

            eachMs = spentMs / runs;
        }

        return eachMs;
    }
}
