using WaterOpt.Core.Hydraulics;

namespace WaterOpt.Infrastructure.Formats.Epanet;

/// <summary>
/// The Hazen-Williams C at which a pipe loses what the file's formula and its minor loss make it lose.
/// </summary>
internal static class EquivalentRoughness
{
    public const double UsualSpeedMPerS = 1;

    // Slower water loses next to nothing, and its C would fall without end.
    private const double LeastSpeedMPerS = 0.05;
    private const double GravityMPerS2 = 9.80665;
    private const double LaminarReynolds = 2000;
    private const double TurbulentReynolds = 4000;
    private const double SmoothFitting = 150;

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
            HeadlossFormula.Manning => Math.Pow(link.Roughness * speedMPerS, 2) / Math.Pow(diameterM / 4, 4.0 / 3),
            _ => Formulas.HeadlossMPerM(flowLps, Formulas.Conveyance(diameterMm, link.Roughness)),
        };
        var lossMPerM = frictionMPerM + (link.MinorLossCoefficient * speedHeadM / link.LengthM);
        var lossAtOneMPerM = Formulas.HeadlossMPerM(flowLps, Formulas.Conveyance(diameterMm, 1));
        return Math.Round(Math.Pow(lossAtOneMPerM / lossMPerM, 1 / Formulas.FlowExponent), 2);
    }

    /// <summary>
    /// Hagen-Poiseuille's when laminar, Swamee and Jain's when turbulent, and a straight line between.
    /// </summary>
    private static double FrictionFactor(EpanetLink link, EpanetOptions options, double diameterM, double speedMPerS)
    {
        // The height of the roughness is in thousandths of the unit of length.
        var relativeRoughness = link.Roughness * options.MetresPerLengthUnit / 1000 / diameterM;
        var reynolds = speedMPerS * diameterM / options.ViscosityM2PerS;
        var laminar = 64 / Math.Min(reynolds, LaminarReynolds);
        var viscousTerm = 5.74 / Math.Pow(Math.Max(reynolds, TurbulentReynolds), 0.9);
        var turbulent = 0.25 / Math.Pow(Math.Log10((relativeRoughness / 3.7) + viscousTerm), 2);
        var share = Math.Clamp((reynolds - LaminarReynolds) / (TurbulentReynolds - LaminarReynolds), 0, 1);
        return double.Lerp(laminar, turbulent, share);
    }
}
