using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

public sealed record Pipework
{
    [Description("The most that the ground may rise or fall, in metres, along a stretch of one pressure class.")]
    public double ClassStepM { get; init; } = 10;

    [Description("How far above its rating a surge may take a pipe, in percent.")]
    public double SurgeAllowancePercent { get; init; }

    [Description("Whether each new link is of one size from end to end.")]
    public bool OneSizePerLink { get; init; }

    [Description("keep (as each link says), reinforce (a parallel pipe is allowed on all) or replace (design afresh).")]
    public ExistingPipes? ExistingPipes { get; init; }

    [Description("given (every link is built unless it is optional) or choose (every new link is optional).")]
    public RouteChoice Routes { get; init; }
}

public enum ExistingPipes
{
    Keep,
    Reinforce,
    Replace,
}

public enum RouteChoice
{
    Given,
    Choose,
}
