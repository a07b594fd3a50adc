using System.Globalization;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Solvers;

public class TreeReferenceTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_buildable_reference_network_costs_its_least()
    {
        var rows = File.ReadLines(ReferenceNetworks.PathOf("buildable/least-costs.csv")).Skip(1).ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows.Select(row => row.Split(',')), cells =>
        {
            using var stream = File.OpenRead(ReferenceNetworks.PathOf($"buildable/{cells[0]}"));
            var leastRs = Number(cells[1]);

            var result = Designs.Of(SchemeReader.Read(stream, new SchemeCompanions(), Cancellation).Scheme);

            Assert.Equal(ResultStatus.Optimal, result.Status);
            Assert.Equal(leastRs, result.Cost.TotalRs, leastRs * ReferenceNetworks.RelativeTolerance);
        });
    }

    [Fact]
    public void Every_road_network_costs_no_more_than_its_best_known_and_the_small_ones_are_proven()
    {
        var rows = File.ReadLines(ReferenceNetworks.PathOf("routes/best-known.csv")).Skip(1).ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows.Select(row => row.Split(',')), cells =>
        {
            using var stream = File.OpenRead(ReferenceNetworks.PathOf($"routes/{cells[0]}"));
            var scheme = SchemeReader.Read(stream, new SchemeCompanions(), Cancellation).Scheme;
            var shortest = Variants
                .Of(Study.Standard(scheme, compare: true), "tree")
                .Single(variant => variant.Name == Study.ShortestRoutes);
            var (bestRs, shortestRs) = (Number(cells[1]), Number(cells[3]));

            var result = Designer.Design(scheme, null, "tree", new(), Cancellation);
            var onShortest = Designer.Design(
                shortest.ApplyAnyTopology(scheme).Scheme,
                null,
                "tree",
                new(),
                Cancellation
            );

            Assert.InRange(result.Cost.TotalRs, 0, bestRs * (1 + ReferenceNetworks.RelativeTolerance));
            Assert.True(result.Status == ResultStatus.Optimal || cells[2] != "every tree");
            Assert.Equal(shortestRs, onShortest.Cost.TotalRs, shortestRs * ReferenceNetworks.RelativeTolerance);
        });
    }

    [Fact]
    public void The_main_of_Khardi_only_ever_narrows()
    {
        using var stream = File.OpenRead(ReferenceNetworks.PathOf("paper/khardi.xml"));

        var links = Designs.Of(SchemeReader.Read(stream, new SchemeCompanions(), Cancellation).Scheme).Links;

        var main = new List<LinkState> { links.Single(link => links.All(above => above.To != link.From)) };
        while (links.Where(link => link.From == main[^1].To).MaxBy(link => link.FlowLps) is { } next)
        {
            main.Add(next);
        }

        var sizesMm = main.SelectMany(link => link.Segments).Select(segment => segment.DiameterMm).ToList();
        Assert.True(main.Count > 1 && sizesMm[0] > sizesMm[^1]);
        Assert.Equal(sizesMm.OrderDescending(), sizesMm);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
