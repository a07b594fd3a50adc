namespace WaterOpt.Infrastructure.Reports;

/// <param name="WriteAsync">
/// Writes the file to a stream, which need not be seekable, and leaves it open. It may be called again.
/// </param>
public sealed record ReportFile(string Name, string ContentType, Func<Stream, CancellationToken, Task> WriteAsync);
