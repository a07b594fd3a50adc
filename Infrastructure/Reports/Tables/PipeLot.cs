using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports.Tables;

/// <summary>All the new pipe of one size.</summary>
/// <param name="Sample">Any length of it, for its name, bore and rating.</param>
internal sealed record PipeLot(SegmentState Sample, double LengthM, double CostRs)
{
    /// <summary>The smallest first, and within a trade size the weakest class.</summary>
    public static List<PipeLot> Of(SolvedNetwork design)
    {
        Dictionary<SizeKey, PipeLot> lots = [];
        foreach (var pipe in design.Result.Links.SelectMany(link => link.Segments))
        {
            if (pipe.Kind != SegmentKind.Existing)
            {
                var soFar = lots.TryGetValue(pipe.Key(), out var lot) ? lot : new(pipe, 0, 0);
                lots[pipe.Key()] = new(pipe, soFar.LengthM + pipe.LengthM, soFar.CostRs + pipe.CostRs);
            }
        }

        return
        [
            .. lots
                .Values.OrderBy(lot => PipeNames.SizeMm(lot.Sample))
                .ThenBy(lot => lot.Sample.RatingM ?? 0)
                .ThenBy(lot => lot.Sample.Roughness),
        ];
    }
}
