using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using Microsoft.Extensions.Logging;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Pipeline;

namespace WaterOpt.Functions.Http;

/// <summary>What every HTTP function shares: strict parameters, JSON answers and problem details.</summary>
internal static partial class Exchange
{
    private const string KeyParameter = "code";

    /// <param name="parameters">
    /// All that the function takes. Ignoring a misspelt prefix would re-optimise every scheme, so any other is refused.
    /// </param>
    public static async Task<HttpResponseData> AnswerAsync(
        this HttpRequestData request,
        string[] parameters,
        Func<Task<HttpResponseData>> answer
    )
    {
        try
        {
            Check(request, parameters);
            return await answer();
        }
        catch (ProblemException problem)
        {
            return request.Problem(problem.Status, problem.Message, problem.Location);
        }
        catch (Exception fault)
        {
            LogFault(request.FunctionContext.GetLogger(typeof(Exchange).FullName!), fault, request.Url.AbsolutePath);
            if (fault is IOException)
            {
                return request.Problem(
                    HttpStatusCode.ServiceUnavailable,
                    "Storage cannot be reached. Try again in a few minutes."
                );
            }

            var invocation = request.FunctionContext.InvocationId;
            return request.Problem(
                HttpStatusCode.InternalServerError,
                $"WaterOpt failed. Its log has the cause, under the invocation {invocation}."
            );
        }
    }

    public static string? Optional(this HttpRequestData request, string parameter) =>
        request.Query[parameter] is { Length: > 0 } value ? value : null;

    public static string Required(this HttpRequestData request, string parameter) =>
        request.Optional(parameter)
        ?? throw new ProblemException(
            HttpStatusCode.BadRequest,
            $"The parameter '{parameter}' is missing. Add ?{parameter}=... to the address."
        );

    /// <summary>The address of one of our routes, under the routePrefix of host.json. It carries no key.</summary>
    public static Uri Address(this HttpRequestData request, string route) => new(request.Url, $"/api/{route}");

    public static HttpResponseData Json<T>(
        this HttpRequestData request,
        HttpStatusCode status,
        T body,
        Uri? location = null
    )
    {
        var response = request.Create(status, "application/json", location);
        StoredJson.Write(response.Body, body);
        return response;
    }

    /// <summary>Answers a request to cancel. The work stops shortly afterwards, and its status then says so.</summary>
    public static HttpResponseData Cancellation(
        this HttpRequestData request,
        CancelOutcome outcome,
        Uri status,
        ProblemException notFound
    ) =>
        outcome switch
        {
            CancelOutcome.Requested => request.Accepted(status),
            CancelOutcome.AlreadyFinished => throw new ProblemException(
                HttpStatusCode.Conflict,
                "The run has already ended.",
                status
            ),
            _ => throw notFound,
        };

    public static HttpResponseData Accepted(this HttpRequestData request, Uri status) =>
        request.Json(HttpStatusCode.Accepted, new { StatusUrl = status }, status);

    private static void Check(HttpRequestData request, string[] parameters)
    {
        var taken =
            parameters.Length == 0
                ? "This function takes none."
                : $"This function takes, in the address: {string.Join(", ", parameters)}.";
        foreach (var name in request.Query.AllKeys.Where(name => name != KeyParameter))
        {
            if (!parameters.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw new ProblemException(
                    HttpStatusCode.BadRequest,
                    $"The parameter '{name ?? request.Query[name]}' is not known. {taken}"
                );
            }

            if (request.Query.GetValues(name)!.Length > 1)
            {
                throw new ProblemException(
                    HttpStatusCode.BadRequest,
                    $"The parameter '{name}' is given twice. Give it once."
                );
            }
        }

        if (request.Body.ReadByte() >= 0)
        {
            throw new ProblemException(HttpStatusCode.BadRequest, $"Parameters are not read from the body. {taken}");
        }
    }

    private static HttpResponseData Problem(
        this HttpRequestData request,
        HttpStatusCode status,
        string detail,
        Uri? location = null
    )
    {
        var response = request.Create(status, "application/problem+json", location);
        var problem = new
        {
            Type = "about:blank",
            Title = ReasonPhrases.GetReasonPhrase((int)status),
            Status = (int)status,
            Detail = detail,
        };
        JsonSerializer.Serialize(response.Body, problem, StoredJson.Options);
        return response;
    }

    private static HttpResponseData Create(
        this HttpRequestData request,
        HttpStatusCode status,
        string contentType,
        Uri? location
    )
    {
        var response = request.CreateResponse(status);
        response.Headers.Add("Content-Type", $"{contentType}; charset=utf-8");
        if (location is not null)
        {
            response.Headers.Add("Location", location.AbsoluteUri);
        }

        return response;
    }

    [LoggerMessage(LogLevel.Error, "The request to {Route} failed")]
    private static partial void LogFault(ILogger logger, Exception fault, string route);
}
