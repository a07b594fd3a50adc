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
        if (name.Length == 0 || Litter.IsLitter(path))
        {
            return UploadKind.Litter;
        }

        if (name.EndsWith(".study.json", StringComparison.OrdinalIgnoreCase))
        {
            return UploadKind.Study;
        }

        if (FolderStudyStems.Contains(stem) && name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return UploadKind.FolderStudy;
        }

        return RatesStems.Contains(stem) ? UploadKind.Rates : UploadKind.Network;
    }
}
