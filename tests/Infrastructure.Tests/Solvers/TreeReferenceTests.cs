using System.Globalization;
using WaterOpt.Core.Results;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Solvers;

public class TreeReferenceTests
{
    [Fact]
    public void Every_buildable_reference_network_costs_its_least()
    {
        var rows = File.ReadLines(ReferenceNetworks.PathOf("buildable/least-costs.csv")).Skip(1).ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows.Select(row => row.Split(',')), cells =>
        {
            using var stream = File.OpenRead(ReferenceNetworks.PathOf($"buildable/{cells[0]}"));
            var leastRs = double.Parse(cells[1], CultureInfo.InvariantCulture);

            var result = Designs.Of(SchemeReader.Read(stream).Scheme);

            Assert.Equal(ResultStatus.Optimal, result.Status);
            Assert.Equal(leastRs, result.Cost.TotalRs, leastRs * ReferenceNetworks.RelativeTolerance);
        });
    }
}
