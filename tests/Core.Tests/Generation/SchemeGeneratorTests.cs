using System.Text.Json;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;

namespace WaterOpt.Core.Tests.Generation;

public class SchemeGeneratorTests
{
    [Theory]
    [InlineData(NetworkShape.Bushy, 2)]
    [InlineData(NetworkShape.Bushy, 5000)]
    [InlineData(NetworkShape.Deep, 3)]
    [InlineData(NetworkShape.Deep, 5000)]
    [InlineData(NetworkShape.Hub, 200)]
    public void A_generated_scheme_is_valid_has_a_design_and_depends_only_on_its_seed(NetworkShape shape, int nodes)
    {
        var scheme = SchemeGenerator.Generate(shape, nodes, seed: 7);

        Assert.Equal(nodes - 1, scheme.Nodes.Count);
        Assert.Empty(SchemeValidator.Validate(scheme));
        Assert.Equal(ResultStatus.Optimal, Support.Designs.Of(scheme).Status);
        Assert.Equal(
            JsonSerializer.Serialize(scheme),
            JsonSerializer.Serialize(SchemeGenerator.Generate(shape, nodes, seed: 7))
        );
        Assert.NotEqual(scheme.Links, SchemeGenerator.Generate(shape, nodes, seed: 8).Links);
    }

    [Theory]
    [InlineData(NetworkShape.Bushy, 5, 5, 6, 15)]
    [InlineData(NetworkShape.Deep, 2, 12, 3000, 4000)]
    [InlineData(NetworkShape.Hub, 40, 40, 4, 12)]
    public void Each_shape_is_as_wide_and_deep_as_its_name_says(
        NetworkShape shape,
        int leastBranches,
        int mostBranches,
        int leastDepth,
        int mostDepth
    )
    {
        var scheme = SchemeGenerator.Generate(shape, 10_000, seed: 1);
        var network = Network.From(scheme);
        var depths = new int[network.NodeCount];
        for (var node = 1; node < depths.Length; node++)
        {
            depths[node] = depths[network[node].Parent] + 1;
        }

        Assert.InRange(scheme.Links.CountBy(link => link.From).Max(group => group.Value), leastBranches, mostBranches);
        Assert.InRange(depths.Max(), leastDepth, mostDepth);
    }
}
