using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Reports;

namespace WaterOpt.Reports.Tests;

public class SolvedNetworkTests
{
    [Fact]
    public void A_tree_is_numbered_as_its_network_is() => Assert.All(Runs.Buildable, report =>
        {
            var (design, network) = (SolvedNetwork.Of(report), Network.From(report.Scheme));
            Assert.All(design.Nodes, node =>
                Assert.Equal(
                    (network.NodeId(node), network[node].Parent, network[node].SubtreeSize, network.LinkInto(node).Id),
                    (design.Id(node), design.Parent(node), design.SubtreeSize(node), design.Link(node).Id)
                )
            );
        });

    [Fact]
    public void Each_links_pieces_cover_it_and_end_at_the_head_of_its_node()
    {
        var towns = Enumerable.Range(0, 6).Select(seed => Grids.Report(Grids.Town(3, seed, 150 + (2 * seed))));
        foreach (var design in Runs.Buildable.Concat(towns).Select(SolvedNetwork.Of))
        {
            Assert.All(design.Links, link =>
            {
                var pieces = design.Pieces(link);
                Assert.Equal(design.LengthM(link), pieces.Sum(piece => piece.LengthM), 1e-5);
                Assert.Equal(design.HeadM(design.To(link)), pieces[^1].End.HeadM, 1e-5);
                Assert.Equal(design.Link(link).Breaks, pieces.Select(piece => piece.Break).OfType<BreakState>());
                Assert.Equal(design.Link(link).ValveDropM > 0, pieces[^1].Kind == PieceKind.Valve);
            });
        }
    }

    [Theory]
    [InlineData(161, 1)]
    [InlineData(141, -1)]
    public void The_sources_together_supply_the_demand(double secondHeadM, int sign)
    {
        var design = SolvedNetwork.Of(Grids.Report(Grids.Town(4, seed: 1, secondHeadM)));

        Assert.Equal(
            design.Result.Loops.Sources.Select(source => Math.Round(source.SupplyLps, 6)),
            design.Sources.Select(source => Math.Round(design.SupplyLps(source), 6))
        );
        Assert.Equal(design.Nodes.Sum(design.DesignDemandLps), design.Sources.Sum(design.SupplyLps), 1e-6);
        Assert.Equal(sign, Math.Sign(design.SupplyLps(design.Sources[1])));
        Assert.All(design.Nodes, node => Assert.True(design.HeadM(node) <= design.HeadM(design.Parent(node)) + 1e-6));
    }

    [Theory]
    [InlineData("HDPE 110 PN10", 97.1, "110")]
    [InlineData("PE 100 110mm SDR 17", 96.8, "110")]
    [InlineData("HDPE PE 100 DN125 PN16", 102.3, "125")]
    [InlineData("DI K9 DN 200", 201, "200")]
    [InlineData("GI 4 inch", 105.3, "105.3")]
    [InlineData("", 63, "63")]
    public void A_pipe_is_labelled_by_the_size_in_its_trade_name(string name, double boreMm, string label) =>
        Assert.Equal(label, PipeNames.Size(new(SegmentKind.New, boreMm, 1, 140, 1, 1, 1, 1) { Name = name }));
}
