using System.Text;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.EndToEnd.Harness;

internal static class Samples
{
    /// <summary>Four pipes by gravity, with no tanks or pumps, so its run has one iteration.</summary>
    public static Scheme Small { get; } = Read(Example("three-villages.json"));

    /// <summary>The source's water stands below every village.</summary>
    public static Scheme Dry { get; } = Small with { Source = Small.Source with { ElevationM = 500, HeadM = 501 } };

    public static byte[] Example(string name) => File.ReadAllBytes(Repository.PathOf("examples", name));

    public static Scheme Read(byte[] content) => SchemeReader.Read(new MemoryStream(content)).Scheme;

    /// <summary>
    /// Schemes of different lengths have different least costs, so a report shows which one it is of.
    /// </summary>
    public static Scheme Lengthened(double extraM) =>
        Small with
        {
            Links = [Small.Links[0] with { LengthM = Small.Links[0].LengthM + extraM }, .. Small.Links.Skip(1)],
        };

    public static byte[] Bytes(this Scheme scheme)
    {
        using var content = new MemoryStream();
        SchemeJson.Write(scheme, content);
        return content.ToArray();
    }

    public static byte[] Bytes(this string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>
    /// Checks a run against the same scheme designed in this process, with no storage or host in between.
    /// </summary>
    public static void AssertDesigned(Scheme scheme, SchemeStatus status)
    {
        Assert.True(status.State == RunState.Optimal, $"{status.File} is {status.State}: {status.Reason}");
        Assert.DoesNotContain(status.Diagnostics, found => found.Code == "step-failed");
        AssertLeastCost(scheme, status.Cost.TotalRs);
    }

    /// <summary>
    /// Checks a stored design afresh: it keeps every rule of the scheme, and costs what the run says.
    /// </summary>
    public static void AssertVerified(Scheme scheme, DesignResult result, double statedCostRs)
    {
        var verification = Verifier.Verify(scheme, result.ToDesign());
        Assert.True(verification.Design is not null, string.Join('\n', verification.Diagnostics));
        Assert.Equal(
            statedCostRs,
            verification.Design.Cost.TotalRs,
            statedCostRs * ReferenceNetworks.RelativeTolerance
        );
    }

    public static void AssertLeastCost(Scheme scheme, double? costRs)
    {
        var expectedRs = Designs.Of(scheme).Cost.TotalRs;
        Assert.Equal(expectedRs, costRs ?? double.NaN, expectedRs * ReferenceNetworks.RelativeTolerance);
    }
}
