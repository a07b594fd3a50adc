using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Pipeline.Inputs;

/// <summary>Notices rates or norms that go unused because of their name, such as "Rates 2026-27.csv".</summary>
internal static class LookAlikes
{
    private const int MostFilesOpened = 3;
    private const int MostBytesOpened = 2 << 20;

    // The initials are those of India's schedules of rates: plain, standard, district and common.
    private static readonly string[] RatesWords =
    [
        "rate",
        "rates",
        "price",
        "prices",
        "pricelist",
        "sor",
        "ssr",
        "dsr",
        "csr",
    ];
    private static readonly string[] NormsWords = ["norm", "norms"];

    /// <param name="paths">Files in a folder where the companion was looked for.</param>
    public static async Task<Diagnostic?> FindAsync(
        IFileStore networks,
        Companion companion,
        IEnumerable<string> paths,
        CancellationToken cancellation
    )
    {
        var suspects = paths.Where(path =>
            HasTellingName(companion, path) && UploadKinds.Of(path) == UploadKind.Network
        );
        foreach (var path in suspects.Take(MostFilesOpened))
        {
            if (await HoldsAsync(networks, companion, path, cancellation))
            {
                var properName = companion.Stem + Path.GetExtension(path).ToLowerInvariant();
                return InputProblems.LookAlike.At(
                    path,
                    $"{StorePath.NameOf(path)} looks like {companion.Stem}, but was not used, because of its name. "
                        + $"To use it, rename it to {properName}. Otherwise move it out of the folder."
                );
            }
        }

        return null;
    }

    private static bool HasTellingName(Companion companion, string path)
    {
        if (!companion.CanRead(path))
        {
            return false;
        }

        return companion.Kind switch
        {
            UploadKind.Rates => IsCsv(path) || HasWord(path, RatesWords),
            UploadKind.Norms => HasWord(path, NormsWords),
            _ => false,
        };
    }

    private static bool IsCsv(string path) => path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);

    private static bool HasWord(string path, string[] words)
    {
        var name = StorePath.NameOf(path);
        if (!words.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase)))
        {
            return false;
        }

        var spaced = string.Concat(name.Select(letter => char.IsLetter(letter) ? letter : ' '));
        return spaced.Split(' ').Any(word => words.Contains(word, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>A name alone does not tell: "khardi at new rates.xlsx" is a scheme.</summary>
    private static async Task<bool> HoldsAsync(
        IFileStore networks,
        Companion companion,
        string path,
        CancellationToken cancellation
    )
    {
        if (IsCsv(path) && HasWord(path, RatesWords))
        {
            return true;
        }

        await using var file = await networks.OpenAsync(path, cancellation);
        if (file is null || file.LengthBytes > MostBytesOpened)
        {
            return false;
        }

        using var content = new MemoryStream(await file.ReadBytesAsync(cancellation), writable: false);
        var readsAsOne =
            companion.Kind == UploadKind.Rates
                ? RatesReader.Read(content).Rates is not null
                : NormsReader.Read(content).Norms is not null;
        return readsAsOne && SchemeReader.Read(content, new SchemeCompanions(), cancellation).Scheme is null;
    }
}
