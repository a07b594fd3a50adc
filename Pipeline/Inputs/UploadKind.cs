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
    Norms,
    Terrain,
}

public static class UploadKinds
{
    public static UploadKind Of(string path)
    {
        var name = StorePath.NameOf(path);
        if (name.Length == 0 || Litter.IsLitter(path))
        {
            return UploadKind.Litter;
        }

        if (name.EndsWith(".study.json", StringComparison.OrdinalIgnoreCase))
        {
            return UploadKind.Study;
        }

        return Companion.Named(name)?.Kind ?? UploadKind.Network;
    }
}
