using System.Net;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using WaterOpt.Pipeline;

namespace WaterOpt.Functions.Http;

/// <summary>
/// An upload's path may hold any character, so it travels in the query, where no front end tidies it.
/// </summary>
internal sealed class SchemeFunctions(Operations operations)
{
    private const string File = "file";
    private const string Run = "run";

    [Function(nameof(GetSchemeStatus))]
    public Task<HttpResponseData> GetSchemeStatus(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "schemes/status")] HttpRequestData request,
        CancellationToken cancellation
    ) => request.AnswerAsync([File, Run], async () =>
        {
            var (file, run) = (request.Required(File), request.Optional(Run));
            return request.Json(
                HttpStatusCode.OK,
                await operations.SchemeStatusAsync(file, run, cancellation) ?? throw NotFound(file, run)
            );
        });

    [Function(nameof(CancelScheme))]
    public Task<HttpResponseData> CancelScheme(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "schemes/cancel")] HttpRequestData request,
        CancellationToken cancellation
    ) => request.AnswerAsync([File, Run], async () =>
        {
            var (file, run) = (request.Required(File), request.Optional(Run));
            var query =
                $"{File}={Uri.EscapeDataString(file)}" + (run is null ? "" : $"&{Run}={Uri.EscapeDataString(run)}");
            return request.Cancellation(
                await operations.CancelSchemeAsync(file, run, cancellation),
                request.Address($"schemes/status?{query}"),
                NotFound(file, run)
            );
        });

    private static ProblemException NotFound(string file, string? run) =>
        new(
            HttpStatusCode.NotFound,
            run is null
                ? $"'{file}' has no run. Give the upload's whole path in the container, in the same letter case; "
                    + "a new upload shows within a minute or so."
                : $"'{file}' has no run '{run}'. Leave the run out to get the newest."
        );
}
