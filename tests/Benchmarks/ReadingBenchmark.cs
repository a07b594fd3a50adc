using System.CommandLine;
using System.Diagnostics;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Generation;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Benchmarks;

/// <summary>
/// Reads and validates one generated network in each format, at growing sizes. Linear growth shows as steady figures
/// per node.
/// </summary>
internal static class ReadingBenchmark
{
    private const double Megabyte = 1 << 20;

    private static readonly (string Extension, Action<Scheme, Stream> Write)[] Formats =
    [
        ("json", SchemeJson.Write),
        ("xml", (scheme, stream) => WriteLines(XmlOf(scheme), stream)),
        ("bra", (scheme, stream) => WriteLines(BranchOf(scheme), stream)),
        ("xlsx", (scheme, stream) => SchemeWorkbook.WriteAsync(scheme, stream).GetAwaiter().GetResult()),
    ];

    public static Command Create()
    {
        var nodes = new Option<int[]>("--nodes")
        {
            DefaultValueFactory = _ => [25_000, 250_000],
            AllowMultipleArgumentsPerToken = true,
        };
        var keep = new Option<DirectoryInfo>("--keep")
        {
            Description = "Leave the files in this folder, to measure `wateropt check` on them.",
        };
        var command = new Command("reading", "Time and allocation of reading a scheme, in each format.")
        {
            nodes,
            keep,
        };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(nodes), parsed.GetValue(keep)));
        return command;
    }

    private static void Run(int[] sizes, DirectoryInfo? keep)
    {
        var folder = keep is null
            ? Directory.CreateTempSubdirectory("wateropt-")
            : Directory.CreateDirectory(keep.FullName);
        Console.WriteLine(
            "| Format | Nodes | File, MB | Seconds | Processor µs per node | kB allocated per node "
                + "|\n|---|---:|---:|---:|---:|---:|"
        );
        foreach (var (extension, write) in Formats)
        {
            // The first size is read twice, and the first time only warms up.
            foreach (var (index, nodes) in sizes.Prepend(sizes[0]).Index())
            {
                using var file = File.Create(Path.Join(folder.FullName, InvariantText.Of($"{nodes}.{extension}")));
                write(SchemeGenerator.Generate(NetworkShape.Deep, nodes, seed: 1), file);
                GC.Collect();
                var (clock, processor, allocated) = (
                    Stopwatch.StartNew(),
                    Environment.CpuUsage.TotalTime,
                    GC.GetTotalAllocatedBytes()
                );
                var reading = SchemeReader.Read(file);
                var (microseconds, kilobytes) = (
                    (Environment.CpuUsage.TotalTime - processor).TotalMicroseconds,
                    (GC.GetTotalAllocatedBytes() - allocated) / 1024.0
                );
                if (reading.Scheme is null)
                {
                    throw new InvalidOperationException(string.Join('\n', reading.Diagnostics));
                }

                if (index > 0)
                {
                    Console.WriteLine(
                        InvariantText.Of(
                            $"| {extension} | {nodes:N0} | {file.Length / Megabyte:F1} | "
                                + $"{clock.Elapsed.TotalSeconds:F2} | {microseconds / nodes:F1} | "
                                + $"{kilobytes / nodes:F1} |"
                        )
                    );
                }
            }
        }

        if (keep is null)
        {
            folder.Delete(recursive: true);
        }
    }

    private static void WriteLines(IEnumerable<string> lines, Stream stream)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        foreach (var line in lines)
        {
            writer.WriteLine(line);
        }
    }

    private static IEnumerable<string> XmlOf(Scheme scheme) =>
        [
            "<root><defaultMinPressure>7</defaultMinPressure><supplyHours>12</supplyHours><defaultRoughness>140</defaultRoughness>",
            "<minHeadLossPerKM>0</minHeadLossPerKM><maxHeadLossPerKM>100</maxHeadLossPerKM>",
            InvariantText.Of(
                $"<source nodeID='{scheme.Source.Id}' elevation='{scheme.Source.ElevationM}' "
                    + $"head='{scheme.Source.HeadM}'/>"
            ),
            .. scheme.Nodes.Select(node =>
                InvariantText.Of(
                    $"    <node demand='{scheme.DemandLps(node)}' elevation='{node.ElevationM}' "
                        + $"nodeID='{node.Id}' nodeName='वाडी क्रमांक {node.Id}' minPressure='7.0'/>"
                )
            ),
            .. scheme.Links.Select(link =>
                InvariantText.Of(
                    $"    <pipe endNode='{link.To}' length='{link.LengthM}' parallelAllowed='false' "
                        + $"pipeID='{link.Id}' startNode='{link.From}'/>"
                )
            ),
            .. scheme.Catalogue.Select(size =>
                InvariantText.Of($"<pipeCost cost='{size.CostRsPerM}' diameter='{size.DiameterMm}'/>")
            ),
            "</root>",
        ];

    private static IEnumerable<string> BranchOf(Scheme scheme) =>
        [
            "Generated",
            "WaterOpt",
            InvariantText.Of($"{scheme.Links.Count} {scheme.Catalogue.Count} 2 0 100 7 1"),
            "1 1 1 1 1 1",
            "Pipe Data",
            .. scheme.Links.Select(link =>
                InvariantText.Of($"{link.Id} {link.From} {link.To} {link.LengthM:F2} 0.0 140.00000 N")
            ),
            "Node Data",
            InvariantText.Of($"{scheme.Source.Id} 0 0 {scheme.Source.ElevationM} 0 N"),
            .. scheme.Nodes.Select(node =>
                InvariantText.Of($"{node.Id} 0.00 {-scheme.DemandLps(node):F3} {node.ElevationM:F2} 0.00 Y")
            ),
            "Reference Node",
            InvariantText.Of($"{scheme.Source.Id} {scheme.Source.HeadM}"),
            "Pipes 'C' Value & Cost Data",
            .. scheme.Catalogue.Select(size => InvariantText.Of($"{size.DiameterMm} 140 {size.CostRsPerM}")),
        ];
}
