using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Pipeline.Inputs;

public enum UploadKind
{
    Network,

    /// <summary>NAME.study.json, which names its network.</summary>
    Study,

    /// <summary>A plain study.json.</summary>
    FolderStudy,
    Rates,
    Litter,
}

public static class UploadKinds
{
    // Blobs are listed by an exact prefix, so these are the spellings that can be found.
    internal static readonly string[] RatesStems = ["rates.", "Rates.", "RATES."];
    internal static readonly string[] FolderStudyStems = ["study.", "Study.", "STUDY."];

    public static UploadKind Of(string path)
    {
        var name = StorePath.NameOf(path);
        var stem = name[..(name.LastIndexOf('.') + 1)];
        return name.Length == 0 || Litter.IsLitter(path) ? UploadKind.Litter
            : name.EndsWith(".study.json", StringComparison.OrdinalIgnoreCase) ? UploadKind.Study
            : FolderStudyStems.Contains(stem) && name.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                ? UploadKind.FolderStudy
            : RatesStems.Contains(stem) ? UploadKind.Rates
            : UploadKind.Network;
    }
}
