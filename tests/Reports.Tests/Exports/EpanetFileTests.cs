using System.Text;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Infrastructure.Reports.Exports;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Exports;

public class EpanetFileTests
{
    // EPANET's headloss is 4.727 L (Q/C)^1.852 / D^4.871 in feet and cubic feet a second, of which it takes 28.317
    // litres to one.
    private const double EpanetExponent = 4.871;
    private static readonly double EpanetConstant =
        4.727 * Math.Pow(0.3048, EpanetExponent) / Math.Pow(0.028317, Formulas.FlowExponent);

    // EPANET iterates only to an accuracy, and its closed pipes and valves let trickles through. Reports give flows to
    // 0.01 L/s.
    private const double HeadSlackM = 0.001;
    private const double FlowSlackLps = 0.005;

    // The seeds of schemes whose valves stop EPANET converging if the file asks for more than its usual accuracy.
    private static readonly int[] UnbalancedAtFinerAccuracy = [776, 1226];

    [Fact]
    public Task EPANET_shows_our_pressures_on_the_examples() =>
        AssertAgreementAsync([
            .. new[] { "three-villages", "hill-villages", "river-lift" }.Select(name => Runs.Of(Runs.Example(name))),
        ]);

    [Fact]
    public Task EPANET_shows_our_pressures_on_the_reference_schemes_with_and_without_pumps() =>
        AssertAgreementAsync([
            .. ReferenceNetworks
                .LeastCostsRs()
                .Where(file => file.Value is not null)
                .Select(file => Runs.Of(Runs.Read(ReferenceNetworks.PathOf(file.Key)))),
        ]);

    [Fact]
    public async Task EPANET_shows_our_pressures_on_random_schemes_with_awkward_ids_and_some_coordinates()
    {
        var schemes = Enumerable
            .Range(0, 400)
            .Concat(UnbalancedAtFinerAccuracy)
            .Select(index =>
                RandomSchemes
                    .FromSeed(index)
                    .WithIds(position => SchemeEdits.AwkwardTexts[(index + position) % SchemeEdits.AwkwardTexts.Length])
                    .WithNames(position => position % 2 == 0 ? "two\r\n[END]\nlines" : new string('ख', 600))
                    .WithPositions(share: index % 3 / 2.0, seed: index)
            );
        RunReport[] designed = [.. schemes.Select(Runs.Of).Where(report => report.Result.Cost is not null)];

        var links = designed.SelectMany(report => report.Result.Links).ToList();
        Assert.Contains(links, link => link is { Pump: not null, ValveDropM: > 0 });
        Assert.Contains(links, link => link is { Role: LinkRole.Secondary, Segments: [{ Kind: SegmentKind.New }, _] });
        Assert.Contains(links, link => link.Segments[^1].Kind == SegmentKind.Parallel);
        Assert.Contains(links, link => link.FlowLps == 0);
        await AssertAgreementAsync(designed);
    }

    [Fact]
    public Task EPANET_shows_our_pressures_on_the_real_buildable_schemes() =>
        AssertAgreementAsync([
            .. new[] { "khardi", "shahpur", "mokhada" }.Select(name =>
                Runs.Of(Runs.Reference($"buildable/{name}.json"))
            ),
        ]);

    [Fact]
    public async Task EPANET_shows_our_pressures_along_pipes_with_breaks_sumps_profiles_and_minor_losses()
    {
        var links = Runs.Buildable.SelectMany(report => report.Result.Links).ToList();
        Assert.Contains(links, link => link.Pump?.SumpLevelM is not null);
        Assert.Contains(links, link => link.Breaks.Any(built => built.OutletHeadM == built.GroundM));
        Assert.Contains(links, link => link.Breaks.Any(built => built.OutletHeadM > built.GroundM));
        Assert.Contains(links, link => link.Breaks is [{ ChainageM: 0 }, ..]);
        await AssertAgreementAsync(Runs.Buildable);
    }

