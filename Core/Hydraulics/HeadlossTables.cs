using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Hydraulics;

/// <summary>
/// The flow in each link and the headloss of each of its options, in each role. Solvers read these and compute none.
/// Option j is catalogue size j: alone on a new link, or laid beside the pipe of an existing one. The last option,
/// <see cref="ExistingAlone"/>, is an existing pipe with nothing beside it. Prices, lengths and levels play no part, so
/// variants that differ only in those share one set.
/// </summary>
public sealed class HeadlossTables
{
    private readonly double[] values;

    /// <param name="values">As <see cref="Values"/> gave them.</param>
    public HeadlossTables(int sizeCount, double[] values)
    {
        SizeCount = sizeCount;
        this.values = values;
    }

    public int SizeCount { get; }

    public int ExistingAlone => SizeCount;

    /// <summary>
    /// Every number, for storing: a row for each link and role, holding the flow and then the options.
    /// </summary>
    public ReadOnlySpan<double> Values => values;

    public double FlowLps(int link, LinkRole role) => values[RowStart(SizeCount, link, role)];

    /// <summary>
    /// Metres of head lost per metre, minor losses included, by option; infinite for an option that the link lacks or a
    /// limit rules out.
    /// </summary>
    public ReadOnlySpan<double> HeadlossMPerM(int link, LinkRole role) =>
        values.AsSpan(RowStart(SizeCount, link, role) + 1, SizeCount + 1);

    /// <summary>Infinite where the link has no option in the role.</summary>
    internal double LeastHeadlossMPerM(int link, LinkRole role)
    {
        var leastMPerM = double.PositiveInfinity;
        foreach (var headlossMPerM in HeadlossMPerM(link, role))
        {
            leastMPerM = double.MinNative(leastMPerM, headlossMPerM);
        }

        return leastMPerM;
    }

    internal static int RowStart(int sizeCount, int link, LinkRole role) => ((2 * link) + (int)role) * (sizeCount + 2);
}
