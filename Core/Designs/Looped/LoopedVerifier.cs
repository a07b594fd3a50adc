using WaterOpt.Core.Designs.Verifying;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Looped;

/// <summary>Verifies a design with loops or several sources, whose flows must first be solved from its pipes.</summary>
internal static class LoopedVerifier
{
    // Less than this is rounding, not a flow that anyone could meter.
    private const double NoticedInflowLps = 1e-6;

    private static readonly DiagnosticKind Inflow = new(
        "source-takes-water",
        Severity.Warning,
        "Water flows into a source from the network."
    );

    private static readonly DiagnosticKind SomeClosures = new(
        "closures-partly-checked",
        Severity.Note,
        "Not every pipe of the loops was tried shut."
    );

    /// <returns>Null if the design fails a check.</returns>
    public static VerifiedDesign? Verify(Scheme scheme, Design design, VerifierFindings findings)
    {
        var designs = Layout.MatchLinks(scheme, design, findings);
        if (findings.All.Count > 0 || !IsPipesAlone(scheme, design, designs, findings))
        {
            return null;
        }

        var layout = new LoopedLayout(scheme, designs);
        if (layout.System.Solve() is not { } balance)
        {
            findings.All.Add(LoopWalk.Unsettled());
            return null;
        }

        var walk = new LoopWalk(layout, balance, findings);
        var links = walk.Run();
        NodeState[] nodes = [.. scheme.Nodes.Select((node, place) => Check(scheme, node, walk.HeadM(place), findings))];
        PressureWarnings.Add(scheme, links, findings);
        if (findings.All.HasErrors())
        {
            return null;
        }

        SourceState[] sources = [.. layout.Sources.Select(source => Supply(source, links, findings))];
        var (closures, uncheckedCount) = new Closures(layout, balance, walk).Run();
        if (uncheckedCount > 0)
        {
            findings.All.Add(
                SomeClosures.At(
                    "",
                    $"Of the {closures.Length + uncheckedCount} pipes on loops, {closures.Length} were tried shut, "
                        + $"those with the most flow first. What shutting any of the others does was not checked."
                )
            );
        }

        return new VerifiedDesign(CostBreakdown.Of(links, []), nodes, links, [])
        {
            Loops = new LoopState(sources, closures, uncheckedCount),
        };
    }

    /// <summary>Whether the design holds only what a looped one may, so that its hydraulics mean something.</summary>
    private static bool IsPipesAlone(Scheme scheme, Design design, LinkDesign[] designs, VerifierFindings findings)
    {
        foreach (var tank in design.Tanks)
        {
            findings.AtNode(VerifierFindings.BadTank, tank.NodeId, $"has a tank, which a looped network may not.");
        }

        var pipes = new PipeCheck(scheme, findings);
        var fixedPumps = (scheme.PumpsInUse()?.Fixed ?? []).Select(pump => pump.Link).ToHashSet();
        foreach (var (link, built) in scheme.Links.Zip(designs))
        {
            pipes.Run(link, built.Segments, flowLps: 0);
            if (built.Role != LinkRole.Primary)
            {
                findings.AtPipe(VerifierFindings.BadRole, link.Id, $"is secondary in a network without tanks.");
            }

            if (built.Breaks.Count > 0)
            {
                findings.AtPipe(VerifierFindings.BadBreak, link.Id, $"has a pressure break in a looped network.");
            }

            if (built.PumpPowerKw != 0 && !fixedPumps.Contains(link.Id))
            {
                findings.AtPipe(VerifierFindings.BadPump, link.Id, $"may not have a pump.");
            }
        }

        return findings.All.Count == 0;
    }

    private static NodeState Check(Scheme scheme, Node node, double headM, VerifierFindings findings)
    {
        var pressureM = headM - node.ElevationM;
        findings.CheckPressure(node.Id, pressureM, scheme.MinPressureM(node));
        return new NodeState(node.Id, headM, pressureM, null, scheme.DemandLps(node));
    }

    private static SourceState Supply(Source source, LinkState[] links, VerifierFindings findings)
    {
        var outLps = links.Where(link => link.From == source.Id).Sum(link => link.FlowLps);
        var inLps = links.Where(link => link.To == source.Id).Sum(link => link.FlowLps);
        if (inLps > NoticedInflowLps)
        {
            findings.All.Add(
                Inflow.At(
                    $"source {source.Id}",
                    $"Source {source.Id} takes in {inLps:0.###} L/s from the network, whose head is above its level. "
                        + $"Check that it can take that water without overflowing, and that its level is right."
                )
            );
        }

        return new SourceState(source.Id, outLps - inLps);
    }
}
