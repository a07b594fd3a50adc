using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>The water at one place.</summary>
/// <param name="LevelM">The zone level: the head when the flow stops.</param>
/// <param name="IsStored">At a source or a tank's outlet, where a pump needs no sump.</param>
/// <param name="IsPumped">Below a pump with no break or tank outlet between, so that its surge reaches here.</param>
internal readonly record struct Water(double HeadM, double LevelM, bool IsStored = false, bool IsPumped = false);

internal readonly record struct LinkEnd(string NodeId, double GroundM);

/// <summary>A link, what the design builds on it, and the flow that it carries from one end to the other.</summary>
internal readonly record struct LinkDuty(Link Link, LinkDesign Design, LinkEnd From, LinkEnd To, double FlowLps);

/// <summary>Every rule that concerns one link alone, in the order of flow: pump, pipes and breaks, valve.</summary>
internal sealed class LinkCheck(Scheme scheme, VerifierFindings findings)
{
    private readonly PipeCheck pipes = new(scheme, findings);
    private readonly PumpCheck pumps = new(scheme, findings);
    private readonly RouteCheck route = new(scheme, findings);
    private readonly Dictionary<string, double> valveDropsM = scheme
        .Valves.GroupBy(valve => valve.Link)
        .ToDictionary(same => same.Key, same => same.Sum(valve => valve.HeadDropM));

    /// <summary>The minimum headloss is left out, as it does not hold in loops.</summary>
    /// <returns>The link's state, and the water that reaches its downstream node.</returns>
    public (LinkState State, Water Delivered) Run(LinkDuty duty, Water arriving)
    {
        var pump = pumps.Run(duty, arriving);
        var inlet = arriving with { IsStored = false };
        if (pump is not null)
        {
            var headM = (pump.SumpLevelM ?? arriving.HeadM) + pump.HeadM;
            var levelM = (pump.SumpLevelM ?? arriving.LevelM) + pump.HeadM;
            inlet = new Water(headM, levelM, IsPumped: true);
        }

        var segments = pipes.Run(duty.Link, duty.Design.Segments, duty.FlowLps);
        var passage = segments.Length > 0 ? route.Run(duty, segments, inlet) : new Passage(inlet, [], 0, 0, 0);
        var valveDropM = valveDropsM.GetValueOrDefault(duty.Link.Id);
        var state = new LinkState(
            duty.Link.Id,
            duty.From.NodeId,
            duty.To.NodeId,
            duty.Design.Role,
            duty.FlowLps,
            pump,
            segments,
            arriving.HeadM,
            passage.HeadlossM,
            valveDropM,
            passage.WorkingPressureM,
            passage.StaticPressureM
        )
        {
            Breaks = passage.Breaks,
            StaticLevelM = inlet.LevelM,
            IsPumped = inlet.IsPumped,
        };
        return (state, passage.End with { HeadM = passage.End.HeadM - valveDropM });
    }
}
