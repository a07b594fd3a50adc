using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>The abstract of cost, and what the scheme costs to run.</summary>
/// <param name="IsItemised">
/// Norms or rates added to the capital cost, so the ceiling is tested against the total.
/// </param>
/// <param name="Works">What was optimised, part by part, and then the items that are measured.</param>
/// <param name="Charges">Percentages of the works, or of everything above them.</param>
/// <param name="YearlyKl">What the source supplies, losses included.</param>
/// <param name="YearlyCapitalRs">The equal yearly payment that repays the total, with interest, over its life.</param>
/// <param name="RunningRsPerKl">Null if no water is supplied.</param>
/// <param name="FullRsPerKl">Running cost and capital together.</param>
public sealed record Estimate(
    bool IsItemised,
    IReadOnlyList<EstimateLine> Works,
    double WorksRs,
    IReadOnlyList<EstimateLine> Charges,
    double TotalRs,
    IReadOnlyList<EstimateLine> Running,
    double YearlyRs,
    double YearlyKl,
    double YearlyCapitalRs,
    double? RunningRsPerKl,
    double? FullRsPerKl
);

/// <param name="Quantity">For a percentage, the rupees that it is taken of.</param>
/// <param name="Rate">Rupees for each unit, or the percentage.</param>
public sealed record EstimateLine(string Name, double Quantity, string Unit, double Rate)
{
    public const string PercentUnit = "%";

    public double AmountRs => Unit == PercentUnit ? Quantity * Rate / 100 : Quantity * Rate;

    /// <summary>The part of the optimised cost that it belongs to; null for an added item.</summary>
    public EstimateSubject? Part { get; init; }

    /// <summary>What a percentage is taken of; null for all the capital cost above it.</summary>
    public EstimateSubject? PercentOf { get; init; }
}
