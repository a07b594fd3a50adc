using System.Runtime.InteropServices;
using WaterOpt.Core.Solvers.Loops.Problems;
using static WaterOpt.Core.Solvers.Ilp.BackEnds.HighsApi;
using static WaterOpt.Core.Solvers.Ilp.BackEnds.NativeLibraries;

namespace WaterOpt.Core.Solvers.Loops.Programs;

internal enum ProgramStatus
{
    Optimal,
    Infeasible,

    /// <summary>Out of iterations, or defeated by rounding.</summary>
    Unfinished,
}

/// <param name="Duals">By row. For an infeasible program, a direction that should prove it so.</param>
internal sealed record ProgramSolution(ProgramStatus Status, double[] Values, double[] Duals);

/// <summary>
/// The dual simplex of HiGHS, through its C interface, which can start from the last program's basis.
/// </summary>
internal sealed class HighsSimplex : IDisposable
{
    private const int SimplexInterruptCallback = 1;

    private readonly Effort effort;
    private readonly nint highs;
    private readonly Callback interrupt;
    private (int[] Columns, int[] Rows)? basis;

    public HighsSimplex(Effort effort)
    {
        Prepare();
        this.effort = effort;
        highs = Highs_create();

        // The first field of the callback's input is the flag that stops the solve.
        interrupt = (_, _, _, input, _) => Marshal.WriteInt32(input, effort.Deadline.IsSpent ? 1 : 0);
        Check(Highs_setBoolOptionValue(highs, Text("output_flag"), 0));
        Check(Highs_setIntOptionValue(highs, Text("threads"), 1));
        Check(Highs_setStringOptionValue(highs, Text("presolve"), Text("off")));
        Check(Highs_setCallback(highs, interrupt, 0));
        Check(Highs_startCallback(highs, SimplexInterruptCallback));
    }

    /// <param name="likeTheLast">Whether its rows and columns mean what the last program's did.</param>
    public ProgramSolution Solve(SparseProgram program, bool likeTheLast = false)
    {
        var (columnCount, rowCount) = (program.Costs.Count, program.RowLower.Count);
        var solution = new ProgramSolution(ProgramStatus.Unfinished, new double[columnCount], new double[rowCount]);
        Check(Highs_setIntOptionValue(highs, Text("simplex_iteration_limit"), 1000 + (20 * rowCount)));
        if (Load(program) == Error)
        {
            return solution;
        }

        if (likeTheLast && basis is { } last)
        {
            Check(Highs_setBasis(highs, last.Columns, last.Rows));
        }

        var failed = Highs_run(highs) == Error;
        effort.Deadline.Check();
        _ = Highs_getIntInfoValue(highs, Text("simplex_iteration_count"), out var iterations);
        var termCount = (long)program.Rows.Count;
        effort.Spend(400_000 + (300 * termCount) + (Math.Max(0, iterations) * (10_000 + termCount + (20 * rowCount))));
        ModelStatus? status = failed ? null : Highs_getModelStatus(highs);
        if (status == ModelStatus.Infeasible)
        {
            _ = Highs_getDualRay(highs, out _, solution.Duals);
            return solution with { Status = ProgramStatus.Infeasible };
        }

        basis = null;
        if (status != ModelStatus.Optimal)
        {
            return solution;
        }

        Check(Highs_getSolution(highs, solution.Values, 0, 0, solution.Duals));
        basis = (new int[columnCount], new int[rowCount]);
        Check(Highs_getBasis(highs, basis.Value.Columns, basis.Value.Rows));
        return solution with { Status = ProgramStatus.Optimal };
    }

    public void Dispose()
    {
        Highs_destroy(highs);
        GC.KeepAlive(interrupt);
    }

    private int Load(SparseProgram program) =>
        Highs_passLp(
            highs,
            program.Costs.Count,
            program.RowLower.Count,
            program.Rows.Count,
            ByColumn,
            Minimise,
            0,
            [.. program.Costs],
            [.. program.Lower],
            [.. program.Upper],
            [.. program.RowLower],
            [.. program.RowUpper],
            [.. program.Starts],
            [.. program.Rows],
            [.. program.Coefficients]
        );

    private static void Check(int status)
    {
        if (status == Error)
        {
            throw new InvalidOperationException("HiGHS refused a call.");
        }
    }
}
