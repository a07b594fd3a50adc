using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Keeps the links' roles a valid configuration, and says what each node serves (the paper's sections 5 and 6).
/// </summary>
internal interface IAllocation
{
    /// <param name="primary">By link, 1 if it is primary (f).</param>
    /// <returns>The demand that a node serves, in L/s.</returns>
    Func<int, Linear> Add(LinearModel model, Network network, Linear[] primary);
}
