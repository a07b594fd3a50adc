using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Benchmarks.Tree;

[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByMethod)]
public class StagesBySize
{
    private byte[] json = [];
    private Scheme? scheme;
    private DesignResult? result;
    private Design? design;

    [Params(1000, 10_000, 100_000)]
    public int Nodes { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        scheme = SchemeGenerator.Generate(NetworkShape.Bushy, Nodes, seed: 1);
        result = Support.Designs.Of(scheme);
        design = result.ToDesign();
        using var stream = new MemoryStream();
        SchemeJson.Write(scheme, stream);
        json = stream.ToArray();
    }

    [Benchmark]
    public SchemeReading ReadAndValidate() => SchemeReader.Read(new MemoryStream(json));

    [Benchmark]
    public IReadOnlyList<Diagnostic> Validate() => SchemeValidator.Validate(scheme!);

    [Benchmark]
    public HeadlossTables Tables() => HeadlossCalculator.Compute(Network.From(scheme!));

    [Benchmark]
    public Verification Verify() => Verifier.Verify(scheme!, design!);

    [Benchmark]
    public void WriteResult() => StoredJson.Write(Stream.Null, result);
}
