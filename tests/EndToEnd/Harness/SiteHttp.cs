using System.Net;
using System.Text.Json.Nodes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.LocalHost.Runtime;

namespace WaterOpt.EndToEnd.Harness;

/// <summary>Calls the HTTP functions.</summary>
internal static class SiteHttp
{
    public static readonly HttpClient Client = new(new SocketsHttpHandler { UseProxy = false });

    public static Task<HttpResponseMessage> CallAsync(
        this Site site,
        string method,
        string address,
        string? body = null
    ) =>
        Client.SendAsync(
            new HttpRequestMessage(new HttpMethod(method), new Uri(site.Instance.Address, address))
            {
                Headers = { { FrontDoor.KeyHeader, site.Instance.FunctionKey } },
                Content = body is null ? null : new StringContent(body),
            },
            Wait.Token
        );

    public static async Task<T> GetAsync<T>(this Site site, string address)
    {
        using var response = await site.CallAsync("GET", address);
        Assert.Equal(
            (HttpStatusCode.OK, "application/json"),
            (response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        return StoredJson.Read<T>(await response.Content.ReadAsStreamAsync(Wait.Token));
    }

    /// <returns>The status address.</returns>
    public static async Task<string> PostAcceptedAsync(this Site site, string address)
    {
        using var response = await site.CallAsync("POST", address);
        Assert.Equal(HttpStatusCode.Accepted, response.StatusCode);
        Assert.Contains(response.Headers.Location.AbsoluteUri, await response.Content.ReadAsStringAsync(Wait.Token));
        return response.Headers.Location.AbsoluteUri;
    }

    public static async Task<PortfolioStatus> PortfolioEndedAsync(this Site site, string statusAddress)
    {
        PortfolioStatus status = null;
        await Wait.UntilAsync(async () =>
            (status = await site.GetAsync<PortfolioStatus>(statusAddress)).State != PortfolioState.Running
        );
        return status;
    }

    public static async Task<PortfolioStatus> ReoptimiseAsync(this Site site, string prefix) =>
        await site.PortfolioEndedAsync(
            await site.PostAcceptedAsync($"api/portfolios?prefix={Uri.EscapeDataString(prefix)}")
        );

    /// <returns>The problem's detail.</returns>
    public static async Task<string> AssertProblemAsync(this HttpResponseMessage response, HttpStatusCode expected)
    {
        Assert.Equal(
            (expected, "application/problem+json"),
            (response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        var problem = JsonNode.Parse(await response.Content.ReadAsStringAsync(Wait.Token));
        Assert.Equal(((int)expected, response.ReasonPhrase), ((int)problem["status"], (string)problem["title"]));
        return (string)problem["detail"];
    }
}
