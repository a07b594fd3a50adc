using WaterOpt.Core.Designs;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Studies;

public static class Repricing
{
    /// <summary>What an earlier design would cost if it were built unchanged, as the verifier prices it.</summary>
    /// <param name="today">A valid scheme, with today's rates applied.</param>
    /// <returns>
    /// Null if there was no design, or if it does not meet today's scheme or uses something that has no price today.
    /// </returns>
    public static double? CostRs(DesignResult previous, Scheme today) =>
        previous.Cost is null ? null : Verifier.Verify(today, previous.ToDesign()).Design?.Cost.TotalRs;
}
