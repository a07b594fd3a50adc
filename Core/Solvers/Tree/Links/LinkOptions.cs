using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>
/// The ways of building one link in one role that can be optimal. One instance is loaded with link after link.
/// </summary>
internal sealed class LinkOptions(TreeProblem problem)
{
    private readonly Corner[] corners = new Corner[problem.Tables.SizeCount + 1];
    private readonly Corner[] pumped = new Corner[problem.Tables.SizeCount + 2];
    private int count;
    private bool isNew;

    /// <summary>
    /// A new link is one convex chain, since sizes mix. An existing link has a chain of one corner for each option.
    /// </summary>
    public int ChainCount => isNew ? Math.Min(count, 1) : count;

    /// <summary>Null where the solver may not add a pump.</summary>
    public PumpOffer? Pump { get; private set; }

    public ReadOnlySpan<Corner> Chain(int index) => isNew ? corners.AsSpan(0, count) : corners.AsSpan(index, 1);

    public void Load(int link, LinkRole role)
    {
        ref readonly var site = ref problem.Network[link];
        isNew = !site.HasExistingPipe;
        Pump = site.MayChoosePump ? problem.PumpOn(link, role) : null;
        var (fixedLiftM, fixedCostRs) = problem.FixedPumpOn(link, role);
        var headlossesMPerM = problem.Tables.HeadlossMPerM(link, role);

        // The options come widest first, which is almost the order of loss, so this insertion sort rarely moves one.
        var allowed = 0;
        foreach (var (option, priceRsPerM) in problem.OptionsWidestFirst)
        {
            if (headlossesMPerM[option] < double.PositiveInfinity)
            {
                var corner = new Corner(
                    (headlossesMPerM[option] * site.LengthM) + site.ValveDropM - fixedLiftM,
                    (priceRsPerM * site.LengthM) + fixedCostRs,
                    0,
                    option
                );
                var place = allowed++;
                for (; place > 0 && corners[place - 1].LossM > corner.LossM; place--)
                {
                    corners[place] = corners[place - 1];
                }

                corners[place] = corner;
            }
        }

        KeepLowerHull(allowed);
    }

    /// <summary>
    /// The chain with a pump added: the pump's stretch stands where its cost per metre falls among the pipes' slopes.
    /// </summary>
    public ReadOnlySpan<Corner> WithPump(ReadOnlySpan<Corner> chain, PumpOffer pump)
    {
        var turn = 0;
        while (chain[turn].SlopeRsPerM < -pump.CostRsPerM)
        {
            pumped[turn] = pump.Lift(chain[turn], pump.MostLiftM);
            turn++;
        }

        pumped[turn] = pump.Lift(chain[turn], pump.MostLiftM) with { SlopeRsPerM = -pump.CostRsPerM };
        for (var index = turn; index < chain.Length; index++)
        {
            pumped[index + 1] = pump.Lift(chain[index], pump.LeastLiftM);
        }

        return pumped.AsSpan(0, chain.Length + 1);
    }

    private void KeepLowerHull(int allowed)
    {
        count = 0;
        foreach (var corner in corners.AsSpan(0, allowed))
        {
            if (count > 0 && corner.CostRs >= corners[count - 1].CostRs)
            {
                continue;
            }

            if (count > 0 && corner.LossM == corners[count - 1].LossM)
            {
                count--;
            }

            for (; isNew && count > 0; count--)
            {
                ref var previous = ref corners[count - 1];
                var slopeRsPerM = (corner.CostRs - previous.CostRs) / (corner.LossM - previous.LossM);
                if (count == 1 || slopeRsPerM > corners[count - 2].SlopeRsPerM)
                {
                    previous = previous with { SlopeRsPerM = slopeRsPerM };
                    break;
                }
            }

            corners[count++] = corner;
        }
    }
}

/// <summary>The pumps that could go on one link, in metres of lift.</summary>
internal readonly record struct PumpOffer(double LeastLiftM, double MostLiftM, double KwPerM, double CostRsPerM)
{
    /// <summary>
    /// A tiny flow makes the largest pump lift thousands of kilometres, which would only cost precision.
    /// </summary>
    public PumpOffer NoHigherThan(double usefulLiftM) =>
        this with
        {
            MostLiftM = Math.Clamp(usefulLiftM, LeastLiftM, MostLiftM),
        };

    public Corner Lift(Corner corner, double liftM) =>
        corner with
        {
            LossM = corner.LossM - liftM,
            CostRs = corner.CostRs + (liftM * CostRsPerM),
            LiftM = liftM,
        };
}
