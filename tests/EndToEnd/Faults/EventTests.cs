using System.Text.RegularExpressions;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;

namespace WaterOpt.EndToEnd.Faults;

/// <summary>
/// Event Grid delivers at least once, in any order, and a blob can change before its event is handled.
/// </summary>
public sealed class EventTests(SharedSite shared)
{
    private static readonly Scheme Corrected = Samples.Lengthened(700);

    private readonly Site _site = shared.Site;

    [Fact]
    public async Task The_same_event_twice_makes_one_run()
    {
        const string path = "events/twice.json";
        var created = await _site.UploadAsync(path, Samples.Small.Bytes());
        await _site.DeliverAsync(created);
        var status = await _site.FinishedAsync(path);

        await _site.DeliverAsync(created);

        await _site.SettledAsync(path, orchestrations: 2);
        Assert.Equivalent(status, await _site.StatusAsync(path), strict: true);
        Assert.Equal([status.Run], await _site.RunsAsync(path));
    }

    [Fact]
    public async Task The_same_event_at_once_makes_one_run()
    {
        const string path = "events/at-once.json";
        var created = await _site.UploadAsync(path, Samples.Small.Bytes());

        // All three are stopped as they claim status.json, so each has seen that nobody else has it.
        var claims = Enumerable
            .Range(0, 3)
            .Select(_ => _site.SchemesRelay.Hold("PUT ", $"/reports/{path}/status.json"))
            .ToList();
        await Task.WhenAll(claims.Select(_ => _site.DeliverAsync(created)));
        await Task.WhenAll(claims.Select(claim => claim.CaughtAsync()));
        claims.ForEach(claim => claim.Release());

        await _site.SettledAsync(path, orchestrations: 3);
        var status = await _site.FinishedAsync(path);
        Samples.AssertDesigned(Samples.Small, status);
        Assert.Equal([status.Run], await _site.RunsAsync(path));
    }

    [Fact]
    public async Task An_old_event_after_a_newer_one_changes_nothing()
    {
        const string path = "events/out-of-order.json";
        var older = await _site.UploadAsync(path, Samples.Small.Bytes());
        var status = await _site.RunAsync(path, Corrected.Bytes());

        await _site.DeliverAsync(older);

        await _site.SettledAsync(path, orchestrations: 2);
        Samples.AssertDesigned(Corrected, await _site.StatusAsync(path));
        Assert.Equal([status.Run], await _site.RunsAsync(path));
    }

    [Fact]
    public async Task A_run_that_read_the_old_file_but_claims_last_does_not_displace_the_newer()
    {
        const string path = "events/slow-claim.json";
        using var claim = _site.SchemesRelay.Hold("PUT ", $"/reports/{path}/status.json");
        await _site.SubmitAsync(path, Samples.Small.Bytes());
        await claim.CaughtAsync();
        var newer = await _site.RunAsync(path, Corrected.Bytes());

        claim.Release();

        await _site.SettledAsync(path, orchestrations: 2);
        Samples.AssertDesigned(Corrected, newer);
        Assert.Equivalent(newer, await _site.StatusAsync(path), strict: true);
    }

    [Fact]
    public async Task A_file_corrected_while_its_predecessor_runs_wins_and_both_runs_are_kept()
    {
        const string path = "events/corrected.json";
        using var firstResult = _site.SchemesRelay.Hold("PUT ", $"/reports/{path}/", "/result.json");
        await _site.SubmitAsync(path, Samples.Small.Bytes());
        await firstResult.CaughtAsync();
        var older = await _site.StatusAsync(path);

        var newer = await _site.RunAsync(path, Corrected.Bytes());
        firstResult.Release();

        await _site.SettledAsync(path, orchestrations: 2);
        Samples.AssertDesigned(Corrected, newer);
        Assert.Equivalent(newer, await _site.StatusAsync(path), strict: true);
        Assert.Equal([older.RunInProgress, newer.Run], await _site.RunsAsync(path));
        var kept = await _site.ReadAsync<SchemeStatus>(older, "run.json");
        await _site.AssertWholeAsync(kept);
        Samples.AssertLeastCost(Samples.Small, (await _site.ReadAsync<DesignResult>(kept, "result.json")).Cost.TotalRs);
        Assert.Equal(Samples.Small.Bytes(), (await _site.ReadAsync(kept, "input/corrected.json")).ToArray());
    }

    [Fact]
    public async Task A_blob_deleted_as_it_is_about_to_be_read_ends_in_a_stated_refusal()
    {
        const string path = "events/deleted.json";
        using var reading = _site.SchemesRelay.Hold("GET ", $"/networks/{path}");
        await _site.SubmitAsync(path, Samples.Small.Bytes());
        await reading.CaughtAsync();

        await _site.Storage.Networks.DeleteBlobAsync(path, cancellationToken: Wait.Token);
        reading.Release();

        var status = await _site.FinishedAsync(path);
        Assert.Equal(RunState.Invalid, status.State);
        Assert.Contains(status.Diagnostics, found => found.Code == "upload-missing");
    }

    [Fact]
    public async Task A_blob_deleted_after_its_run_began_is_still_designed()
    {
        const string path = "events/deleted-later.json";
        using var claim = _site.SchemesRelay.Hold("PUT ", $"/reports/{path}/status.json");
        await _site.SubmitAsync(path, Samples.Small.Bytes());
        await claim.CaughtAsync();

        await _site.Storage.Networks.DeleteBlobAsync(path, cancellationToken: Wait.Token);
        claim.Release();

        Samples.AssertDesigned(Samples.Small, await _site.FinishedAsync(path));
    }

    [Fact]
    public async Task A_blob_deleted_before_its_event_is_handled_ends_in_a_stated_refusal()
    {
        const string path = "events/gone.json";
        var created = await _site.UploadAsync(path, Samples.Small.Bytes());
        await _site.Storage.Networks.DeleteBlobAsync(path, cancellationToken: Wait.Token);

        await _site.DeliverAsync(created);

        var status = await _site.FinishedAsync(path);
        Assert.Equal(RunState.Invalid, status.State);
        Assert.Contains(status.Diagnostics, found => found.Code == "upload-missing");
    }

    [Fact]
    public async Task An_event_in_plain_text_is_understood_too()
    {
        const string path = "events/खर्डी #2.json";
        var created = await _site.UploadAsync(path, Samples.Small.Bytes());

        await _site.Storage.Events.SendMessageAsync($$"""{ "subject": "{{created.Subject}}" }""", Wait.Token);

        Samples.AssertDesigned(Samples.Small, await _site.FinishedAsync(path));
    }

    [Fact]
    public async Task A_message_that_keeps_failing_is_kept_and_logged_in_the_words_that_the_alert_looks_for()
    {
        const string message = "no event at all";
        var alerts = await File.ReadAllTextAsync(Repository.PathOf("bicep", "modules", "alerts.bicep"), Wait.Token);
        var words = Regex.Match(alerts, "message contains '([^']+)'").Groups[1].Value;

        await _site.Storage.Events.SendMessageAsync(message, Wait.Token);

        await Wait.UntilAsync(async () => (await _site.PoisonedAsync()).Count > 0);
        Assert.Equal([message], await _site.PoisonedAsync());
        Assert.NotEmpty(words);

        // host.json exports warnings and worse.
        await Wait.UntilAsync(() => _site.Log.Any(line => line.Contains("warn:") && line.Contains(words)));
        Assert.Contains(_site.Log, line => line.Contains($"The message: {message}"));
    }
}
