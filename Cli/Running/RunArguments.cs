using WaterOpt.Pipeline.Local;

namespace WaterOpt.Cli.Running;

/// <summary>The command line of "wateropt run", with paths as they were typed.</summary>
internal sealed record RunArguments(
    IReadOnlyList<string> Paths,
    string Output,
    string? Root,
    bool Json,
    LocalOptions Options
);

/// <summary>The command cannot start. The message says why, and what to do.</summary>
internal sealed class UsageException(string message) : Exception(message);
