using System.Net;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using Microsoft.DurableTask.Client;
using WaterOpt.Pipeline;

namespace WaterOpt.Functions.Http;

internal sealed class PortfolioFunctions(Operations operations)
{
    private const string Prefix = "prefix";

    [Function(nameof(StartPortfolio))]
    public Task<HttpResponseData> StartPortfolio(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "portfolios")] HttpRequestData request,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation
    ) => request.AnswerAsync([Prefix], async () =>
        {
            try
            {
                var (started, status) = await operations.StartPortfolioAsync(
                    new DurableEngine(client),
                    request.Optional(Prefix) ?? "",
                    cancellation
                );
                var address = StatusAddress(request, status.Run);
                if (!started)
                {
                    throw new ProblemException(
                        HttpStatusCode.Conflict,
                        $"The re-optimisation {status.Run} is still running. Wait for it to end, or cancel it.",
                        address
                    );
                }

                return request.Accepted(address);
            }
            catch (ArgumentException refusal)
            {
                throw new ProblemException(HttpStatusCode.BadRequest, refusal.Message);
            }
        });

    [Function(nameof(GetPortfolioStatus))]
    public Task<HttpResponseData> GetPortfolioStatus(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "portfolios/{run}")] HttpRequestData request,
        string run,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation
    ) =>
        request.AnswerAsync([], async () =>
            request.Json(
                HttpStatusCode.OK,
                await operations.PortfolioStatusAsync(new DurableEngine(client), run, cancellation)
                    ?? throw NotFound(run)
            )
        );

    [Function(nameof(CancelPortfolio))]
    public Task<HttpResponseData> CancelPortfolio(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "portfolios/{run}/cancel")] HttpRequestData request,
        string run,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation
    ) =>
        request.AnswerAsync([], async () =>
            request.Cancellation(
                await operations.CancelPortfolioAsync(new DurableEngine(client), run, cancellation),
                StatusAddress(request, run),
                NotFound(run)
            )
        );

    private static Uri StatusAddress(HttpRequestData request, string run) =>
        request.Address($"portfolios/{Uri.EscapeDataString(run)}");

    private static ProblemException NotFound(string run) =>
        new(
            HttpStatusCode.NotFound,
            $"There is no re-optimisation '{run}'. Use the status address that starting one returns."
        );
}
