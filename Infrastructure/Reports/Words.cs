using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports;

/// <summary>What the reports call things, so that they all agree.</summary>
internal static class Words
{
    public static string Of(LinkRole role) => role == LinkRole.Primary ? "primary" : "secondary";

    public static string Of(SegmentKind kind) => kind switch
    {
        SegmentKind.New => "new",
        SegmentKind.Existing => "existing",
        _ => "parallel",
    };

    public static string Of(Severity severity) => severity switch
    {
        Severity.Error => "Error",
        Severity.Warning => "Warning",
        _ => "Note",
    };

    public static string Of(ResultStatus status) => status switch
    {
        ResultStatus.Optimal => "Proven cheapest",
        ResultStatus.Feasible => "Not proven cheapest",
        ResultStatus.Infeasible => "No design possible",
        ResultStatus.Invalid => "Input refused",
        ResultStatus.TimedOut => "Out of time",
        _ => "Run failed",
    };

    /// <summary>"110/90" for sizes one after the other, "110+90" for a new pipe beside an existing one.</summary>
    public static string Diameters(LinkState link) =>
        string.Join(link.Segments[0].Kind == SegmentKind.New ? '/' : '+', link.Segments.Select(segment => InvariantText.Of($"{segment.DiameterMm:0.#}")));
}
