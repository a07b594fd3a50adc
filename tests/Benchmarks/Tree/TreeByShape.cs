using BenchmarkDotNet.Attributes;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Benchmarks.Tree;

public class TreeByShape
{
    private static readonly Dictionary<string, Func<Scheme>> Schemes = new()
    {
        ["bushy 1,000"] = () => Generate(NetworkShape.Bushy, 1000),
        ["bushy 10,000"] = () => Generate(NetworkShape.Bushy, 10_000),
        ["bushy 100,000"] = () => Generate(NetworkShape.Bushy, 100_000),
        ["deep 10,000"] = () => Generate(NetworkShape.Deep, 10_000),
        ["deep 10,000 flat"] = () => OnAPlain(Generate(NetworkShape.Deep, 10_000)),
        ["deep 100,000"] = () => Generate(NetworkShape.Deep, 100_000),
        ["hub"] = () => Hub(tanks => tanks),
        ["hub, capped table"] = () => Hub(tanks => tanks with { Costs = [.. tanks.Costs.SkipLast(1)] }),
        ["hub, height cost"] = () => Hub(tanks => tanks with { HeightCostRsPerM = 4000 }),
    };

    private Prepared? prepared;

    public static IEnumerable<string> Names => Schemes.Keys;

    [ParamsSource(nameof(Names))]
    public string Network { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => prepared = new Prepared(Schemes[Network]());

    [Benchmark]
    public double Tree() => prepared!.SolveWith(Designer.Tree);

    private static Scheme Generate(NetworkShape shape, int nodes) => SchemeGenerator.Generate(shape, nodes, seed: 1);

    /// <summary>
    /// Short links, small demands and little relief: many designs cost nearly the same, which is the hardest case known
    /// for thinning.
    /// </summary>
    private static Scheme OnAPlain(Scheme scheme) =>
        scheme with
        {
            DemandFactor = 0.02,
            Catalogue = Generate(NetworkShape.Deep, 200).Catalogue,
            Nodes = [.. scheme.Nodes.Select(node => node with { ElevationM = 280 + (node.ElevationM / 20) })],
            Links = [.. scheme.Links.Select(link => link with { LengthM = link.LengthM / 20 })],
        };

    /// <summary>
    /// The junction stands high, but below some of its villages, so that it is worth feeding some branches and not
    /// others.
    /// </summary>
    private static Scheme Hub(Func<TankSettings, TankSettings> change)
    {
        var scheme = Generate(NetworkShape.Hub, 200);
        return scheme with
        {
            Nodes = [scheme.Nodes[0] with { ElevationM = 240 }, .. scheme.Nodes.Skip(1)],
            Tanks = change(scheme.Tanks!),
        };
    }
}
