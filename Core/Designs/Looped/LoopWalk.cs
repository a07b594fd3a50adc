using WaterOpt.Core.Designs.Verifying;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Designs.Looped;

/// <summary>
/// Goes out from the sources, checking each link at its solved flow and adding what valves and pumps do to the heads.
/// </summary>
internal sealed class LoopWalk(LoopedLayout layout, Balance balance, VerifierFindings findings)
{
    // With less loss than this, rounding decides which way a pipe flows.
    private const double StillLossM = 1e-8;

    private static readonly DiagnosticKind Unbalanced = new(
        "design-unbalanced",
        Severity.Error,
        "The flows and heads of a looped design could not be made to agree."
    );

    private readonly LinkCheck check = new(layout.Scheme, findings);
    private readonly HashSet<string> withValve = [.. layout.Scheme.Valves.Select(valve => valve.Link)];
    private readonly Water?[] reached = new Water?[layout.Places.Length];

    /// <summary>For each place, the node at whose sump its water was last stored; null if there is none.</summary>
    public int?[] Sumps { get; } = new int?[layout.Places.Length];

    public static Diagnostic Unsettled() =>
        Unbalanced.At("", "The flows of this design do not settle, so its pressures cannot be checked.");

    public double HeadM(int place) => reached[place]?.HeadM ?? double.NaN;

    public LinkState[] Run()
    {
        var levelM = layout.Sources.Max(source => source.HeadM);
        var waiting = new Queue<int>();
        foreach (var (index, source) in layout.Sources.Index())
        {
            reached[layout.Scheme.Nodes.Count + index] = new Water(source.HeadM, levelM, IsStored: true);
            waiting.Enqueue(layout.Scheme.Nodes.Count + index);
        }

        var forwards = layout.Pipes.Select((pipe, link) => (Near: pipe.From, Link: link, Far: pipe.To)).ToList();
        var backwards = forwards.Select(end => (Near: end.Far, end.Link, Far: end.Near));
        var linksAt = forwards.Concat(backwards).ToLookup(end => end.Near, end => (end.Link, end.Far));
        var states = new LinkState[layout.Pipes.Length];
        while (waiting.TryDequeue(out var near))
        {
            foreach (var (link, far) in linksAt[near].Where(end => states[end.Link] is null))
            {
                if (reached[far] is null)
                {
                    waiting.Enqueue(far);
                    Sumps[far] = Sumps[near];
                }

                var hasFitting =
                    layout.Designs[link].PumpPowerKw != 0 || withValve.Contains(layout.Designs[link].LinkId);
                states[link] =
                    hasFitting && reached[far] is null ? CrossFitting(link, near, far) : Cross(link, near, far);
            }
        }

        return states;
    }

    private LinkState CrossFitting(int link, int near, int far)
    {
        var water = reached[near]!.Value;
        if (water.IsStored && layout.Designs[link].PumpPowerKw > 0)
        {
            water = water with { LevelM = water.HeadM };
        }

        (var state, reached[far]) = check.Run(Duty(link, near, far), water);
        Sumps[far] = state.Pump?.SumpLevelM is null ? Sumps[near] : near;
        return state;
    }

    private LinkState Cross(int link, int near, int far)
    {
        var water = reached[near]!.Value;
        var fallM = balance.HeadsM[near] - balance.HeadsM[far];
        reached[far] ??= water with { HeadM = water.HeadM - fallM, IsStored = false };
        if (Math.Abs(fallM) > StillLossM)
        {
            return fallM > 0 ? Follow(link, near, far) : Follow(link, far, near);
        }

        // The design may list a still pipe's sizes from either end.
        var known = findings.All.Count;
        var state = Follow(link, near, far);
        if (findings.All.Count == known)
        {
            return state;
        }

        findings.All.RemoveRange(known, findings.All.Count - known);
        return Follow(link, far, near);
    }

    private LinkState Follow(int link, int from, int to)
    {
        var (state, delivered) = check.Run(Duty(link, from, to), reached[from]!.Value);
        if (!(Math.Abs(delivered.HeadM - HeadM(to)) <= Verifier.HeadToleranceM))
        {
            findings.AtPipe(
                Unbalanced,
                state.Id,
                $"delivers a head of {delivered.HeadM:0.######} m to {state.To}, which has {HeadM(to):0.######} m."
            );
        }

        return state;
    }

    private LinkDuty Duty(int link, int from, int to)
    {
        const double roundingLps = 1e-9;
        var flowLps = Math.Abs(balance.FlowsLps[link]);
        var (drawn, design) = (layout.Scheme.Links[link], layout.Designs[link]);
        return new LinkDuty(drawn, design, layout.Places[from], layout.Places[to], flowLps < roundingLps ? 0 : flowLps);
    }
}
