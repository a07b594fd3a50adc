using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Pipeline;

/// <summary>
/// What the steps of one run hand to each other when they share a call, kept in memory under the paths that it would
/// have in storage. The steps run one after another.
/// </summary>
internal sealed class HeldValues
{
    private readonly Dictionary<string, object> values = [];
    private readonly List<string> unstored = [];

    public T? Find<T>(string path)
        where T : class => values.GetValueOrDefault(path) as T;

    /// <summary>For a value that is stored already, or that any step can work out again.</summary>
    public void Remember(string path, object value) => values[path] = value;

    /// <summary>For a value that belongs in the work store.</summary>
    public void Hold(string path, object value)
    {
        Remember(path, value);
        unstored.Add(path);
    }

    /// <summary>Writes what is held, for steps in other calls to find.</summary>
    public async Task StoreAsync(IFileStore work, CancellationToken cancellation)
    {
        foreach (var path in unstored)
        {
            await work.WriteAsync(path, values[path], WriteCondition.Always, cancellation);
        }
    }
}
