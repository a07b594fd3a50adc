using System.Runtime.InteropServices;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using static WaterOpt.Core.Solvers.Ilp.BackEnds.HighsApi;
using static WaterOpt.Core.Solvers.Ilp.BackEnds.NativeLibraries;

namespace WaterOpt.Core.Solvers.Ilp.BackEnds;

/// <summary>
/// HiGHS through its own C interface. Through OR-Tools' it cannot be interrupted, prints a banner, and gives the cost
/// of its best solution as its bound, which would make every gap 0.
/// </summary>
internal static class HighsBackEnd
{
    private const int FeasibleSolution = 2;
    private const int MipInterruptCallback = 6;

    public static Solution Solve(LinearModel model, Budget budget)
    {
        var highs = Highs_create();

        // The first field of the callback's input is the flag that stops the search.
        Callback interrupt = (_, _, _, input, _) => Marshal.WriteInt32(input, budget.IsSpent ? 1 : 0);
        try
        {
            Check(Highs_setBoolOptionValue(highs, Text("output_flag"), 0));
            Check(Highs_setIntOptionValue(highs, Text("threads"), 1));
            Check(Highs_setDoubleOptionValue(highs, Text("mip_rel_gap"), 0));
            Check(Highs_setDoubleOptionValue(highs, Text("mip_abs_gap"), 0));

            // Where demands differ a millionfold, its presolve cuts off the optimum and then proves a dearer design
            // cheapest.
            Check(Highs_setStringOptionValue(highs, Text("presolve"), Text("off")));
            Load(highs, model);
            Check(Highs_setDoubleOptionValue(highs, Text("time_limit"), BackEnd.SecondsLeft(budget)));
            Check(Highs_setCallback(highs, interrupt, 0));
            Check(Highs_startCallback(highs, MipInterruptCallback));
            return Read(highs, model, Highs_run(highs));
        }
        finally
        {
            Highs_destroy(highs);
            GC.KeepAlive(interrupt);
        }
    }

    private static void Load(nint highs, LinearModel model)
    {
        var (starts, rows, coefficients) = model.ByColumn();
        var dense = new DenseBounds(model);
        Check(
            Highs_passMip(
                highs,
                model.Columns.Count,
                model.Rows.Count,
                rows.Length,
                ByColumn,
                Minimise,
                0,
                dense.Costs,
                dense.ColumnLower,
                dense.ColumnUpper,
                dense.RowLower,
                dense.RowUpper,
                starts,
                rows,
                coefficients,
                dense.IsInteger
            )
        );
    }

    private static Solution Read(nint highs, LinearModel model, int runStatus)
    {
        var status = Highs_getModelStatus(highs);
        if (status is ModelStatus.Infeasible or ModelStatus.UnboundedOrInfeasible)
        {
            // Every variable has bounds, so no model is unbounded.
            return new Solution(SolveStatus.Infeasible);
        }

        if (runStatus == Error || status is not (ModelStatus.Optimal or ModelStatus.TimeLimit or ModelStatus.Interrupt))
        {
            var fault = $"HiGHS could not solve the model: status {status}.";
            return HasSolution(highs)
                ? new Solution(SolveStatus.Feasible, ValuesOf(highs, model)) { Fault = fault }
                : throw new BackEndException(fault);
        }

        Check(Highs_getInt64InfoValue(highs, Text("mip_node_count"), out var nodes));
        Check(Highs_getDoubleInfoValue(highs, Text("mip_dual_bound"), out var bound));
        if (!HasSolution(highs) && status != ModelStatus.Optimal)
        {
            return new Solution(SolveStatus.TimedOut, null, BackEnd.UnitRs * bound, Math.Max(0, nodes));
        }

        return new Solution(
            status == ModelStatus.Optimal ? SolveStatus.Optimal : SolveStatus.Feasible,
            ValuesOf(highs, model),
            BackEnd.UnitRs * bound,
            nodes
        );
    }

    private static bool HasSolution(nint highs) =>
        Highs_getIntInfoValue(highs, Text("primal_solution_status"), out var status) != Error
        && status == FeasibleSolution;

    private static double[] ValuesOf(nint highs, LinearModel model)
    {
        var values = new double[model.Columns.Count];
        Check(Highs_getSolution(highs, values, 0, 0, null));
        return values;
    }

    private static void Check(int status)
    {
        if (status == Error)
        {
            throw new BackEndException("HiGHS reported an error.");
        }
    }
}
