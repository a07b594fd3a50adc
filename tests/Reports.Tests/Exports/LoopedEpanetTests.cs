using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Exports;

/// <summary>Holds the looped verifier's pressures and flows to EPANET's.</summary>
public class LoopedEpanetTests
{
    // EPANET's Hazen-Williams constants give a loss within this share of ours, for bores from 16 mm to 6 m.
    private const double ConstantsDiffer = 0.003;

    // It iterates only to an accuracy.
    private const double HeadSlackM = 0.002;

    [Fact]
    public Task EPANET_agrees_on_every_benchmark()
    {
        var files = Directory.GetFiles(ReferenceNetworks.PathOf("looped"), "*.json");
        RunReport[] reports = [.. files.Order().Select(Runs.Read).Select(Report)];

        Assert.NotEmpty(reports);
        Assert.All(reports, report => Assert.NotNull(report.Result.Loops));
        return AssertAgreementAsync(reports);
    }

    [Fact]
    public Task EPANET_agrees_on_random_schemes_with_profiles_old_pipes_valves_and_pumps()
    {
        var reports = Enumerable.Range(0, 80).Select(seed => Report(LoopedSchemes.FromSeed(seed, maxNodes: 10)));
        RunReport[] designed = [.. reports.Where(report => report.Result.Cost is not null)];

        Assert.InRange(designed.Length, 15, 80);
        return AssertAgreementAsync(designed);
    }

    private static RunReport Report(Scheme scheme) =>
        new("nashik/scheme.json", Runs.Run, scheme, LoopedSchemes.FirstDesign(scheme), null);

    private static async Task AssertAgreementAsync(RunReport[] reports)
    {
        var runs = await EpanetEngine.RunAsync(reports);
        Assert.All(runs, (run, index) =>
        {
            var result = reports[index].Result;
            var mostLostM = result.Links.Max(link => link.StaticLevelM - link.StartHeadM + link.HeadlossM) ?? 0;
            var mostFlowLps = result.Links.Max(link => link.FlowLps);

            Assert.Empty(run.Errors);
            Assert.All(result.Nodes, node =>
                Assert.Equal(node.PressureM, run.Nodes[node.Id].Pressure, HeadSlackM + (ConstantsDiffer * mostLostM))
            );
            Assert.All(result.Links, link =>
                Assert.Equal(link.Segments[0].FlowLps, run.Flows[link.Id], 0.005 + (ConstantsDiffer * mostFlowLps))
            );
        });
    }
}
