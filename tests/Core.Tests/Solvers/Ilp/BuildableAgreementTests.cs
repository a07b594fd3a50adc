using CsCheck;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Ilp;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Solvers.Ilp;

public class BuildableAgreementTests
{
    [Fact]
    public void Tree_and_model4_find_one_optimum_with_every_rule()
    {
        var designed = AssertModel4MatchesTree(BuildableSchemes.Small, 120);

        Assert.InRange(designed.Count, 60, 110);
        var links = designed.SelectMany(result => result.Links).ToList();
        Assert.Contains(links, link => link.Breaks.Any(built => built.Name == "Tank" && built.ChainageM > 0));
        Assert.Contains(links, link => link.Breaks.Any(built => built.Name == "Valve" && built.ChainageM == 0));
        Assert.Contains(links, link => link.Segments.DistinctBy(segment => segment.RatingM).Count() > 2);
        Assert.Contains(links, link => link.Pump?.SumpLevelM is not null);
        Assert.Contains(links, link => link.Role == LinkRole.Secondary && link.Pump is not null);
        Assert.Contains(designed.SelectMany(result => result.Tanks), tank => tank.CapacityL > tank.NeededCapacityL);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void They_do_on_many_more_and_larger_schemes() =>
        Assert.InRange(
            AssertModel4MatchesTree(Gen.Int.Select(seed => BuildableSchemes.FromSeed(seed, 10)), 1000).Count,
            400,
            950
        );

    [Theory]
    [InlineData(IlpBackEnd.Scip)]
    [InlineData(IlpBackEnd.Cbc)]
    [InlineData(IlpBackEnd.Highs)]
    public void Every_model_and_back_end_has_the_same_rules(IlpBackEnd backEnd)
    {
        Scheme[] schemes =
        [
            Hillside.Scheme,
            .. Enumerable.Range(0, 6).Select(seed => BuildableSchemes.FromSeed(seed, 3)),
        ];

        var results = schemes.Select(scheme => Models.AssertAllMatchTree(scheme, backEnd)).ToList();

        Assert.True(results.Count(result => result.Status == ResultStatus.Optimal) > schemes.Length / 2);
    }

    [Fact]
    public void A_pump_whose_lift_is_of_no_use_is_built_where_only_its_sump_can_break_the_pressure()
    {
        var scheme = Hillside.Scheme.ChangeNode("B", node => node with { ElevationM = 70, DemandLps = 2 }) with
        {
            Tanks = null,
            PressureBreaks = [],
        };

        var pump = Models.AssertAllMatchTree(scheme).Links[1].Pump;

        Assert.Equal(0.5, pump.PowerKw, 1e-12);
        Assert.Equal(120, pump.SumpLevelM);
    }

    [Fact]
    public void More_stretches_than_memory_holds_are_refused_before_they_are_made()
    {
        var scheme = Hillside.Scheme with { Pipework = new Pipework { ClassStepM = 1e-7 } };

        var outcome = IlpSolver.Model4.Solve(scheme, new(), Models.Cancellation);

        Assert.Equal("model-too-large", Assert.Single(outcome.Diagnostics).Code);
    }

    /// <returns>The results that have a design.</returns>
    private static List<DesignResult> AssertModel4MatchesTree(Gen<Scheme> schemes, int count)
    {
        var results = new List<DesignResult>();
        schemes.Check(count, scheme =>
            results.Add(Models.AssertMatchTree(scheme, [IlpSolver.Model4], IlpBackEnd.Scip))
        );
        return results.FindAll(result => result.Status == ResultStatus.Optimal);
    }
}
