using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats;

public class ReferenceNetworkTests
{
    [Fact]
    public void Every_file_gives_its_least_cost_or_is_refused_as_looped()
    {
        Assert.All(ReferenceNetworks.LeastCostsRs(), reference =>
        {
            var reading = Read(reference.Key);
            if (reference.Value is null)
            {
                Assert.Null(reading.Scheme);
                Assert.Equal(
                    ["looped-network", "loop"],
                    reading.Diagnostics.Select(diagnostic => diagnostic.Code).Distinct()
                );
                return;
            }

            var result = Designs.Of(reading.Scheme);
            Assert.Equal(ResultStatus.Optimal, result.Status);
            ReferenceNetworks.AssertLeastCost(reference.Key, result.Cost.TotalRs);
        });
    }

    [Fact]
    public void The_workbook_and_the_xml_of_one_scheme_draw_the_same_map()
    {
        var (fromXml, fromWorkbook) = (
            Read("saved/Sample_ESR_Pump.xml").Scheme,
            Read("saved/Sample_input_ESR_Pump.xls").Scheme
        );

        Assert.All(fromXml.Nodes, node => Assert.NotNull(node.Position));
        Assert.All(fromXml.Links, link => Assert.True(link.Route.Count > 2));
        Assert.Equal(fromXml.Nodes, fromWorkbook.Nodes);
        Assert.Equal(fromXml.Links.SelectMany(link => link.Route), fromWorkbook.Links.SelectMany(link => link.Route));
    }

    [Fact]
    public void Unedited_files_draw_no_remark_but_the_new_pipe_with_a_diameter()
    {
        var remarks = ReferenceNetworks
            .LeastCostsRs()
            .Where(reference => reference.Value is not null)
            .SelectMany(reference =>
                Read(reference.Key)
                    .Diagnostics.Select(diagnostic => $"{reference.Key}, {diagnostic.Location}: {diagnostic.Code}")
            );

        Assert.Equal(["saved/khardi_input.BRA, line 6: branch-flag"], remarks);
    }

    [Fact]
    public void The_results_workbook_is_told_what_it_is() =>
        Assert.StartsWith(
            "This is a workbook of results",
            Assert.Single(Read("saved/Sample_output_ESR_Pump.xls").Diagnostics).Message
        );

    private static SchemeReading Read(string name)
    {
        using var file = File.OpenRead(ReferenceNetworks.PathOf(name));
        return SchemeReader.Read(file, TestContext.Current.CancellationToken);
    }
}
