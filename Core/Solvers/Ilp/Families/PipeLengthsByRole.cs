using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Model 2 onwards, (35) to (39): each role has lengths of its own, which add up to all of the link or to nothing.
/// </summary>
internal sealed class PipeLengthsByRole : IPipeLengths
{
    public PipeShares Add(LinearModel model, int link, PipeOptions options, Linear primary)
    {
        var shares = new PipeShares(Variables("lp", options.Primary), Variables("ls", options.Secondary));
        model.Require(new("c36", link), Linear.Sum(shares.Primary).Is(primary));
        model.Require(new("c37", link), Linear.Sum(shares.Secondary).Is(1 - primary));
        return shares;

        Linear[] Variables(string symbol, bool[] allowed) =>
            [
                .. allowed.Select(
                    (isAllowed, option) => isAllowed ? model.Share(new(symbol, link, option), options.WholeLength) : 0
                ),
            ];
    }
}
