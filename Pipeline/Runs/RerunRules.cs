using System.Reflection;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Statuses;
using WaterOpt.Pipeline.Steps;

namespace WaterOpt.Pipeline.Runs;

/// <summary>Decides whether a request needs a run of its own, or the newest run answers it.</summary>
internal sealed class RerunRules(PipelineHost host)
{
    private static readonly string Engine = VersionOf(typeof(DesignResult).Assembly);

    /// <summary>How a run that started now would be made.</summary>
    public RunMethod Method { get; } = new(Engine, OptionsOf(host.Settings), host.Settings.SolverTimeLimitSeconds);

    /// <param name="inputs">Is read as far as the decision needs, and whole if there is to be a run.</param>
    /// <returns>Null if the request gets a run.</returns>
    public async Task<SnapshotOutcome?> ReasonNotToRunAsync(
        SnapshotInput input,
        InputGatherer inputs,
        SchemeStatus? newest,
        CancellationToken cancellation
    )
    {
        if (input.Fault is not null)
        {
            return ReasonNotToRecordFailure(input, newest);
        }

        if (await Cancellation.IsRequestedAsync(host.Work, input.Run, cancellation))
        {
            return SnapshotOutcome.Cancelled;
        }

        await inputs.ReadUploadAsync(cancellation);
        if (input.Trigger == Trigger.Upload && IsSameUpload(newest, inputs))
        {
            return SnapshotOutcome.Unchanged;
        }

        await inputs.ReadTheRestAsync(cancellation);
        return input.Trigger == Trigger.Portfolio ? await ReasonToPassOverAsync(inputs, newest, cancellation) : null;
    }

    private static string VersionOf(Assembly assembly) =>
        assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "";

    private static string OptionsOf(PipelineSettings settings)
    {
        var options =
            $"solver={settings.Solver} compare={settings.Compare} "
            + $"back-end={settings.BackEnd} relaxation={settings.WithRelaxation}";
        return options.ToLowerInvariant();
    }

    private static bool IsSameUpload(SchemeStatus? newest, InputGatherer inputs) =>
        newest?.UploadVersion == inputs.Files[0].Version;

    /// <summary>The upload's version is unknown, but a run begun since the request has seen one as new.</summary>
    private static SnapshotOutcome? ReasonNotToRecordFailure(SnapshotInput input, SchemeStatus? newest)
    {
        if (newest is null || newest.Started.UtcDateTime < input.Received)
        {
            return null;
        }

        return newest.IsFinished ? SnapshotOutcome.Unchanged : SnapshotOutcome.Busy;
    }

    private static bool EndedWhole(SchemeStatus last) =>
        last.State is not (RunState.Failed or RunState.Cancelled)
        && !last.Diagnostics.Any(found => found.Code == RunFaults.StepFailed.Code);

    private static bool HasSameInputs(SchemeStatus last, InputGatherer inputs)
    {
        var sameFiles = last
            .Inputs.Select(file => file.Identity)
            .SequenceEqual(inputs.Files.Select(file => file.Identity));

        // Problems such as two rates files in a folder are not files that were read, so they are compared too.
        var oldProblemsRemain = last.Diagnostics.Where(InputProblems.IsAmbiguity).All(inputs.Problems.Contains);
        var errors = inputs.Problems.Where(found => found.Severity == Severity.Error);
        var noNewProblem = errors.All(last.Diagnostics.Contains);
        return sameFiles && oldProblemsRemain && noNewProblem;
    }

    private async Task<SnapshotOutcome?> ReasonToPassOverAsync(
        InputGatherer inputs,
        SchemeStatus? newest,
        CancellationToken cancellation
    )
    {
        if (inputs.UploadIsMissing)
        {
            return SnapshotOutcome.Gone;
        }

        if (newest is null)
        {
            return null;
        }

        if (newest.IsFinished)
        {
            var stillStands = EndedWhole(newest) && HasSameMethod(newest) && HasSameInputs(newest, inputs);
            return stillStands ? SnapshotOutcome.Unchanged : null;
        }

        var willAnswer = IsSameUpload(newest, inputs) && !await IsStuckAsync(newest, cancellation);
        return willAnswer ? SnapshotOutcome.Busy : null;
    }

    private bool HasSameMethod(SchemeStatus last)
    {
        if (last.Method is not { } used || used.Engine != Method.Engine || used.Options != Method.Options)
        {
            return false;
        }

        var hasMoreTime = Method.TimeLimitSeconds > used.TimeLimitSeconds;
        return !(last.RanOutOfTime && hasMoreTime);
    }

    private async Task<bool> IsStuckAsync(SchemeStatus running, CancellationToken cancellation)
    {
        var folder = ReportLayout.RunFolder(running.File, running.NewestRun);
        var written = await host.Reports.ListAllAsync(folder, cancellation);
        var lastActive = written.Select(file => file.Modified).Append(running.Started).Max();
        return host.Clock.GetUtcNow() - lastActive >= host.Settings.StuckAfter;
    }
}
