using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers;

/// <summary>A solver's decisions, in the terms of <see cref="HeadlossTables"/> and <see cref="Stretches"/>.</summary>
internal sealed class DesignPlan(Network network, HeadlossTables tables, Stretches stretches)
{
    private readonly PipeChoice[] pipes = new PipeChoice[stretches.Total];

    public DesignPlan(Network network, HeadlossTables tables)
        : this(network, tables, new Stretches(network)) { }

    public Network Network => network;

    public HeadlossTables Tables => tables;

    public Stretches Stretches => stretches;

    /// <summary>By link number; the entry at 0 is ignored.</summary>
    public LinkChoice[] Links { get; } = new LinkChoice[network.NodeCount];

    /// <summary>One for each of the link's stretches, in the order of flow.</summary>
    public Span<PipeChoice> Pipes(int link) => pipes.AsSpan(stretches.FirstNumber(link), stretches.Count(link));

    /// <summary>Of the link's pump, chosen or fixed; 0 if it has none.</summary>
    public double PumpKw(int link)
    {
        // A power that was worked out from a lift can miss the end of the range by rounding.
        var chosenKw = Links[link].PumpKw;
        return network[link].FixedPumpKw > 0 || chosenKw == 0
            ? network[link].FixedPumpKw
            : Math.Clamp(chosenKw, stretches.SmallestPumpKw, network.Scheme.Pumps!.MaxPowerKw);
    }

    /// <summary>Whether the link begins at the source or at a tank's outlet, where a pump needs no sump.</summary>
    public bool LeavesOpenWater(int link) =>
        network[link].Parent == 0 || Links[link].Role != Links[network[link].Parent].Role;

    /// <summary>The head that leaves a break at the start of a stretch.</summary>
    public double BreakHeadM(int link, int stretch, int kind) =>
        stretches.At(link, stretch).Start.ElevationM + network.Scheme.PressureBreaks[kind].OutletPressureM;
}

/// <param name="PumpKw">A chosen pump's power. A fixed pump is added without being asked for.</param>
/// <param name="TankHeightM">Of a standard tank at the link's end. Any other is made as low as its zone allows.</param>
internal readonly record struct LinkChoice(LinkRole Role, double PumpKw = 0, double TankHeightM = 0);

/// <summary>How one stretch is built.</summary>
/// <param name="OtherOption">A second size; ignored when its share is 0.</param>
/// <param name="OtherShare">The part of the length, from 0 to 1, that is laid in the second size.</param>
/// <param name="Break">The place in the scheme's list of the kind of break at its start, if it has one.</param>
internal readonly record struct PipeChoice(int Option, int OtherOption = 0, double OtherShare = 0, int? Break = null);
