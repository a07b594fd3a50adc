using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using static WaterOpt.Support.Designs;

namespace WaterOpt.Core.Tests.Solvers;

public class DesignAssemblyTests
{
    private const int Narrow = 0;
    private const int Wide = 1;

    /// <summary>Four links of 500 m in a row, with all the demand at the end.</summary>
    private static readonly Scheme Main = Valley.Pipes with
    {
        Nodes = [Junction("A"), Junction("B"), Junction("C"), Junction("D") with { DemandLps = 3.5 }],
        Links = [Link("1", "S", "A"), Link("2", "A", "B"), Link("3", "B", "C"), Link("4", "C", "D")],
    };

    [Theory]
    [InlineData("tree")]
    [InlineData("model4")]
    public void A_main_with_one_flow_changes_size_once_and_narrows_downstream(string solver)
    {
        var result = Of(Main, solver);

        var sizesMm = result.Links.SelectMany(link => link.Segments).Select(segment => segment.DiameterMm).ToList();
        Assert.Equal(5, sizesMm.Count);
        Assert.Equal(sizesMm.OrderDescending(), sizesMm);
        Assert.Equal(7, result.Nodes[^1].PressureM, 1e-6);
    }

    [Fact]
    public void Pipes_move_upstream_past_junctions_but_not_past_a_village()
    {
        PipeChoice[] zigzag = [new(Narrow), new(Wide, Narrow, 0.6), new(Narrow), new(Wide)];

        Assert.Equal("90x500 | 90x200 63x300 | 63x500 | 63x500", Laid(Main, zigzag));
        Assert.Equal(
            "90x200 63x300 | 63x500 | 90x500 | 63x500",
            Laid(Main.ChangeNode("B", node => node with { DemandLps = 0.1 }), zigzag)
        );
    }

    [Fact]
    public void Links_of_one_size_change_places_only_with_links_as_long()
    {
        var scheme = Main with
        {
            Pipework = new Pipework { OneSizePerLink = true },
            Links = [Main.Links[0] with { LengthM = 400 }, .. Main.Links.Skip(1)],
        };

        Assert.Equal(
            "63x400 | 90x500 | 63x500 | 63x500",
            Laid(scheme, [new(Narrow), new(Narrow), new(Narrow), new(Wide)])
        );
    }

    [Fact]
    public void No_pipe_moves_to_where_its_class_would_not_stand()
    {
        // The last link lies 70 m below the source's head, and only the wide size stands that.
        var scheme = Main.ChangeNode("D", node => node with { ElevationM = 80 }) with
        {
            Pipework = new Pipework { ClassStepM = 100 },
            Catalogue = [Main.Catalogue[Narrow] with { RatingM = 60 }, Main.Catalogue[Wide] with { RatingM = 100 }],
        };

        Assert.Equal(
            "90x500 | 63x500 | 63x500 | 90x500",
            Laid(scheme, [new(Narrow), new(Narrow), new(Wide), new(Wide)])
        );
    }

    [Fact]
    public void No_pipe_moves_past_a_break()
    {
        var scheme = Main with
        {
            Pipework = new Pipework { ClassStepM = 100 },
            PressureBreaks = [new() { Name = "Tank", CostRs = 1 }],
        };

        Assert.Equal(
            "63x500 | 63x500 | 90x500 | 63x500",
            Laid(scheme, [new(Narrow), new(Narrow), new(Narrow, Break: 0), new(Wide)])
        );
    }

    [Fact]
    public void A_surveyed_link_comes_back_in_as_few_segments_as_it_has_sizes()
    {
        ProfilePoint[] profile =
        [
            .. Enumerable.Range(1, 99).Select(step => Hillside.Ground(20 * step, 100 + (step % 3))),
        ];
        var scheme = Main with
        {
            Nodes = [Main.Nodes[^1]],
            Links = [Link("1", "S", "D") with { LengthM = 2000, Profile = profile }],
        };

        var result = Of(scheme);

        Assert.Equal([90, 63], result.Links[0].Segments.Select(segment => segment.DiameterMm));
        Assert.Equal(Of(Main).Cost!.TotalRs, result.Cost!.TotalRs, 1e-4);
    }

    private static string Laid(Scheme scheme, PipeChoice[] choices)
    {
        var network = Network.From(scheme);
        var plan = new DesignPlan(network, HeadlossCalculator.Compute(network));
        for (var link = 1; link < network.NodeCount; link++)
        {
            plan.Pipes(link)[0] = choices[link - 1];
        }

        return string.Join(
            " | ",
            DesignAssembly.Assemble(plan).Links.Select(link => string.Join(' ', link.Segments.Select(Word)))
        );

        static string Word(Segment segment) =>
            FormattableString.Invariant($"{segment.DiameterMm}x{segment.LengthM:0.###}");
    }

    private static Node Junction(string id) =>
        new()
        {
            Id = id,
            ElevationM = 100,
            DemandLps = 0,
        };

    private static Link Link(string id, string from, string to) =>
        new()
        {
            Id = id,
            From = from,
            To = to,
            LengthM = 500,
        };
}
