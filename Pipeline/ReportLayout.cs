using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace WaterOpt.Pipeline;

/// <summary>Where an upload's reports are.</summary>
public static partial class ReportLayout
{
    internal const string StatusName = "status.json";
    internal const string PortfolioName = "_portfolio";

    // File systems allow 255 bytes in a name. A blob's name has 1,024 characters and 63 parts at most, and the run's
    // own files need some.
    private const int MaxPartBytes = 255;
    private const int MaxLength = 600;
    private const int MaxParts = 50;
    private const int KeptCharacters = 40;

    /// <summary>
    /// The folder of all the upload's runs. It is the upload's own path, except that a part which is unsafe, too long
    /// or one of our own names becomes "text~digest". No two uploads share a folder.
    /// </summary>
    public static string FolderOf(string upload)
    {
        var parts = upload.Split('/');
        var folder = new StringBuilder();
        for (var index = 0; index < parts.Length; index++)
        {
            var part = SafeName(parts[index]);
            if (index == MaxParts || folder.Length + part.Length > MaxLength)
            {
                return folder.Append(Escaped(parts[^1], "/" + string.Join('/', parts[index..]))).ToString();
            }

            folder.Append(part).Append('/');
        }

        return folder.ToString(0, folder.Length - 1);
    }

    public static string StatusOf(string upload) => $"{FolderOf(upload)}/{StatusName}";

    /// <summary>With its closing slash.</summary>
    internal static string RunFolder(string upload, string run) => $"{FolderOf(upload)}/{run}/";

    internal static string RunStatusOf(string upload, string run) => RunFolder(upload, run) + "run.json";

    /// <summary>
    /// A portfolio stands in the folder that its prefix lies in, where that folder's agency can read it.
    /// </summary>
    internal static string PortfolioFolder(string prefix, string run)
    {
        var end = prefix.LastIndexOf('/');
        return end < 0 ? $"{PortfolioName}/{run}" : $"{FolderOf(prefix[..end])}/{PortfolioName}/{run}";
    }

    internal static string PortfolioJsonOf(string portfolioFolder) => $"{portfolioFolder}/portfolio.json";

    internal static string SafeName(string name) =>
        Unsafe().IsMatch(name) || RunId.IsValid(name) || Encoding.UTF8.GetByteCount(name) > MaxPartBytes
            ? Escaped(name, name)
            : name;

    private static string Escaped(string hint, string identity)
    {
        var kept = hint.EnumerateRunes()
            .Where(rune => !Rune.IsControl(rune) && rune.Value is not ('\\' or '.'))
            .Take(KeptCharacters);
        return $"{string.Concat(kept)}~{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, 12)}";
    }

    // In turn: empty; an ending that Windows and Azure drop; a separator or control; our own names; what an escaped
    // name looks like.
    [GeneratedRegex(
        @"^\z|[. ]\z|[\\\p{Cc}]|^(status\.json|_portfolio)\z|~[0-9a-f]{24}\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Unsafe();
}
