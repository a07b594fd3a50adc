using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Pipeline;

/// <summary>Names in the work store. A run's files are under the id of its orchestration instance.</summary>
internal static class WorkLayout
{
    public const string NewestPortfolio = "portfolios/newest.json";

    public static string Cancel(string instance) => $"instances/{instance}/cancel";

    public static string Snapshot(string instance) => $"instances/{instance}/snapshot.json";

    public static string Start(string instance, string step, int variant, int start) =>
        InvariantText.Of($"instances/{instance}/started-{step}-{variant}-{start}");

    public static string Input(string instance, string sha256) => $"instances/{instance}/input-{sha256}";

    public static string Plan(string instance) => $"instances/{instance}/plan.json";

    public static string Scheme(string instance) => $"instances/{instance}/scheme.json";

    public static string Tables(string instance, int variant) =>
        InvariantText.Of($"instances/{instance}/tables-{variant}");

    public static string Summary(string instance, int variant) =>
        InvariantText.Of($"instances/{instance}/summary-{variant}.json");

    public static string Page(string instance, int page) => InvariantText.Of($"instances/{instance}/page-{page}.json");

    public static string PortfolioStatus(string run) => $"portfolios/{run}.json";

    /// <summary>The status of a run that is still going although a newer one has taken status.json.</summary>
    public static string Overtaken(string upload, string run) =>
        $"overtaken/{ReportLayout.FolderOf(upload)}/{run}.json";
}
