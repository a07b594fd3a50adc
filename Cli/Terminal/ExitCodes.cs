namespace WaterOpt.Cli.Terminal;

internal static class ExitCodes
{
    public const int Success = 0;
    public const int InternalFault = 1;
    public const int BadInput = 2;
    public const int Infeasible = 3;
    public const int OutOfTime = 4;

    /// <summary>As shells report a command that Ctrl-C ended.</summary>
    public const int Interrupted = 130;
}
