using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;

namespace WaterOpt.Benchmarks.Tree;

/// <summary>
/// Times this build's tree solver and another's in turns, in one process, on schemes with no newer key.
/// </summary>
internal static class AgainstBuild
{
    private static readonly TimeSpan TimePerScheme = TimeSpan.FromSeconds(8);

    /// <param name="otherCore">The path of the other build's WaterOpt.Core.dll.</param>
    public static void Run(string otherCore)
    {
        var other = new AssemblyLoadContext("other").LoadFromAssemblyPath(Path.GetFullPath(otherCore));
        Timing.PrintHeadings("Network", "This build, ms", "The other, ms", "Ratio", "Cost ratio");
        (NetworkShape, int)[] cases =
        [
            (NetworkShape.Bushy, 200),
            (NetworkShape.Bushy, 10_000),
            (NetworkShape.Deep, 2000),
            (NetworkShape.Hub, 200),
        ];
        foreach (var (shape, nodes) in cases)
        {
            var solves = new[] { typeof(Designer).Assembly, other }
                .Select(core => SolveIn(core, shape, nodes))
                .ToList();
            var best = solves.ConvertAll(solve => solve());
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < TimePerScheme; )
            {
                best = [.. solves.Zip(best, (solve, soFar) => new[] { solve(), soFar }.Min())];
            }

            var (ours, theirs) = (best[0], best[1]);
            Timing.PrintRow(
                $"{shape} {nodes}",
                $"{1000 * ours.Seconds:0.000}",
                $"{1000 * theirs.Seconds:0.000}",
                $"{ours.Seconds / theirs.Seconds:0.00}",
                $"{ours.CostRs / theirs.CostRs:0.000000000}"
            );
        }
    }

    /// <summary>
    /// The two builds' types differ, so both are called by name, through what every release makes public.
    /// </summary>
    private static Func<(double Seconds, double CostRs)> SolveIn(Assembly core, NetworkShape shape, int nodes)
    {
        var itsShape = Enum.ToObject(Its(typeof(NetworkShape)), shape);
        var scheme = Call(typeof(SchemeGenerator), nameof(SchemeGenerator.Generate), itsShape, nodes, 1);
        var network = Call(typeof(Network), nameof(Network.From), scheme);
        var tables = Call(typeof(HeadlossCalculator), nameof(HeadlossCalculator.Compute), network);
        var options = Activator.CreateInstance(Its(typeof(SolverOptions)))!;
        return () =>
        {
            var result = Call(
                typeof(Designer),
                nameof(Designer.Design),
                network,
                tables,
                "tree",
                options,
                CancellationToken.None
            );
            return ((double)Read(Read(result, "Solver"), "Seconds"), (double)Read(Read(result, "Cost"), "TotalRs"));
        };

        Type Its(Type ours) => core.GetType(ours.FullName!, throwOnError: true)!;

        object Call(Type type, string method, params object[] arguments) =>
            Its(type).GetMethod(method, Type.GetTypeArray(arguments))!.Invoke(null, arguments)!;

        static object Read(object from, string property) => from.GetType().GetProperty(property)!.GetValue(from)!;
    }
}
