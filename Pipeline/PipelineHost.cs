using Microsoft.Extensions.Logging;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Pipeline;

/// <summary>All that a host gives the pipeline.</summary>
internal sealed record PipelineHost(
    IFileStore Networks,
    IFileStore Reports,
    IFileStore Work,
    PipelineSettings Settings,
    ILogger Logger,
    TimeProvider Clock
)
{
    public IProgressObserver? Progress { get; init; }

    /// <summary>Null unless the steps of one run share a call.</summary>
    public HeldValues? Held { get; init; }
}
