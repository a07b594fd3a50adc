using System.Runtime.InteropServices;
using static WaterOpt.Core.Solvers.Ilp.BackEnds.NativeLibraries;

namespace WaterOpt.Core.Solvers.Ilp.BackEnds;

/// <summary>The part of HiGHS's C interface that the solvers call.</summary>
internal static class HighsApi
{
    public const int Error = -1;
    public const int ByColumn = 1;
    public const int Minimise = 1;

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    public delegate void Callback(int type, nint message, nint output, nint input, nint userData);

    public enum ModelStatus
    {
        Optimal = 7,
        Infeasible = 8,
        UnboundedOrInfeasible = 9,
        TimeLimit = 13,
        Interrupt = 17,
    }

    [DllImport(Highs)]
    public static extern nint Highs_create();

    [DllImport(Highs)]
    public static extern void Highs_destroy(nint highs);

    [DllImport(Highs)]
    public static extern int Highs_setBoolOptionValue(nint highs, byte[] option, int value);

    [DllImport(Highs)]
    public static extern int Highs_setIntOptionValue(nint highs, byte[] option, int value);

    [DllImport(Highs)]
    public static extern int Highs_setDoubleOptionValue(nint highs, byte[] option, double value);

    [DllImport(Highs)]
    public static extern int Highs_setStringOptionValue(nint highs, byte[] option, byte[] value);

    [DllImport(Highs)]
    public static extern int Highs_passMip(
        nint highs,
        int columnCount,
        int rowCount,
        int termCount,
        int format,
        int sense,
        double offset,
        double[] costs,
        double[] columnLower,
        double[] columnUpper,
        double[] rowLower,
        double[] rowUpper,
        int[] starts,
        int[] rows,
        double[] coefficients,
        int[] isInteger
    );

    [DllImport(Highs)]
    public static extern int Highs_setCallback(nint highs, Callback callback, nint userData);

    [DllImport(Highs)]
    public static extern int Highs_startCallback(nint highs, int type);

    [DllImport(Highs)]
    public static extern int Highs_run(nint highs);

    [DllImport(Highs)]
    public static extern ModelStatus Highs_getModelStatus(nint highs);

    [DllImport(Highs)]
    public static extern int Highs_getIntInfoValue(nint highs, byte[] info, out int value);

    [DllImport(Highs)]
    public static extern int Highs_getInt64InfoValue(nint highs, byte[] info, out long value);

    [DllImport(Highs)]
    public static extern int Highs_getDoubleInfoValue(nint highs, byte[] info, out double value);

    [DllImport(Highs)]
    public static extern int Highs_getSolution(
        nint highs,
        [Out] double[] values,
        nint columnDuals,
        nint rowValues,
        [Out] double[]? rowDuals
    );

    [DllImport(Highs)]
    public static extern int Highs_passLp(
        nint highs,
        int columnCount,
        int rowCount,
        int termCount,
        int format,
        int sense,
        double offset,
        double[] costs,
        double[] columnLower,
        double[] columnUpper,
        double[] rowLower,
        double[] rowUpper,
        int[] starts,
        int[] rows,
        double[] coefficients
    );

    [DllImport(Highs)]
    public static extern int Highs_setBasis(nint highs, int[] columns, int[] rows);

    [DllImport(Highs)]
    public static extern int Highs_getBasis(nint highs, [Out] int[] columns, [Out] int[] rows);

    [DllImport(Highs)]
    public static extern int Highs_getDualRay(nint highs, out int hasRay, [Out] double[] ray);
}
