using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats;

public class ReferenceNetworkTests
{
    [Fact]
    public void Every_xml_file_is_read()
    {
        foreach (var name in ReferenceNetworks.LeastCostsRs().Keys.Where(name => name.EndsWith(".xml", StringComparison.Ordinal)))
        {
            using var file = File.OpenRead(ReferenceNetworks.PathOf(name));
            var reading = SchemeReader.Read(file, TestContext.Current.CancellationToken);
            Assert.True(reading.Scheme is not null, $"{name}: {string.Join('\n', reading.Diagnostics)}");
            using var json = new MemoryStream();
            SchemeJson.Write(reading.Scheme, json);
            var again = SchemeReader.Read(json, TestContext.Current.CancellationToken);
            Assert.True(again.Scheme is not null, $"{name}: {string.Join('\n', again.Diagnostics)}");
            Assert.Equal(reading.Scheme.Nodes, again.Scheme.Nodes);
        }
    }
}
