using System.Globalization;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Solvers;

public class Model4ReferenceTests
{
    [Fact]
    public void Model4_finds_the_least_cost_of_every_XML_file_but_the_three_largest_with_pumps()
    {
        string[] names =
        [
            .. ReferenceNetworks
                .LeastCostsRs()
                .Keys.Where(name => name.EndsWith(".xml", StringComparison.Ordinal))
                .Except(["paper/gen100-pumps.xml", "paper/gen150-pumps.xml", "paper/gen200-pumps.xml"]),
        ];

        Assert.NotEmpty(names);
        Assert.All(names, name =>
        {
            var result = Designs.Of(Read(name), "model4");
            Assert.Equal(ResultStatus.Optimal, result.Status);
            ReferenceNetworks.AssertLeastCost(name, result.Cost.TotalRs);
        });
    }

    [Fact]
    public void Model4_finds_the_least_cost_of_every_small_buildable_scheme()
    {
        var rows = File.ReadLines(ReferenceNetworks.PathOf("buildable/least-costs.csv"))
            .Where(row => row.StartsWith("small/", StringComparison.Ordinal))
            .Select(row => row.Split(','))
            .ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows, cells =>
        {
            var leastRs = double.Parse(cells[1], CultureInfo.InvariantCulture);
            var result = Designs.Of(Read($"buildable/{cells[0]}"), "model4");
            Assert.Equal(ResultStatus.Optimal, result.Status);
            Assert.Equal(leastRs, result.Cost.TotalRs, leastRs * ReferenceNetworks.RelativeTolerance);
        });
    }

    [Theory]
    [InlineData("gen10", 3703.2188, 21_784_695)]
    [InlineData("khardi", 16683.5708, 44_828_985)]
    [InlineData("shahpur", 3619.9020, 45_425_152)]
    [InlineData("mokhada", 2508.6117, 49_371_726)]
    [InlineData("gen50", 3596.8903, 98_160_492)]
    [InlineData("gen100", 3571.1381, 246_586_825)]
    [InlineData("gen150", 3457.1092, 348_213_007)]
    [InlineData("gen200", 3619.9879, 454_680_711)]
    public void With_the_papers_height_cost_model4_gives_the_objective_in_Table_1(
        string network,
        double heightCostRsPerM,
        double objectiveRs
    )
    {
        var scheme = PaperHeightCost.Apply(Read($"paper/{network}.xml"));

        Assert.Equal(heightCostRsPerM, scheme.Tanks.HeightCostRsPerM, 1e-4);
        Assert.Equal(objectiveRs, Designs.Of(scheme, "model4").Cost.TotalRs, 1.0);
    }

    private static Scheme Read(string name)
    {
        using var file = File.OpenRead(ReferenceNetworks.PathOf(name));
        return SchemeReader.Read(file, TestContext.Current.CancellationToken).Scheme;
    }
}
