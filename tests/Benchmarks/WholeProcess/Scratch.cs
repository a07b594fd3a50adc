using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Benchmarks.WholeProcess;

/// <summary>A temporary folder for the schemes and reports of a benchmark.</summary>
internal sealed class Scratch : IDisposable
{
    private const int Districts = 10;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("wateropt-benchmark-");

    public string PathOf(params string[] parts) => Path.Combine([folder.FullName, .. parts]);

    public string NewPath() => PathOf(Guid.NewGuid().ToString("N"));

    public string Write(Scheme scheme, params string[] parts)
    {
        var path = PathOf(parts);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = File.Create(path);
        SchemeJson.Write(scheme, file);
        return path;
    }

    /// <summary>A folder of generated schemes, of 20 to 170 nodes with tanks and pumps, in ten districts.</summary>
    public string WritePortfolio(int schemes)
    {
        var name = InvariantText.Of($"portfolio-{schemes}");
        var sizes = new Random(1);
        for (var index = 0; index < schemes; index++)
        {
            var scheme = SchemeGenerator.Generate(NetworkShape.Bushy, sizes.Next(20, 171), seed: index);
            Write(
                scheme,
                name,
                InvariantText.Of($"district-{index % Districts}"),
                InvariantText.Of($"scheme-{index}.json")
            );
        }

        return PathOf(name);
    }

    public void Dispose() => folder.Delete(recursive: true);
}
