using System.Diagnostics;
using System.Text.Json;
using WaterOpt.Support;

namespace WaterOpt.Cli.Tests.Running;

/// <summary>A folder to run the command in, with a temporary folder of its own so that leftovers show.</summary>
internal sealed class RunFolder : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly TemporaryFolder temporary = new();

    public string[] Leftovers =>
        [
            .. Directory.GetFileSystemEntries(temporary.Path, "wateropt*"),
            .. Directory
                .GetFiles(folder.Path, "*", SearchOption.AllDirectories)
                .Where(file => Path.GetFileName(file).StartsWith('.')),
        ];

    /// <summary>Whether the command has marked its runs as cancelled.</summary>
    public bool IsCancelled => Directory.GetFiles(temporary.Path, "cancel", SearchOption.AllDirectories).Length > 0;

    public static string Rates(int rupeesPerMetre) => $"Diameter (mm),Cost (Rs/m)\n90,{rupeesPerMetre}\n";

    public static JsonElement[] Lines(Finished finished) =>
        [.. finished.Output.Split('\n').SkipLast(1).Select(line => JsonElement.Parse(line))];

    public static (string File, string Status, double? CostRs)[] Results(Finished finished) =>
        [
            .. Lines(finished)
                .Select(line =>
                    (
                        line.GetProperty("file").GetString(),
                        line.GetProperty("status").GetString(),
                        line.GetProperty("cost") is { ValueKind: JsonValueKind.Object } cost
                            ? cost.GetProperty("total").GetDouble()
                            : (double?)null
                    )
                ),
        ];

    public string PathOf(string relative) => folder.PathOf(relative);

    public RunFolder With(string path, string content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(path)));
        File.WriteAllText(PathOf(path), content);
        return this;
    }

    public RunFolder WithCopyOf(string source)
    {
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var target = PathOf(Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.Copy(file, target);
        }

        return this;
    }

    public JsonElement Status(string upload) => JsonElement.Parse(File.ReadAllText(PathOf($"{upload}/status.json")));

    public ProcessStartInfo StartInfo(params string[] arguments)
    {
        var start = Wateropt.StartInfo(folder.Path, ["run", .. arguments]);
        start.Environment["TMPDIR"] = start.Environment["TMP"] = temporary.Path;
        return start;
    }

    public Task<Finished> RunAsync(params string[] arguments) => Wateropt.RunAsync(StartInfo(arguments));

    public void Dispose()
    {
        folder.Dispose();
        temporary.Dispose();
    }
}
