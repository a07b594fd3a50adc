using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>What the reports call things, so that they all agree.</summary>
internal static class ReportTerms
{
    /// <summary>A smaller flow shows as 0.00 L/s, and is taken for none.</summary>
    public const double LeastFlowLps = 0.005;

    public static string Of(LinkRole role) => role == LinkRole.Primary ? "primary" : "secondary";

    public static string Of(SegmentKind kind) =>
        kind switch
        {
            SegmentKind.New => "new",
            SegmentKind.Existing => "existing",
            _ => "parallel",
        };

    public static string Of(Severity severity) =>
        severity switch
        {
            Severity.Error => "Error",
            Severity.Warning => "Warning",
            _ => "Note",
        };

    public static string Of(ResultStatus status) =>
        status switch
        {
            ResultStatus.Optimal => "Proven cheapest",
            ResultStatus.Feasible => "Not proven cheapest",
            ResultStatus.Infeasible => "No design possible",
            ResultStatus.Invalid => "Input refused",
            ResultStatus.TimedOut => "Out of time",
            _ => "Run failed",
        };

    public static string CostPerPerson(PerCapitaCost? cost) =>
        cost is { OfEstimate: true } ? "Estimate per person" : "Capital cost per person";

    public static string Size(TankState tank)
    {
        var height = tank.HeightM < 0.005 ? "on the ground" : $"{Figures.Fixed(tank.HeightM, 2)} m high";
        return $"{Figures.Fixed(tank.CapacityL)} L, {height}";
    }

    /// <summary>The standard study's iterations in plain words; a user's as the user named them.</summary>
    public static string Iteration(string name) =>
        name switch
        {
            "base" => "Base scheme",
            "no-pumps" => "Without pumps",
            "tanks-at-the-head" => "Tanks only next to the source",
            "tank-at-every-village" => "A tank at every village",
            "no-pressure-breaks" => "Without pressure breaks",
            Study.ShortestRoutes => "By the shortest routes",
            Study.BestTree => "The best tree, without loops",
            _ => name,
        };

    /// <summary>"Source head (m): 530" for each swept setting.</summary>
    public static IEnumerable<string> Settings(IEnumerable<KeyValuePair<string, double>> sweep) =>
        sweep.Select(setting => $"{Sweeps.Label(setting.Key)}: {Figures.Plain(setting.Value)}");

    /// <summary>A break that lets the water out with no pressure is a tank; any other is a reducing valve.</summary>
    public static bool IsTank(BreakState built) => built.OutletHeadM <= built.GroundM + 1e-9;
}
