using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>High pressures that break no rule, but that the engineer must know of.</summary>
internal static class PressureWarnings
{
    // About what PN10 pipe, the commonest class, stands.
    private const double UsualRatingM = 100;

    private static readonly DiagnosticKind OverPressure = new(
        "pipe-over-pressure",
        Severity.Warning,
        "A pipe's working or static pressure is above the scheme's maximum pipe pressure."
    );

    private static readonly DiagnosticKind Unchecked = new(
        "static-pressure-unchecked",
        Severity.Warning,
        "A pipe with no rating stands at more than 100 m, and no maximum pipe pressure is set."
    );

    public static void Add(Scheme scheme, IReadOnlyList<LinkState> links, VerifierFindings findings)
    {
        if (scheme.Limits.MaxPipePressureM is not { } limitM)
        {
            WarnOfUnrated(links, findings);
            return;
        }

        // The static pressure is never the smaller of the two.
        foreach (var link in links.Where(link => link.StaticPressureM > limitM + Verifier.HeadToleranceM))
        {
            findings.AtPipe(
                OverPressure,
                link.Id,
                $"holds {link.WorkingPressureM:0.0} m working and {link.StaticPressureM:0.0} m static, against a limit "
                    + $"of {limitM} m. Use a stronger class of pipe, or break the pressure above it."
            );
        }
    }

    private static void WarnOfUnrated(IReadOnlyList<LinkState> links, VerifierFindings findings)
    {
        var high = links
            .Where(link => link.StaticPressureM > UsualRatingM + Verifier.HeadToleranceM)
            .Where(link => link.Segments.Any(segment => segment.RatingM is null))
            .ToList();
        if (high.MaxBy(link => link.StaticPressureM) is not { } highest)
        {
            return;
        }

        List<string> others = [.. high.Select(link => link.Id).Where(id => id != highest.Id)];
        var also = others.Count == 0 ? "" : $" It is over {UsualRatingM} m in {Wording.Named("pipe", others)} too.";
        findings.AtPipe(
            Unchecked,
            highest.Id,
            $"stands at a pressure of {highest.StaticPressureM:0.#} m when the flow stops, and has no rating to check "
                + $"that against.{also} Common plastic pipe is rated for 60 to 160 m. Give the pipes their ratings, so "
                + $"that classes are chosen to suit, or set a maximum pipe pressure."
        );
    }
}
