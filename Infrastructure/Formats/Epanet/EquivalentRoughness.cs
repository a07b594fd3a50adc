using WaterOpt.Core.Hydraulics;

namespace WaterOpt.Infrastructure.Formats.Epanet;

/// <summary>
/// The Hazen-Williams C at which a pipe loses what the file's formula and its minor loss make it lose.
/// </summary>
internal static class EquivalentRoughness
{
    public const double UsualSpeedMPerS = 1;

    // Slower water loses next to nothing, and its C would fall without end.
    private const double LeastSpeedMPerS = 0.002;
    private const double GravityMPerS2 = 9.80665;
    private const double LaminarReynolds = 2000;
    private const double TurbulentReynolds = 4000;
    private const double SmoothFitting = 150;

    // Manning's formula has 1 in metres and 1.4859 in feet. EPANET works in feet, and rounds that to 1.49.
    private const double ManningConstant = 1.49 / 1.4859;

    public static bool IsNeeded(EpanetLink link, EpanetOptions options) =>
        link is { Kind: EpanetLinkKind.Pipe, DiameterMm: > 0, LengthM: > 0 }
        && (options.Formula != HeadlossFormula.HazenWilliams || link.MinorLossCoefficient > 0);

    /// <returns>Null where no pipe is laid.</returns>
    public static double? Of(EpanetLink link, EpanetOptions options, double speedMPerS)
    {
        if (link.DiameterMm is not { } diameterMm)
        {
            return null;
        }

        if (!IsNeeded(link, options))
        {
            return link.Kind == EpanetLinkKind.Pipe ? link.Roughness : SmoothFitting;
        }

        speedMPerS = Math.Max(speedMPerS, LeastSpeedMPerS);
        var diameterM = diameterMm / 1000;
        var flowLps = speedMPerS / Formulas.SpeedMPerS(1, diameterMm);
        var speedHeadM = speedMPerS * speedMPerS / (2 * GravityMPerS2);
        var frictionMPerM = options.Formula switch
        {
            HeadlossFormula.DarcyWeisbach => FrictionFactor(link, options, diameterM, speedMPerS)
                * speedHeadM
                / diameterM,
            HeadlossFormula.Manning => Math.Pow(link.Roughness * speedMPerS / ManningConstant, 2)
                / Math.Pow(diameterM / 4, 4.0 / 3),
            _ => Formulas.HeadlossMPerM(flowLps, Formulas.Conveyance(diameterMm, link.Roughness)),
        };
        var lossMPerM = frictionMPerM + (link.MinorLossCoefficient * speedHeadM / link.LengthM);
        var lossAtOneMPerM = Formulas.HeadlossMPerM(flowLps, Formulas.Conveyance(diameterMm, 1));
        return Math.Round(Math.Pow(lossAtOneMPerM / lossMPerM, 1 / Formulas.FlowExponent), 2);
    }

    /// <summary>As in EPANET: 64 / Re when laminar, Swamee and Jain's when turbulent, and a cubic between.</summary>
    private static double FrictionFactor(EpanetLink link, EpanetOptions options, double diameterM, double speedMPerS)
    {
        // The height of the roughness is in thousandths of the unit of length.
        var relativeRoughness = link.Roughness * options.MetresPerLengthUnit / 1000 / diameterM;
        return FactorAt(speedMPerS * diameterM / options.ViscosityM2PerS);

        double FactorAt(double reynolds) =>
            reynolds switch
            {
                <= LaminarReynolds => Laminar(reynolds),
                >= TurbulentReynolds => Turbulent(reynolds),
                _ => Transitional(reynolds),
            };

        static double Laminar(double reynolds) => 64 / reynolds;

        double Turbulent(double reynolds) =>
            0.25 / Math.Pow(Math.Log10((relativeRoughness / 3.7) + (5.74 / Math.Pow(reynolds, 0.9))), 2);

        // Hermite's cubic, which meets both curves at their own slopes.
        double Transitional(double reynolds)
        {
            const double Span = TurbulentReynolds - LaminarReynolds;
            var share = (reynolds - LaminarReynolds) / Span;
            var rise = Turbulent(TurbulentReynolds) - Laminar(LaminarReynolds);
            var firstSlope = Span * (Laminar(LaminarReynolds + 1) - Laminar(LaminarReynolds));
            var lastSlope = Span * (Turbulent(TurbulentReynolds + 1) - Turbulent(TurbulentReynolds));
            var bend = double.Lerp(firstSlope - rise, rise - lastSlope, share);
            return Laminar(LaminarReynolds) + (share * rise) + (share * (1 - share) * bend);
        }
    }
}
