using System.ComponentModel;

namespace WaterOpt.Core.Schemes;

public sealed record PipeSize
{
    [Description("Its trade name, such as \"HDPE 110 PN10\".")]
    public string? Name { get; init; }

    [Description("Inner diameter in millimetres.")]
    public required double DiameterMm { get; init; }

    [Description("Rupees per metre, laid.")]
    public required double CostRsPerM { get; init; }

    [Description("Hazen-Williams C. Leave out for the scheme's default.")]
    public double? Roughness { get; init; }

    [Description("The pressure, in metres, that it may stand at. Leave out for no limit.")]
    public double? RatingM { get; init; }

    [Description("Speed of a pressure wave in it, in metres per second, for the surge after a pump.")]
    public double WaveSpeedMPerS { get; init; }

    public SizeKey Key(double defaultRoughness) => new(Name, DiameterMm, Roughness ?? defaultRoughness);
}

/// <summary>What tells one size from another, wherever sizes are matched or counted.</summary>
public readonly record struct SizeKey
{
    /// <param name="name">A blank one is none.</param>
    public SizeKey(string? name, double diameterMm, double roughness)
    {
        Name = string.IsNullOrWhiteSpace(name) ? null : name.Trim();
        DiameterMm = diameterMm;
        Roughness = roughness;
    }

    public string? Name { get; }

    public double DiameterMm { get; }

    public double Roughness { get; }
}
