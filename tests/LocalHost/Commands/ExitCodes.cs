using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.LocalHost.Commands;

/// <summary>The same as those of 'wateropt run'.</summary>
internal static class ExitCodes
{
    public const int Success = 0;
    public const int InternalFault = 1;
    public const int BadInput = 2;
    public const int Infeasible = 3;
    public const int OutOfTime = 4;

    /// <summary>Of several failures the lowest code counts.</summary>
    public static int Of(IEnumerable<RunState> states) =>
        states.Select(Of).Where(code => code != Success).DefaultIfEmpty(Success).Min();

    private static int Of(RunState state) =>
        state switch
        {
            RunState.Optimal or RunState.Feasible or RunState.Accepted => Success,
            RunState.Invalid => BadInput,
            RunState.Infeasible => Infeasible,
            RunState.TimedOut => OutOfTime,
            _ => InternalFault,
        };
}
