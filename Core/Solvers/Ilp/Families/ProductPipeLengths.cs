using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>Model 1, (27) to (31): the primary length of each option is the linearised product of its length and f.</summary>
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

            var total = totals[option] = model.Share(new("l", link, option), options.WholeLength);
            var product =
                !options.Primary[option] ? 0
                : !options.Secondary[option] ? total
                : model.Continuous(new("lp", link, option), 0, 1);
            model.Require(new("c28", link, option), product <= primary);
            model.Require(new("c29", link, option), total - (1 - primary) <= product);
            model.Require(new("c30", link, option), product <= total);
            (shares.Primary[option], shares.Secondary[option]) = (product, total - product);
        }

        model.Require(new("c31", link), Linear.Sum(totals).Is(1));
        return shares;
    }
}
