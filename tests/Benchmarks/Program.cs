using System.CommandLine;
using WaterOpt.Benchmarks;

var root = new RootCommand("Regenerates the figures in docs/performance.md.");
foreach (var type in typeof(IBenchmark).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark))))
{
    root.Add(((IBenchmark)Activator.CreateInstance(type)!).Create());
}

return await root.Parse(args).InvokeAsync();
