namespace WaterOpt.Infrastructure.Storage;

/// <summary>The blob containers of the agencies' storage account.</summary>
public static class Containers
{
    /// <summary>What agencies upload. WaterOpt only reads it.</summary>
    public const string Networks = "networks";

    public const string Reports = "reports";

    /// <summary>What the steps of a run hand to each other. A lifecycle rule expires it.</summary>
    public const string Work = "work";
}
