using WaterOpt.Core.Studies;

namespace WaterOpt.Infrastructure.Formats;

/// <summary>The files beside a scheme that complete it.</summary>
public sealed record SchemeCompanions
{
    /// <summary>Checked ones, as <see cref="Studies.NormsReader"/> gives them.</summary>
    public Norms? Norms { get; init; }

    /// <summary>What a message calls the norms' file.</summary>
    public string NormsPath { get; init; } = "norms.json";

    /// <summary>
    /// Valid ones. Reading takes from them only what the scheme cannot do without; pricing it is the step after.
    /// </summary>
    public Core.Studies.Rates? Rates { get; init; }

    /// <summary>Opens a GeoTIFF of ground levels, as a seekable stream that the reader disposes.</summary>
    public Func<Stream>? OpenTerrain { get; init; }

    /// <summary>
    /// Whether the scheme's own file can do without the value at a path such as "limits.minPressureM".
    /// </summary>
    internal bool Supply(string path)
    {
        var isPriced = path switch
        {
            "catalogue" => Rates?.Catalogue is not null,
            "tanks.models" => Rates?.TankModels is not null,
            "pumps.capitalCostRsPerKw" => Rates?.PumpCapitalCostRsPerKw is not null,
            "pumps.tariffRsPerKwh" => Rates?.TariffRsPerKwh is not null,
            _ => false,
        };
        return isPriced || Norms?.Sets(path) == true;
    }
}
