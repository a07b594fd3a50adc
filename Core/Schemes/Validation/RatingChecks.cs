using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>Pressure ratings, and the settings that must go with them.</summary>
internal static class RatingChecks
{
    // The weakest water pipe stands 2.5 bar, and the usual classes are numbered up to 25.
    private const double MostRatingInBar = 25;

    private static readonly DiagnosticKind RatingUnit = new(
        "rating-unit",
        Severity.Warning,
        "A pipe's rating looks like PN, bar or kg/cm², not metres."
    );
    private static readonly DiagnosticKind PartlyRated = new(
        "size-without-rating",
        Severity.Warning,
        "Some pipe sizes have a rating and others have none, so those stand any pressure."
    );
    private static readonly DiagnosticKind UnusedRating = new(
        "rating-without-existing",
        Severity.Warning,
        "A pipe has an existing rating but no existing diameter."
    );
    private static readonly DiagnosticKind NoSurge = new(
        "surge-not-checked",
        Severity.Note,
        "A rated size has no wave speed, so it is not checked for surge after a pump."
    );
    private static readonly DiagnosticKind InLinePumps = new(
        "rated-pumps-need-sumps",
        Severity.Error,
        "Pumps are set to boost in line, in a scheme whose pipes are rated."
    );
    private static readonly DiagnosticKind SmallestPump = new(
        "smallest-pump-assumed",
        Severity.Note,
        "Pumps draw from sumps and the smallest is 0 kW, which is taken as 0.5 kW."
    );

    public static void Check(Scheme scheme, ValidationFindings findings)
    {
        CheckExistingPipes(scheme, findings);
        if (scheme.PumpsInUse() is not { } pumps)
        {
            return;
        }

        if (pumps.DrawFromSump == false && scheme.IsRated())
        {
            findings.Add(
                InLinePumps,
                new(SchemePart.Pumps, Field: nameof(PumpSettings.DrawFromSump)),
                "Pumps are set not to draw from sumps, but the pipes have ratings, and the pressure behind a pump that "
                    + "boosts in line cannot be bounded. Let pumps draw from sumps, or remove the ratings."
            );
        }
        else if (pumps.MinPowerKw == 0 && scheme.PumpsDrawFromSumps())
        {
            findings.Add(
                SmallestPump,
                new(SchemePart.Pumps, Field: nameof(PumpSettings.MinPowerKw)),
                "The smallest pump is 0 kW, and is taken as 0.5 kW, as a sump with a pump of no power would be a free "
                    + "pressure break. Give the smallest size that you would buy."
            );
        }

        var unsurged = scheme
            .Catalogue.Numbered()
            .Where(size => size.Item is { RatingM: not null, WaveSpeedMPerS: 0 })
            .ToList();
        if (unsurged.Count > 0)
        {
            findings.Add(
                NoSurge,
                new(SchemePart.PipeSize, unsurged[0].Index, nameof(PipeSize.WaveSpeedMPerS)),
                $"No wave speed is given for {Listed(unsurged)}, so no surge is allowed for after a pump. "
                    + $"Give it: about 250 m/s for HDPE, and 1,200 for ductile iron."
            );
        }
    }

    public static void CheckCatalogue(IReadOnlyList<PipeSize> sizes, ValidationFindings findings)
    {
        foreach (var (index, size) in sizes.Numbered().DistinctBy(size => Wording.Number(size.Item.RatingM ?? 0)))
        {
            CheckUnit(size.RatingM, new(SchemePart.PipeSize, index, nameof(PipeSize.RatingM)), findings);
        }

        var unrated = sizes.Numbered().Where(size => size.Item.RatingM is null).ToList();
        if (unrated.Count > 0 && unrated.Count < sizes.Count)
        {
            findings.Add(
                PartlyRated,
                new(SchemePart.PipeSize, unrated[0].Index, nameof(PipeSize.RatingM)),
                $"No rating is given for {Listed(unrated)}, so the design may put them under any pressure. "
                    + $"Give every size its class."
            );
        }
    }

    private static string Listed(List<Numbered<PipeSize>> sizes) =>
        Wording.Named(
            "size",
            sizes.ConvertAll(size => size.Item.Name ?? $"{Wording.Number(size.Item.DiameterMm)} mm"),
            5
        );

    private static void CheckExistingPipes(Scheme scheme, ValidationFindings findings)
    {
        foreach (var (index, link) in scheme.Links.Numbered().Where(link => link.Item.ExistingRatingM is not null))
        {
            var place = new SchemePlace(SchemePart.Link, index, nameof(Link.ExistingRatingM));
            CheckUnit(link.ExistingRatingM, place, findings);
            if (link.ExistingDiameterMm is null)
            {
                findings.Add(
                    UnusedRating,
                    place,
                    $"{findings.Words(place)} has a rating but no existing diameter, so it is designed as new, "
                        + $"with the ratings of the sizes for sale. If a pipe is already laid, give its diameter."
                );
            }
        }
    }

    private static void CheckUnit(double? ratingM, SchemePlace place, ValidationFindings findings)
    {
        if (ratingM is >= 1 and <= MostRatingInBar)
        {
            findings.Add(
                RatingUnit,
                place,
                $"The rating of {findings.Words(place)} is taken as {ratingM} m of water. "
                    + $"If that is PN or bar, multiply it by 10.2; if kg/cm², by 10."
            );
        }
    }
}
