using System.Text;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Tests.Formats.Survey;

public class RoadMapTests
{
    private static readonly Lazy<Scheme> Example = new(() => Read(Encoding.UTF8.GetBytes(RoadMap.Kml)));
    private static readonly Lazy<DesignResult> ExampleDesign = new(() => Design(Example.Value));

    [Fact]
    public void The_example_becomes_a_buildable_tree_that_avoids_the_ridge()
    {
        var design = ExampleDesign.Value;

        Assert.Equal(ResultStatus.Optimal, design.Status);
        Assert.Contains("Ghat road", design.UnusedLinks);
        Assert.Equal(design.Nodes.Count, design.Links.Count);
        Assert.All(design.Links.SelectMany(link => link.Segments), segment => Assert.NotNull(segment.RatingM));
        Assert.NotEmpty(design.Tanks);
    }

    [Theory]
    [InlineData("geojson")]
    [InlineData("shapefile")]
    [InlineData("json")]
    public void Every_format_gives_the_same_cost(string format)
    {
        var bytes = format switch
        {
            "geojson" => Encoding.UTF8.GetBytes(RoadMap.GeoJson),
            "shapefile" => RoadMap.Shapefiles,
            _ => Encoding.UTF8.GetBytes(Samples.JsonOf(AsTyped(Example.Value))),
        };
        var design = Design(Read(bytes));

        // Half a metre on each pipe, at the dearest price.
        var roundingRs = 0.5 * design.Links.Count * Example.Value.Catalogue.Max(size => size.CostRsPerM);
        Assert.Equal(ExampleDesign.Value.Cost.TotalRs, design.Cost.TotalRs, format == "json" ? roundingRs : 1);
        Assert.Equal(ExampleDesign.Value.UnusedLinks.Order(), design.UnusedLinks.Order());
    }

    /// <summary>With lengths in whole metres, and its profiles left to the terrain.</summary>
    private static Scheme AsTyped(Scheme scheme) =>
        scheme with
        {
            Links = [.. scheme.Links.Select(link => link with { LengthM = Math.Round(link.LengthM), Profile = null })],
        };

    private static Scheme Read(byte[] bytes) =>
        RoadMap.Companions.Rates.Apply(BareFiles.Read(bytes, RoadMap.Companions).Accepted()).Scheme;

    private static DesignResult Design(Scheme scheme) =>
        Designer.Design(scheme, null, "tree", new(), TestContext.Current.CancellationToken);
}
