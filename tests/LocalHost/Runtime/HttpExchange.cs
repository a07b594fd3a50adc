using System.Globalization;
using Google.Protobuf;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Routing;
using WaterOpt.LocalHost.Runtime.Protocol;

namespace WaterOpt.LocalHost.Runtime;

/// <summary>A request on its way to an HTTP function, and the function's response.</summary>
internal sealed class HttpExchange(HttpMessage request, RouteValueDictionary routeValues)
{
    public HttpMessage Request => request;

    public RouteValueDictionary RouteValues => routeValues;

    public HttpMessage? Response { get; set; }

    public static async Task<HttpExchange> ReadAsync(HttpRequest request)
    {
        var message = new HttpMessage
        {
            Method = request.Method,
            Url = request.GetEncodedUrl(),
            Body = new TypedValue
            {
                Raw = await ByteString.FromStreamAsync(request.Body, request.HttpContext.RequestAborted),
            },
        };
        foreach (var (name, values) in request.Headers)
        {
            message.RequestHeaders[name] = new OptionalText { Text = values.ToString() };
        }

        return new HttpExchange(message, request.RouteValues);
    }

    public async Task WriteAsync(HttpResponse response)
    {
        var answer = Response ?? throw new InvalidOperationException("The function returned no HTTP response.");
        response.StatusCode = int.Parse(answer.StatusCode, CultureInfo.InvariantCulture);
        foreach (var (name, value) in answer.ResponseHeaders)
        {
            response.Headers[name] = value;
        }

        await response.Body.WriteAsync(answer.Body?.Raw.Memory ?? default);
    }
}