    [Fact]
    public async Task EPANET_finds_our_flows_and_heads_in_loops_with_one_source_or_two()
    {
        RunReport[] reports =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(seed => Grids.Town(2 + (seed % 4), seed, seed < 4 ? null : 140 + (2 * seed)))
                .Select((town, index) => Grids.Report(index % 3 == 0 ? town : town.WithoutPlan())),
        ];
        foreach (var (report, run) in reports.Zip(await EpanetEngine.RunAsync(reports)))
        {
            Assert.Empty(run.Errors.Concat(run.Warnings));
            var design = SolvedNetwork.Of(report);

            // The two formulas differ by under 0.2% in these sizes, and so may the head lost and the flow it drives.
            const double share = 0.002;
            var lostM = design.Sources.Max(design.HeadM) - design.Nodes.Min(design.HeadM);
            var greatestLps = report.Result.Links.Max(link => link.FlowLps);
            Assert.All(report.Result.Nodes, node =>
                Assert.Equal(node.PressureM, run.Nodes[node.Id].Pressure, HeadSlackM + (share * lostM))
            );
            Assert.All(report.Result.Links, link =>
                Assert.Equal(link.FlowLps, run.Flows[link.Id], FlowSlackLps + (share * greatestLps))
            );
        }
    }

    [Fact]
    public async Task A_valve_stands_at_the_end_of_its_pipe_and_puts_none_of_it_under_suction()
    {
        var report = Runs.Of(Runs.Example());
        var link = report.Result.Links.First(link => link.ValveDropM > 0);
        var valve = (await report.TextAsync("design.inp"))
            .Split("\r\n")
            .Single(line =>
                line.StartsWith(link.Id + ":valve\t", StringComparison.Ordinal)
                && line.Contains("PBV", StringComparison.Ordinal)
            )
            .Split('\t');
        var nodes = (await EpanetEngine.RunAsync(report))[0].Nodes;

        Assert.Equal(link.To, valve[2]);
        Assert.Equal(link.ValveDropM, nodes[valve[1]].Pressure - nodes[link.To].Pressure, HeadSlackM);
    }

    [Fact]
    public async Task Nodes_stand_at_their_longitude_and_latitude()
    {
        var scheme = Runs.Example();
        var run = (await EpanetEngine.RunAsync(Runs.Of(scheme)))[0];
        Assert.All(scheme.Nodes, node =>
            Assert.Equal(
                (node.Position.Longitude, node.Position.Latitude),
                (run.Nodes[node.Id].X, run.Nodes[node.Id].Y)
            )
        );
    }

    [Fact]
    public async Task Plain_ids_are_kept_and_others_are_legal_distinct_and_traceable()
    {
        var report = Runs.Of(
            Runs.Example()
                .WithIds(position => SchemeEdits.AwkwardTexts[(position + 4) % SchemeEdits.AwkwardTexts.Length])
        );
        var design = SolvedNetwork.Of(report);
        var ids = new EpanetIds(design);
        var lines = (await report.TextAsync("design.inp")).Split("\r\n");

        Assert.Equal("007", ids.Node(design.Nodes.Single(node => design.Id(node) == "007")));
        Assert.Equal(
            design.Count,
            design.Nodes.Prepend(0).Select(ids.Node).Distinct(StringComparer.OrdinalIgnoreCase).Count()
        );
        Assert.All(design.Nodes, node =>
        {
            Assert.InRange(Encoding.UTF8.GetByteCount(ids.Node(node) + ":parallel"), 1, 31);
            Assert.Contains(lines, line =>
                line.StartsWith(ids.Node(node) + '\t', StringComparison.Ordinal)
                && line.Contains($"; node {design.Id(node)}", StringComparison.Ordinal)
            );
        });
    }

    private static async Task AssertAgreementAsync(RunReport[] reports)
    {
        var (worstM, warned) = (0.0, 0);
        foreach (var (report, run) in reports.Zip(await EpanetEngine.RunAsync(reports)))
        {
            Assert.True(run.Errors.Length == 0, $"{report.Title}: {string.Join('\n', run.Errors)}");
            var design = SolvedNetwork.Of(report);
            Assert.True(design is not null, $"{report.Title} has no design.");
            var (ids, allowedM) = (new EpanetIds(design), new double[design.Count]);
            allowedM[0] = HeadSlackM;
            for (var node = 1; node < design.Count; node++)
            {
                var (link, id) = (design.Link(node), ids.Link(node));
                var flowLps = run.Flows[id] + run.Flows.GetValueOrDefault(id + ":parallel");
                Assert.Equal(link.FlowLps, flowLps, FlowSlackLps);

                allowedM[node] =
                    allowedM[design.LeavesTank(node) || design.HasSump(node) ? 0 : design.Parent(node)]
                    + AllowedAcrossM(link, flowLps, run.Flows.GetValueOrDefault(id + ":pump"));
                var differenceM = Math.Abs(run.Nodes[ids.Node(node)].Pressure - design.PressureM(node));
                Assert.True(
                    differenceM <= allowedM[node],
                    $"{report.Title}, node {design.Id(node)}: {differenceM} m apart, against {allowedM[node]} m"
                );
                worstM = Math.Max(worstM, differenceM);
                Assert.All(EpanetParts.Of(design, ids, node).Where(part => part.EndsAtJoint), part =>
                    Assert.Equal(
                        part.Piece.End.HeadM - part.Piece.End.GroundM,
                        run.Nodes[part.To].Pressure,
                        allowedM[node]
                    )
                );
            }

            // Only a node designed to a pressure of zero can be tipped below it by the difference between the formulas.
            var mayGoNegative = design.Nodes.Any(node => design.PressureM(node) < allowedM[node]);
            Assert.DoesNotContain(run.Warnings, warning =>
                !(mayGoNegative && warning.Contains("(Warning 6)", StringComparison.Ordinal))
            );
            warned += Math.Sign(run.Warnings.Length);
        }

        TestContext.Current.TestOutputHelper.WriteLine(
            $"{reports.Length} schemes, {warned} with a warning; the worst node differs by {worstM:0.0000} m."
        );
    }

    /// <summary>
    /// Our headloss times the share by which EPANET's must differ: by its formula and, far less, by the trickles in its
    /// flows.
    /// </summary>
    private static double AllowedAcrossM(LinkState link, double pipeFlowLps, double pumpFlowLps)
    {
        if (link.FlowLps == 0)
        {
            return 0;
        }

        var byFlow = Math.Abs(Math.Pow(pipeFlowLps / link.FlowLps, Formulas.FlowExponent) - 1);
        var pipesM = link.Segments.Select(pipe => pipe.HeadlossM * (ByFormula(pipe.DiameterMm / 1000) + byFlow));

        // EPANET's one-point curve is H (4 − (q/Q)²) / 3.
        var pumpM = (link.Pump?.HeadM ?? 0) * Math.Abs(Math.Pow(pumpFlowLps / link.FlowLps, 2) - 1) / 3;
        return pumpM + (link.Segments[0].Kind == SegmentKind.New ? pipesM.Sum() : pipesM.Max());

        static double ByFormula(double diameterM) =>
            Math.Abs(
                (
                    EpanetConstant
                    / Formulas.HazenWilliamsConstant
                    * Math.Pow(diameterM, Formulas.DiameterExponent - EpanetExponent)
                ) - 1
            );
    }
}
