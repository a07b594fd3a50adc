using System.Runtime.InteropServices;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Solvers.Ilp.Algebra;
using static WaterOpt.Core.Solvers.Ilp.BackEnds.NativeLibraries;

namespace WaterOpt.Core.Solvers.Ilp.BackEnds;

/// <summary>
/// CBC through its own C interface. Through OR-Tools' it cannot be interrupted, and its time limit counts the whole
/// process's processor time. The Windows build has only that one.
/// </summary>
internal static class CbcBackEnd
{
    /// <summary>CBC reads its settings through global variables, so one search runs at a time.</summary>
    internal static readonly SemaphoreSlim Turn = new(1);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void CutCallback(nint solver, nint cuts, nint userData);

    public static Solution Solve(LinearModel model, Budget budget)
    {
        while (!budget.WaitUncounted(() => Turn.Wait(TimeSpan.FromMilliseconds(50))))
        {
            if (budget.IsSpent)
            {
                return new Solution(SolveStatus.TimedOut);
            }
        }

        try
        {
            var solution = OperatingSystem.IsWindows()
                ? OrToolsBackEnd.Cbc.Solve(model, budget)
                : SolveDirectly(model, budget);

            // CBC can mistake a step that the time limit cut short for a proof that there is nothing more to find.
            return !budget.IsSpent || solution.Status == SolveStatus.Feasible
                ? solution
                : new Solution(
                    solution.Values is null ? SolveStatus.TimedOut : SolveStatus.Feasible,
                    solution.Values,
                    Nodes: solution.Nodes
                );
        }
        finally
        {
            Turn.Release();
        }
    }

    private static Solution SolveDirectly(LinearModel model, Budget budget)
    {
        var cbc = Cbc_newModel();

        // There is no call to stop a search, but a cut that nothing satisfies ends it. A cancelled search's result is
        // not used.
        CutCallback stop = (_, cuts, _) =>
        {
            if (budget.Cancellation.IsCancellationRequested)
            {
                OsiCuts_addRowCut(cuts, 1, [0], [1], (byte)'L', -1e6);
            }
        };
        try
        {
            Load(cbc, model);
            Cbc_setLogLevel(cbc, 0);
            Cbc_addCutCallback(cbc, stop, Text("stop"), 0);
            (string Name, string Value)[] settings =
            [
                ("log", "0"),
                ("slog", "0"),
                ("ratioGap", "0"),
                ("allowableGap", "0"),
                ("increment", "1e-7"),
                // Where demands differ a millionfold, its preprocessing cuts off the optimum, or crashes the process.
                ("preprocess", "off"),
                ("timeMode", "elapsed"),
                ("seconds", InvariantText.Of($"{BackEnd.SecondsLeft(budget) + 0.01:F3}")),
            ];
            foreach (var (name, value) in settings)
            {
                Cbc_setParameter(cbc, Text(name), Text(value));
            }

            _ = Cbc_solve(cbc);
            return Read(cbc, model, budget);
        }
        finally
        {
            Cbc_deleteModel(cbc);
            GC.KeepAlive(stop);
        }
    }

    private static void Load(nint cbc, LinearModel model)
    {
        var (starts, rows, coefficients) = model.ByColumn();
        var dense = new DenseBounds(model);
        Cbc_loadProblem(
            cbc,
            model.Columns.Count,
            model.Rows.Count,
            starts,
            rows,
            coefficients,
            dense.ColumnLower,
            dense.ColumnUpper,
            dense.Costs,
            dense.RowLower,
            dense.RowUpper
        );
        foreach (var (column, _) in dense.IsInteger.Index().Where(column => column.Item == 1))
        {
            Cbc_setInteger(cbc, column);
        }
    }

    private static Solution Read(nint cbc, LinearModel model, Budget budget)
    {
        var (best, nodes) = (Cbc_bestSolution(cbc), Cbc_getNodeCount(cbc));
        if (best == 0)
        {
            if (Cbc_isProvenInfeasible(cbc) != 0)
            {
                return new Solution(SolveStatus.Infeasible, Nodes: nodes);
            }

            return Cbc_isSecondsLimitReached(cbc) != 0 || budget.IsSpent
                ? new Solution(SolveStatus.TimedOut, Nodes: nodes)
                : throw new BackEndException("CBC could not solve the model.");
        }

        var values = new double[model.Columns.Count];
        Marshal.Copy(best, values, 0, values.Length);
        return Cbc_isProvenOptimal(cbc) != 0
            ? new Solution(SolveStatus.Optimal, values, BackEnd.UnitRs * Cbc_getObjValue(cbc), nodes)
            : new Solution(SolveStatus.Feasible, values, BackEnd.UnitRs * Cbc_getBestPossibleObjValue(cbc), nodes);
    }

    [DllImport(Cbc)]
    private static extern nint Cbc_newModel();

    [DllImport(Cbc)]
    private static extern void Cbc_deleteModel(nint cbc);

    [DllImport(Cbc)]
    private static extern void Cbc_loadProblem(
        nint cbc,
        int columnCount,
        int rowCount,
        int[] starts,
        int[] rows,
        double[] coefficients,
        double[] columnLower,
        double[] columnUpper,
        double[] costs,
        double[] rowLower,
        double[] rowUpper
    );

    [DllImport(Cbc)]
    private static extern void Cbc_setInteger(nint cbc, int column);

    [DllImport(Cbc)]
    private static extern void Cbc_setLogLevel(nint cbc, int level);

    [DllImport(Cbc)]
    private static extern void Cbc_setParameter(nint cbc, byte[] name, byte[] value);

    [DllImport(Cbc)]
    private static extern void Cbc_addCutCallback(nint cbc, CutCallback callback, byte[] name, nint userData);

    [DllImport(Cbc)]
    private static extern void OsiCuts_addRowCut(
        nint cuts,
        int termCount,
        int[] columns,
        double[] coefficients,
        byte sense,
        double limit
    );

    [DllImport(Cbc)]
    private static extern int Cbc_solve(nint cbc);

    [DllImport(Cbc)]
    private static extern int Cbc_isProvenOptimal(nint cbc);

    [DllImport(Cbc)]
    private static extern int Cbc_isProvenInfeasible(nint cbc);

    [DllImport(Cbc)]
    private static extern int Cbc_isSecondsLimitReached(nint cbc);

    [DllImport(Cbc)]
    private static extern int Cbc_getNodeCount(nint cbc);

    [DllImport(Cbc)]
    private static extern nint Cbc_bestSolution(nint cbc);

    [DllImport(Cbc)]
    private static extern double Cbc_getObjValue(nint cbc);

    [DllImport(Cbc)]
    private static extern double Cbc_getBestPossibleObjValue(nint cbc);
}
