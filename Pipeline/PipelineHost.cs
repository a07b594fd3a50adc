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
}
