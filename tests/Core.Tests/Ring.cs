using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Loops;

namespace WaterOpt.Core.Tests;

/// <summary>The valley with a fourth pipe, from B to C, so that 2, 3 and 4 form a loop and 1 is a branch.</summary>
internal static class Ring
{
    public static Scheme Pipes { get; } = Valley.Pipes.WithLink("4", "B", "C", 500);

    /// <summary>The valley, with a well at a given level joined to C by pipe 4.</summary>
    public static Scheme WithWell(double headM) =>
        Valley.Pipes.WithLink("4", "W", "C", 500) with
        {
            OtherSources = [Valley.Pipes.Source with { Id = "W", ElevationM = headM - 1, HeadM = headM }],
        };

    public static Scheme WithLink(this Scheme scheme, string id, string from, string to, double lengthM) =>
        scheme with
        {
            Links =
            [
                .. scheme.Links,
                new Link
                {
                    Id = id,
                    From = from,
                    To = to,
                    LengthM = lengthM,
                },
            ],
        };

    public static DesignResult Designed(this Scheme scheme, string solver = "tree", SolverOptions? options = null) =>
        Designer.Design(scheme, null, solver, options ?? new(), TestContext.Current.CancellationToken);

    /// <summary>By the looped method, whatever the topology.</summary>
    public static DesignResult Searched(this Scheme scheme, LoopTuning tuning) =>
        LoopedDesigner.Design(scheme, new(), tuning, TestContext.Current.CancellationToken);
}
