using System.Text;
using System.Text.Json.Nodes;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Exports;

/// <summary>A network that is read with its pipes kept has the heads that EPANET finds in the same file.</summary>
public class EpanetInputTests
{
    // EPANET's Hazen-Williams has 10.667 and a power of 4.871, and ours 10.68 and 4.87.
    private const double ShareOfHeadloss = 0.004;
    private const double ConvergenceM = 0.002;
    private const double FootM = 0.3048;

    private static readonly SchemeCompanions Keep = new()
    {
        Norms = new()
        {
            Set = JsonNode
                .Parse("""{ "limits": { "minPressureM": 0 }, "pipework": { "existingPipes": "keep" } }""")
                .AsObject(),
        },
        Rates = new() { Catalogue = [new() { DiameterMm = 100, CostRsPerM = 500 }] },
    };

    [Fact]
    public Task In_every_formula_and_both_systems_of_units() =>
        AssertHeadsAgreeAsync(
            Ring("LPS", "H-W", roughness: "110", size: "100", minorLoss: "0"),
            Ring("LPS", "H-W", roughness: "110", size: "100", minorLoss: "40"),
            Ring("CMH", "D-W", roughness: "0.5", size: "60", minorLoss: "5"),
            Ring("GPM", "D-W", roughness: "1.5", size: "1.5", minorLoss: "0"),
            Ring("LPM", "C-M", roughness: "0.012", size: "25", minorLoss: "0")
        );

    [Fact]
    public Task In_the_public_gravity_networks() =>
        AssertHeadsAgreeAsync(
            Public("balerma-BIN", 1),
            Public("fowm", FootM),
            Public("marchi-rural", 1),
            Public("nyt-exeter", FootM),
            Public("pescara-PES", 1),
            Public("wntr-Todini_Fig2_optCost_CMH", 1)
        );

    private static Case Public(string name, double metresPerUnit) =>
        new(name, File.ReadAllBytes(ReferenceNetworks.PathOf($"epanet/{name}.inp")), metresPerUnit);

    /// <summary>A loop between two reservoirs. The file starts at its pattern's peak.</summary>
    private static Case Ring(string unit, string formula, string roughness, string size, string minorLoss)
    {
        var pipe = $"{size} {roughness} {minorLoss}";
        var text = $"""
            [JUNCTIONS]
            A 10 4
            B 12 99
            C 8 6 flat
            [RESERVOIRS]
            High 100
            Low 97
            [PIPES]
            1 High A 900 {pipe}
            2 A B 500 {pipe}
            3 C B 700 {pipe}
            4 A C 1100 {pipe}
            5 C Low 2000 {pipe}
            6 High B 10 {pipe} Closed
            [DEMANDS]
            B 2
            B 1 flat
            [PATTERNS]
            1 1.6 0.4
            flat 1
            [OPTIONS]
            Units {unit}
            Headloss {formula}
            Demand Multiplier 1.25
            Accuracy 0.00001
            [COORDINATES]
            A 1 1
            B 2 2
            C 3 1
            High 0 0
            Low 4 0
            """;
        return new($"{unit} {formula} {pipe}", Encoding.UTF8.GetBytes(text), unit == "GPM" ? FootM : 1);
    }

    private static async Task AssertHeadsAgreeAsync(params Case[] cases)
    {
        var runs = await EpanetEngine.RunFilesAsync([.. cases.Select(each => each.File)]);
        foreach (var ((name, file, metresPerUnit), run) in cases.Zip(runs))
        {
            Assert.Empty(run.Errors);
            var scheme = SchemeReader.Read(new MemoryStream(file), Keep, TestContext.Current.CancellationToken).Scheme;
            var nodes = NodesAsLaid(scheme);
            var headlossM = run.Nodes.Values.Max(node => node.Head * metresPerUnit) - nodes.Min(node => node.HeadM);
            var offM = nodes.Max(node => Math.Abs(node.HeadM - (run.Nodes[node.Id].Head * metresPerUnit)));

            TestContext.Current.TestOutputHelper.WriteLine($"{name}: {offM:0.0000} m of {headlossM:0.00} m");
            Assert.True(headlossM > 0.1, $"{name} loses too little head to show anything.");
            Assert.True(offM <= (ShareOfHeadloss * headlossM) + ConvergenceM, $"{name}: {offM} m of {headlossM} m");
        }
    }

    /// <summary>Some of the networks fall short of pressure as laid, so the ground is lowered out of the way.</summary>
    private static IReadOnlyList<NodeState> NodesAsLaid(Scheme scheme)
    {
        var lowered = scheme with { Nodes = [.. scheme.Nodes.Select(node => node with { ElevationM = -5000 })] };
        var links = scheme.Links.Select(link => new LinkDesign(
            link.Id,
            LinkRole.Primary,
            [new(SegmentKind.Existing, link.ExistingDiameterMm.Value, link.ExistingRoughness.Value, link.LengthM)],
            PumpPowerKw: 0
        ));
        return Verifier.Verify(lowered, new([.. links], [])).Design.Nodes;
    }

    private sealed record Case(string Name, byte[] File, double MetresPerUnit);
}
