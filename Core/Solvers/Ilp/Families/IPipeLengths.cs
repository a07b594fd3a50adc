using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Families;

/// <summary>
/// Divides the length of a link, or of one stretch of it, among its options, and ties the division to the link's role
/// (the paper's section 3).
/// </summary>
internal interface IPipeLengths
{
    /// <param name="primary">1 if the link is primary (f).</param>
    PipeShares Add(LinearModel model, int link, PipeOptions options, Linear primary);
}

/// <param name="Primary">By option: whether the link may have it in this role.</param>
/// <param name="WholeLength">Whether it takes one option from end to end, as an existing link does.</param>
internal sealed record PipeOptions(bool[] Primary, bool[] Secondary, bool WholeLength);

/// <summary>
/// By option, the share of the link's length that is laid as primary pipe (lp) and as secondary pipe (ls).
/// </summary>
internal sealed record PipeShares(Linear[] Primary, Linear[] Secondary)
{
    public Linear[] In(LinkRole role) => role == LinkRole.Primary ? Primary : Secondary;

    public Linear Total(int option) => Primary[option] + Secondary[option];
}
