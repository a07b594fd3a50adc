using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>Works out the bore, rating, wave speed and name of each pipe of a schedule.</summary>
internal sealed class ListedPipes
{
    private const int MaxNameChars = 40;

    private static readonly DiagnosticKind UnknownClass = new(
        "pipe-class-unknown",
        Severity.Error,
        "The pressure that a pipe's class stands is not known."
    );
    private static readonly DiagnosticKind UnknownBore = new(
        "pipe-bore-unknown",
        Severity.Error,
        "A pipe's bore cannot be worked out, or its figures disagree."
    );
    private static readonly DiagnosticKind GradeAssumed = new(
        "pipe-grade-assumed",
        Severity.Warning,
        "Polyethylene pipe with no grade, wall or SDR was taken as PE100."
    );

    private readonly ReadContext context;
    private readonly List<Listing> listings;
    private readonly bool hasClasses;
    private readonly bool plainSizesAreOutside;

    private ListedPipes(IReadOnlyList<ListedPipe> pipes, Func<int, FilePlace> placeOf, ReadContext context)
    {
        this.context = context;
        listings = [.. pipes.Select((pipe, index) => new Listing(pipe, placeOf(index)))];
        hasClasses = listings.Exists(listing => listing.Class is not null || listing.HasUnclearClass);

        // A column of true bores meets the series of outside diameters only now and then.
        var plastic = listings.FindAll(listing =>
            listing.Pipe.SizeMm is not null && listing.Words.Material?.IsPlastic == true
        );
        plainSizesAreOutside =
            2 * plastic.Count(listing => BoreCheck.IsPlasticOutsideDiameter(listing.Pipe.SizeMm!.Value))
            > plastic.Count;
    }

    /// <returns>One for each pipe, with NaN for what was reported.</returns>
    public static List<PipeSize> Sizes(
        IReadOnlyList<ListedPipe> pipes,
        Func<int, FilePlace> placeOf,
        ReadContext context
    ) => new ListedPipes(pipes, placeOf, context).Sizes();

    private List<PipeSize> Sizes()
    {
        if (!hasClasses && listings.Find(listing => listing.ClassText is not null) is { } first)
        {
            context.Report(
                InputDiagnostics.Ignored,
                first.FilePlace,
                $"No class, such as {Names.Quote(first.ClassText!)}, is one whose pressure is known, so these rows "
                    + $"only price each scheme's own sizes. To design with classes, give each pipe's working pressure."
            );
        }

        var uses = listings.CountBy(listing => listing.Pipe.Name ?? "").ToDictionary();
        return listings.ConvertAll(listing => SizeOf(listing, isNameUnique: uses[listing.Pipe.Name ?? ""] == 1));
    }

    private PipeSize SizeOf(Listing listing, bool isNameUnique)
    {
        var pipe = listing.Pipe;
        if (hasClasses && listing is { Class: null, ClassText: { } text })
        {
            context.Report(
                UnknownClass,
                listing.FilePlace,
                $"The pressure of class {Names.Quote(text)} is not known. "
                    + $"Write it as PN 6, 6 kg/cm², 60 m or, for uPVC, Class 3; or give it in a column \"Rating (m)\"."
            );
        }

        var (boreMm, wallMm) = Dimensions(listing);
        var worksOutWave = listing.Class is not null && wallMm > 0 && boreMm > 0;
        var waveMPerS = worksOutWave ? listing.Words.Material?.WaveSpeedMPerS(boreMm, wallMm!.Value) : null;
        return new()
        {
            Name = hasClasses ? NameOf(listing, isNameUnique) : pipe.Name,
            DiameterMm = boreMm,
            CostRsPerM = pipe.CostRsPerM,
            Roughness = pipe.Roughness,
            RatingM = listing.Class?.StatedM,
            WaveSpeedMPerS = pipe.WaveSpeedMPerS ?? Math.Round(waveMPerS ?? 0),
        };
    }

    private static string? NameOf(Listing listing, bool isNameUnique)
    {
        var (given, material) = (listing.Pipe.Name, listing.Words.Material);
        var isShort = given is { Length: > 0 and <= MaxNameChars };
        if (
            isShort
            && isNameUnique
            && (material is null || listing.OwnWords.Material is not null || listing.OwnWords.SizeMm is null)
        )
        {
            return given;
        }

        var make = material?.Name
            ?? listing.Pipe.Material
            ?? (isShort && listing.OwnWords.SizeMm is null ? given : null);
        var size = InvariantText.Of($"{listing.TradeSizeMm}{(make is null ? " mm" : "")}");
        return $"{make} {size} {listing.Class?.Label}".Trim();
    }

