using WaterOpt.Core.Designs;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

internal sealed record OfferedPipe(PipeSize Size, string Name, double Conveyance);

/// <summary>The catalogue, with what every pumping station asks of it worked out once.</summary>
internal sealed class PipesOnOffer
{
    private readonly Dictionary<SizeKey, OfferedPipe> bySize = [];

    public PipesOnOffer(Scheme scheme)
    {
        List<OfferedPipe> pipes = [];
        foreach (var size in scheme.Catalogue)
        {
            var key = size.Key(scheme.DefaultRoughness);
            pipes.Add(new(size, PipeNames.Of(key), Formulas.Conveyance(key.DiameterMm, key.Roughness)));
            bySize.TryAdd(key, pipes[^1]);
        }

        WidestFirst = [.. pipes.OrderByDescending(pipe => pipe.Conveyance).ThenBy(pipe => pipe.Size.CostRsPerM)];
    }

    public OfferedPipe[] WidestFirst { get; }

    public string Name(SegmentState pipe) =>
        pipe.Kind == SegmentKind.Existing ? $"existing {PipeNames.Of(pipe.Key())}" : bySize[pipe.Key()].Name;

    /// <summary>0 if none is given, as none can be for an existing pipe.</summary>
    public double WaveSpeedMPerS(SegmentState pipe) =>
        pipe.Kind == SegmentKind.Existing ? 0 : bySize[pipe.Key()].Size.WaveSpeedMPerS;
}
