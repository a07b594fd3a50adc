using System.Globalization;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Solvers;

/// <summary>The quick networks alone. The benchmark "loops records" designs them all.</summary>
public class LoopedReferenceTests
{
    [Theory]
    [InlineData("two-loop.json")]
    [InlineData("two-loop-single.json")]
    [InlineData("hanoi.json")]
    public void The_record_is_proven_cheapest(string file)
    {
        var result = Design(Read($"looped/{file}"));

        Assert.Equal(ResultStatus.Optimal, result.Status);
        Assert.Equal(RecordRs(file), result.Cost!.TotalRs, 1e-5 * RecordRs(file));
    }

    [Theory]
    [InlineData("kadu.json")]
    [InlineData("fossolo-poly-0-single.json")]
    public void The_record_is_equalled(string file) =>
        Assert.InRange(Design(Read($"looped/{file}")).Cost!.TotalRs, 0, RecordRs(file) * (1 + 1e-5));

    [Fact]
    public void JalTantras_looped_workbook_costs_no_more_than_its_known_design() =>
        Assert.InRange(Design(Read("saved/Sample_input_cycle_twoloop.xls")).Cost!.TotalRs, 0, 403_608);

    [Fact]
    public void Umberpada_has_no_design_until_its_headloss_limit_is_raised()
    {
        var scheme = Read("saved/Umberpada-WDN_JalTantra_input_12Apr_24.xls");

        var refused = Design(scheme);
        var lifted = Design(scheme with { Limits = scheme.Limits with { MaxHeadlossMPerKm = null } });

        Assert.Equal(ResultStatus.Infeasible, refused.Status);
        Assert.InRange(lifted.Cost!.TotalRs, 0, 2_253_891);
        Assert.Contains("pipes 71, 35 and 56 must carry up to 204.432 L/s", refused.Diagnostics[0].Message);
        Assert.Contains("With a maximum headloss of 16.61 m/km there is a design", refused.Diagnostics[0].Message);
    }

    private static Scheme Read(string name)
    {
        using var file = File.OpenRead(ReferenceNetworks.PathOf(name));
        return SchemeReader.Read(file, new SchemeCompanions(), TestContext.Current.CancellationToken).Scheme!;
    }

    private static DesignResult Design(Scheme scheme) =>
        Designer.Design(scheme, null, "tree", new(), TestContext.Current.CancellationToken);

    private static double RecordRs(string file)
    {
        var rows = File.ReadLines(ReferenceNetworks.PathOf("looped/records.csv")).Select(line => line.Split(','));
        return double.Parse(rows.Single(cells => cells[0] == file)[1], CultureInfo.InvariantCulture);
    }
}
