using System.CommandLine;

namespace WaterOpt.Benchmarks;

internal interface IBenchmark
{
    Command Create();
}
