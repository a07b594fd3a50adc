using System.Net;

namespace WaterOpt.EndToEnd;

public sealed class HttpTests(SharedSite shared)
{
    private const string NoSuchRun = "20200101T000000.000Z";

    private readonly Site _site = shared.Site;

    [Theory]
    [InlineData("GET", "api/schemes/status?file=http/none.json")]
    [InlineData("POST", "api/schemes/cancel?file=http/none.json")]
    [InlineData("POST", "api/portfolios?prefix=../")]
    [InlineData("GET", $"api/portfolios/{NoSuchRun}?")]
    [InlineData("POST", $"api/portfolios/{NoSuchRun}/cancel?")]
    public async Task A_function_is_reached_only_with_its_key(string method, string address)
    {
        Task<HttpResponseMessage> CallAsync(string query) =>
            SiteHttp.Client.SendAsync(
                new HttpRequestMessage(
                    new HttpMethod(method),
                    new Uri(_site.Instance.Address, (address + query).Replace("?&", "?"))
                ),
                Wait.Token
            );

        Assert.Equal(HttpStatusCode.Unauthorized, (await CallAsync("")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await CallAsync("&code=mistyped")).StatusCode);
        await (await CallAsync($"&code={_site.Instance.FunctionKey}")).AssertProblemAsync(
            address.Contains("..") ? HttpStatusCode.BadRequest : HttpStatusCode.NotFound
        );
    }

    [Theory]
    [InlineData("GET", "api/schemes/status", null, HttpStatusCode.BadRequest, "'file' is missing")]
    [InlineData("GET", "api/schemes/status?file=a&file=b", null, HttpStatusCode.BadRequest, "twice")]
    [InlineData("GET", "api/schemes/status?file=../a.json&run=../b", null, HttpStatusCode.NotFound, "no run '../b'")]
    [InlineData("POST", "api/portfolios?prefx=thane/", null, HttpStatusCode.BadRequest, "'prefx' is not known")]
    [InlineData("POST", "api/portfolios?thane/", null, HttpStatusCode.BadRequest, "'thane/' is not known")]
    [InlineData(
        "POST",
        "api/portfolios",
        """{ "prefix": "thane/" }""",
        HttpStatusCode.BadRequest,
        "not read from the body"
    )]
    [InlineData("GET", "api/portfolios/newest", null, HttpStatusCode.NotFound, "'newest'")]
    public async Task A_mistaken_request_gets_problem_details(
        string method,
        string address,
        string? body,
        HttpStatusCode status,
        string detail
    ) => Assert.Contains(detail, await (await _site.CallAsync(method, address, body)).AssertProblemAsync(status));

    [Fact]
    public async Task The_status_of_a_scheme_is_its_newest_runs_unless_a_run_is_named()
    {
        const string path = "http/खर्डी #1 + 100%.json";
        var first = await _site.RunAsync(path, Samples.Dry.Bytes());
        await _site.SubmitAsync(path, Samples.Small.Bytes());
        var second = await _site.FinishedAsync(path, laterThan: first.Run);
        var query = $"file={Uri.EscapeDataString(path)}";

        Assert.Equivalent(second, await _site.GetAsync<SchemeStatus>($"api/schemes/status?{query}"), strict: true);
        Assert.Equivalent(
            first,
            await _site.GetAsync<SchemeStatus>($"api/schemes/status?{query}&run={first.Run}"),
            strict: true
        );
        await (await _site.CallAsync("GET", $"api/schemes/status?{query}&run={NoSuchRun}")).AssertProblemAsync(
            HttpStatusCode.NotFound
        );
        await (await _site.CallAsync("POST", $"api/schemes/cancel?{query}")).AssertProblemAsync(
            HttpStatusCode.Conflict
        );
    }

    [Fact]
    public async Task Cancelling_a_run_stops_the_step_that_is_solving()
    {
        // The gate never opens, so only the cancellation can end this run.
        using var gate = await SlowStudy.StopMidSolveAsync(_site);

        var address = await _site.PostAcceptedAsync($"api/schemes/cancel?file={SlowStudy.Path}");

        await Wait.UntilAsync(async () => (await _site.GetAsync<SchemeStatus>(address)).IsFinished);
        Assert.Equal(RunState.Cancelled, (await _site.StatusAsync(SlowStudy.Path)).State);
    }
}
