using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Model 1, (27) to (31): an option's primary length (lp) is the linearised product of its length (l) and whether the
/// link is primary (f).
/// </summary>
internal sealed class ProductPipeLengths : IPipeLengths
{
    public PipeShares Add(LinearModel model, int link, PipeOptions options, Linear primary)
    {
        var count = options.Primary.Length;
        var (totals, shares) = (new Linear[count], new PipeShares(new Linear[count], new Linear[count]));
        for (var option = 0; option < count; option++)
        {
            if (!options.Primary[option] && !options.Secondary[option])
            {
                continue;
            }

            var total = model.Share(new("l", link, option), options.WholeLength);
            totals[option] = total;
            var product = (options.Primary[option], options.Secondary[option]) switch
            {
                (false, _) => 0,
                (true, false) => total,
                (true, true) => model.Continuous(new("lp", link, option), 0, 1),
            };
            model.Require(new("c28", link, option), product <= primary);
            model.Require(new("c29", link, option), total - (1 - primary) <= product);
            model.Require(new("c30", link, option), product <= total);
            (shares.Primary[option], shares.Secondary[option]) = (product, total - product);
        }

        model.Require(new("c31", link), Linear.Sum(totals).Is(1));
        return shares;
    }
}
