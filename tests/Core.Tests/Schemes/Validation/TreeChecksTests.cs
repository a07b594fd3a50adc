using System.Text.RegularExpressions;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using WaterOpt.Support;
using static WaterOpt.Core.Tests.Schemes.SampleScheme;

namespace WaterOpt.Core.Tests.Schemes.Validation;

public class TreeChecksTests
{
    [Fact]
    public void A_loop_is_named_pipe_by_pipe_in_order() =>
        Assert.Equal(
            [
                "The network has a loop, but a branched network is needed here. " + "Removing pipe ring leaves a tree.",
                "Pipes pb, ring and pc form a loop. Remove one of them, such as pipe ring.",
            ],
            SchemeValidator.Validate(Sound.Plus(Link("b", "c", "ring"))).Select(finding => finding.Message)
        );

    [Fact]
    public void Two_pipes_between_the_same_nodes_are_pointed_to_the_parallel_setting() =>
        Assert.Contains(
            "allow a parallel pipe",
            SchemeValidator.Validate(Sound.Plus(Link("b", "j", "twin")))[1].Message
        );

    [Fact]
    public void Each_loop_named_is_a_ring_and_removing_the_pipes_named_leaves_a_tree()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var (tree, random) = (
                RandomSchemes.FromSeed(seed, maxNodes: 20) with
                {
                    Tanks = null,
                    Pumps = null,
                    Valves = [],
                },
                new Random(seed)
            );
            var extras = Enumerable
                .Range(1, random.Next(1, 8))
                .Select(extra => (Id: $"p{100 + extra}", From: random.Next(tree.Nodes.Count)))
                .Select(extra =>
                    Link($"n{extra.From}", $"n{random.Next(extra.From + 1, tree.Nodes.Count + 1)}", extra.Id)
                )
                .ToArray();
            var looped = tree.Plus(extras);

            var findings = SchemeValidator.Validate(looped);

            var loops = findings
                .Where(finding => finding.Code == "loop")
                .Select(finding => PipesIn(finding.Message.Split(" form ")[0]))
                .ToList();
            Assert.Equal(extras.Length, loops.Count);
            Assert.All(loops, loop =>
                Assert.All(
                    looped
                        .Links.Where(link => loop.Contains(link.Id))
                        .SelectMany(link => new[] { link.From, link.To })
                        .CountBy(end => end),
                    end => Assert.Equal(2, end.Value)
                )
            );
            var removed = PipesIn(findings.Single(finding => finding.Code == "looped-network").Message);
            var mended = looped with { Links = [.. looped.Links.Where(link => !removed.Contains(link.Id))] };
            Assert.False(SchemeValidator.Validate(mended).HasErrors());
            Assert.Equal(tree.Nodes.Count + 1, Network.From(mended).NodeCount);
        }
    }

    [Fact]
    public void Any_wiring_has_no_errors_exactly_when_it_makes_a_network()
    {
        string[] ids = ["s", "a", "b", "c", "s", "a", "b", "c", "zz"];
        var accepted = 0;
        for (var seed = 0; seed < 3000; seed++)
        {
            var random = new Random(seed);
            var scheme = Sound with
            {
                Nodes = [Node("a", demandLps: 1), Node("b"), Node("c")],
                Links =
                [
                    .. Enumerable
                        .Range(0, random.Next(2, 5))
                        .Select(link => Link(ids[random.Next(ids.Length)], ids[random.Next(ids.Length)], $"p{link}")),
                ],
            };

            var isValid = !SchemeValidator.Validate(scheme).HasErrors();

            Assert.Equal(isValid, Record.Exception(() => Network.From(scheme)) is null);
            accepted += isValid ? 1 : 0;
        }

        Assert.InRange(accepted, 50, 2950);
    }

    [Fact]
    public void A_main_of_250000_links_all_drawn_backwards_gets_a_few_notes_and_a_count()
    {
        var chain = Chain(250_000).WithTanks(tanks => tanks with { RequiredAt = ["n250000"] });

        var findings = SchemeValidator.Validate(
            chain with
            {
                Links = [.. chain.Links.Select(link => link with { From = link.To, To = link.From })],
            }
        );

        Assert.Equal(ValidationFindings.MostRemarksOfOneCode + 1, findings.Count);
        Assert.All(findings, finding => Assert.Equal("link-reversed", finding.Code));
        Assert.Contains("249990 more places", findings[^1].Message);
    }

    [Fact]
    public void Thousands_of_long_loops_make_a_report_of_bounded_size()
    {
        var findings = SchemeValidator.Validate(
            Chain(20_000)
                .Plus([
                    .. Enumerable.Range(1, 15_000).Select(extra => Link($"n{extra}", $"n{extra + 5000}", $"x{extra}")),
                ])
        );

        Assert.StartsWith("The network has 15000 loops", findings[0].Message);
        Assert.Equal(ValidationFindings.MostErrorsOfOneCode + 2, findings.Count);
        Assert.InRange(findings.Sum(finding => finding.Message.Length), 1, 2_000_000);
    }

    private static HashSet<string> PipesIn(string message) =>
        [.. Regex.Matches(message, @"\bp\d+").Select(match => match.Value)];
}
