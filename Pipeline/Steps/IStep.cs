namespace WaterOpt.Pipeline.Steps;

internal interface IStep<in TInput, TOutput>
    where TInput : IStepInput
{
    /// <summary>False for a step that must run even in a cancelled run, so that it ends in order.</summary>
    bool StopsWhenCancelled { get; }

    /// <summary>Whether a large enough scheme could make it outgrow a worker's memory or time.</summary>
    bool MayKillWorker => false;

    /// <summary>Whether other steps take over if it is ever started a second time.</summary>
    bool StartsOnce => false;

    /// <summary>What it is doing, in an engineer's words.</summary>
    string Describe(TInput input);

    Task<TOutput> RunAsync(TInput input, CancellationToken cancellation);
}

internal interface IStepInput
{
    RunRef Run { get; }

    /// <summary>Tells apart the calls of a step that is called once for each variant.</summary>
    int Variant => 0;
}

/// <summary>Names a run in messages, from which its steps find its files.</summary>
/// <param name="File">The upload's path, or a portfolio's prefix.</param>
/// <param name="Id">Empty until the first step has named the run.</param>
/// <param name="Group">The portfolio run or command that it is part of. Cancelling that cancels this.</param>
internal sealed record RunRef(string File, string Id, string Instance, string? Group = null)
{
    internal string Folder => ReportLayout.RunFolder(File, Id);
}

/// <summary>The answer of a step that has nothing to tell.</summary>
internal sealed record Done;

/// <param name="Fault">Why there is no value.</param>
internal sealed record StepResult<T>(T? Value, string? Fault = null, bool Cancelled = false)
    where T : class;
