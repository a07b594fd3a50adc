using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;

namespace WaterOpt.Reports.Tests;

internal static class Portfolios
{
    /// <summary>Two schemes that can be compared, one that is new, and one that has lost its design.</summary>
    public static Portfolio Mixed { get; } =
        new(
            Runs.Run,
            new DateTimeOffset(2026, 4, 1, 9, 30, 0, TimeSpan.Zero),
            "mh/",
            [
                Row("mh/thane/खर्डी #1.xls", 1_00_00_000, 1_10_00_000, 1_08_00_000) with
                {
                    Changes = ["Pipe 7 is larger"],
                },
                Row("mh/thane/east/<b>new.xml", null, null, 5_00_00_000),
                Row("mh/thane-north/same.json", 2_00_00_000, 2_00_00_000, 2_00_00_000) with
                {
                    Skipped = true,
                },
                Row("mh/nashik/broken.xls", 7_00_00_000, null, null) with
                {
                    Status = ResultStatus.Invalid,
                    Attention = ["Pipe 7 ends at an unknown node."],
                },
            ]
        )
        {
            Folder = "mh/_portfolio/" + Runs.Run,
        };

    private static PortfolioRow Row(string file, double? previousRs, double? repricedRs, double? costRs) =>
        new()
        {
            File = file,
            Run = "run-2",
            Status = ResultStatus.Optimal,
            PreviousCostRs = previousRs,
            PreviousDesignAtTodaysRatesRs = repricedRs,
            CostRs = costRs,
        };
}