    private (double BoreMm, double? WallMm) Dimensions(Listing listing)
    {
        var (pipe, material) = (listing.Pipe, listing.Words.Material);
        var sdr = pipe.Sdr ?? listing.Words.Sdr;
        var hasWall = (pipe.WallMm ?? sdr) is not null;
        var (boreMm, outsideMm) = (pipe.DiameterMm, pipe.OutsideDiameterMm);
        if (pipe.SizeMm is { } sizeMm && IsOutside(listing, hasWall))
        {
            outsideMm ??= sizeMm;
        }
        else if (outsideMm is null || material?.IsPlastic != true)
        {
            boreMm ??= pipe.SizeMm;
        }

        var isOnlyInName = boreMm is null && outsideMm is null;
        if (isOnlyInName && (material?.IsPlastic ?? hasWall))
        {
            outsideMm = listing.Words.SizeMm;
        }
        else if (isOnlyInName)
        {
            boreMm = listing.Words.SizeMm;
        }

        if (material == PipeMaterial.DuctileIron && !hasWall && outsideMm is not null)
        {
            boreMm ??= listing.TradeSizeMm;
        }

        if (boreMm is { } givenMm)
        {
            return (Checked(listing, givenMm, outsideMm), WallAround(listing, givenMm, outsideMm, sdr));
        }

        if (outsideMm is null)
        {
            context.Report(
                InputDiagnostics.Missing,
                listing.FilePlace,
                "This pipe has no diameter. Fill it in, or remove the row."
            );
            return (double.NaN, null);
        }

        var wallMm = pipe.WallMm ?? (outsideMm / (sdr ?? SdrByClass(listing)));
        return wallMm is { } knownMm
            ? (BoreWithin(listing, outsideMm.Value, knownMm), wallMm)
            : (WithoutWall(listing, outsideMm.Value), null);
    }

    /// <summary>Rates without classes go on pricing a scheme's sizes by the very figure in their column.</summary>
    private bool IsOutside(Listing listing, bool hasWall)
    {
        if (
            !hasClasses
            || listing.Words.SizeMm > listing.Pipe.SizeMm
            || listing.Pipe.OutsideDiameterMm > listing.Pipe.SizeMm
        )
        {
            return false;
        }

        if (listing.Words.Material is { } material)
        {
            return material.IsPlastic && (plainSizesAreOutside || listing.Words.SizeMm == listing.Pipe.SizeMm);
        }

        var sizes = listings.Select(other => other.Pipe.SizeMm).OfType<double>().ToList();
        return hasWall
            ? BoreCheck.IsPlasticOutsideDiameter(listing.Pipe.SizeMm!.Value)
            : sizes.TrueForAll(BoreCheck.IsPlasticOutsideDiameter) || BoreCheck.LookLikePlastic(sizes);
    }

    private double? SdrByClass(Listing listing)
    {
        if (listing.Class?.NominalBar is not { } classBar || listing.Words.Material is not { } material)
        {
            return null;
        }

        if (material == PipeMaterial.Pe100 && !listing.Words.HasGrade && !context.Has(GradeAssumed))
        {
            context.Report(
                GradeAssumed,
                listing.FilePlace,
                "This pipe, and others like it, has no grade, wall or SDR, so its bore was worked out as for PE100. "
                    + "PE80 has a smaller one. Give the grade or the wall."
            );
        }

        return material.SdrOf(classBar);
    }

    private static double? WallAround(Listing listing, double boreMm, double? outsideMm, double? sdr)
    {
        var material = listing.Words.Material;
        var wallMm = listing.Pipe.WallMm ?? (outsideMm / sdr);
        if (material?.IsPlastic == false)
        {
            // Iron's outside diameter also counts its lining.
            return wallMm ?? PipeMaterial.K9WallMm(boreMm);
        }

        var usualSdr = listing.Class?.NominalBar is { } classBar ? material?.SdrOf(classBar) : null;
        return wallMm ?? ((outsideMm - boreMm) / 2) ?? (boreMm / ((sdr ?? usualSdr) - 2));
    }

    private double Checked(Listing listing, double boreMm, double? outsideMm)
    {
        if (boreMm >= outsideMm && listing.Pipe.DiameterMm is not null)
        {
            context.Report(
                UnknownBore,
                listing.FilePlace,
                $"This pipe's bore, {boreMm} mm, is not less than its outside diameter, {outsideMm} mm. "
                    + $"Correct one of them."
            );
        }

        return boreMm;
    }

    private double BoreWithin(Listing listing, double outsideMm, double wallMm)
    {
        if (wallMm <= 0 || wallMm > outsideMm / 4)
        {
            context.Report(
                UnknownBore,
                listing.FilePlace,
                $"No pipe of {outsideMm} mm has a wall of {wallMm:0.##} mm. Correct its wall, its SDR or its class."
            );
        }

        return Math.Round(outsideMm - (2 * wallMm), 1);
    }

    private double WithoutWall(Listing listing, double outsideMm)
    {
        var wasClassReported = listing is { Class: null, ClassText: not null };
        if (hasClasses && !wasClassReported)
        {
            context.Report(
                UnknownBore,
                listing.FilePlace,
                $"{outsideMm} mm is taken as this pipe's outside diameter, and its bore cannot be worked out. "
                    + $"Give its wall, its SDR, or its material and class; or give the bore, as its inner diameter."
            );
        }

        return outsideMm;
    }
}
