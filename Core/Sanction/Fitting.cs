namespace WaterOpt.Core.Sanction;

/// <param name="Main">The number of its main.</param>
/// <param name="ChainageM">From the start of that main.</param>
public sealed record Fitting(
    int Main,
    string Link,
    double ChainageM,
    double GroundM,
    FittingKind Kind,
    double SizeMm,
    FittingReason Reason
);

public sealed record FittingCount(FittingKind Kind, double SizeMm, int Count);

public enum FittingKind
{
    IsolatingValve,
    AirValve,
    ScourValve,
}

public enum FittingReason
{
    Summit,
    Interval,
    LowPoint,
    Outlet,
    Branch,
    Junction,
}
