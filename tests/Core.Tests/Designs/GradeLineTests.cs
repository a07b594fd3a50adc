using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;
using static WaterOpt.Core.Tests.Hillside;

namespace WaterOpt.Core.Tests.Designs;

public class GradeLineTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_bends_at_the_ground_and_a_change_of_size_and_steps_at_a_break_and_a_valve(bool drawnBackwards)
    {
        var scheme = Hillside.Scheme with { Valves = [new Valve { Link = "1", HeadDropM = 5 }] };
        if (drawnBackwards)
        {
            scheme = scheme.ChangeLink("1", link => link with { From = "A", To = "S", Profile = [Ground(900, 180)] });
        }

        var design = Sound.ChangeLink("1", link =>
            link with
            {
                Segments = [Laid(Weak, 1450), Laid(Strong, 450)],
                Breaks = [new(1300, "Valve")],
            }
        );
        var verified = Verifier.Verify(scheme, design).Design;
        var atChangeM = 170 - Valley.HeadlossM(150, 3, 90);

        var points = GradeLine.Along(scheme.Links[0], verified.Links[0], 200, 120);

        GradePoint[] expected =
        [
            new(0, 200, 202, 202, 0, false),
            new(1000, 180, 202 - Valley.HeadlossM(1000, 3, 90), 202, 0, false),
            new(1300, 160, 202 - Valley.HeadlossM(1300, 3, 90), 202, 0, false),
            new(1300, 160, 170, 170, 0, false),
            new(1450, 150, atChangeM, 170, 1, false),
            new(1900, 120, atChangeM - Valley.HeadlossM(450, 3, 85), 170, 1, false),
            new(1900, 120, verified.Nodes[0].HeadM, 170, 1, false),
        ];
        Assert.Equal(expected.Select(Rounded), points.Select(Rounded));
    }

    [Fact]
    public void A_pump_lifts_from_its_sump_and_its_surge_ends_at_a_break()
    {
        var scheme = Hillside.Scheme.ChangeLink("3", link => link with { Profile = [Ground(400, 166)] });
        var design = Sound.ChangeLink("3", link => link with { Breaks = [new(400, "Tank")] });
        var verified = Verifier.Verify(scheme, design).Design;

        var points = GradeLine.Along(scheme.Links[2], verified.Links[2], 120, 150);

        GradePoint[] expected =
        [
            new(0, 120, verified.Nodes[0].HeadM, 170, 0, true),
            new(0, 120, 170, 170, 0, true),
            new(400, 166, 170 - Valley.HeadlossM(400, 1, 90), 170, 0, true),
            new(400, 166, 166, 166, 0, false),
            new(500, 150, verified.Nodes[2].HeadM, 166, 0, false),
        ];
        Assert.Equal(expected.Select(Rounded), points.Select(Rounded));
    }

    [Fact]
    public void A_result_without_a_static_level_has_it_worked_out()
    {
        var state = Support.Designs.Of(Valley.Pipes).Links[1] with { StaticLevelM = null };

        var points = GradeLine.Along(Valley.Pipes.Links[1], state, 110, 100);

        Assert.Equal([150], points.Select(point => point.StaticLevelM).Distinct());
    }

    private static GradePoint Rounded(GradePoint point) =>
        point with
        {
            GroundM = Math.Round(point.GroundM, 6),
            HeadM = Math.Round(point.HeadM, 6),
            StaticLevelM = Math.Round(point.StaticLevelM, 6),
        };
}
