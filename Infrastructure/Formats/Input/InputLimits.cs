namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>
/// Far above real use, and low enough that reading any file fits a 2 GB instance. docs/schemes.md states them.
/// </summary>
internal static class InputLimits
{
    public const int Megabyte = 1 << 20;
    public const long MaxBytes = 128 * Megabyte;
    public const long MaxUnpackedBytes = 512 * Megabyte;
    public const int MaxPackingRatio = 200;
    public const int MaxDepth = 32;

    /// <summary>A sheet's rows times its columns, blank cells included.</summary>
    public const long MaxSheetArea = 100_000_000;

    /// <summary>In any one list: nodes, links, sizes.</summary>
    public const int MaxItems = 500_000;

    /// <summary>On all the routes of a map together.</summary>
    public const int MaxRoutePoints = 5_000_000;

    /// <summary>Of one code. The rest are counted.</summary>
    public const int MaxFindingsListed = 50;

    /// <summary>Enough for a few on every row of the largest scheme, which a second reading may yet clear.</summary>
    public const int MaxErrors = 4 * MaxItems;
}
