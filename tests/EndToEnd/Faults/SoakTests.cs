using System.Globalization;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Pipeline;

namespace WaterOpt.EndToEnd.Faults;

/// <summary>No re-optimisation runs here, so nothing but the upload's own run can bring its result.</summary>
public sealed class SoakTests
{
    private const int MostUnfinished = 40;

    /// <summary>The queue extension hides an event for ten minutes, so a killed host's events take that long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10) + Wait.Patience;

    /// <summary>Purging all along shows that it harms nothing, and keeps the emulator's tables small.</summary>
    private static readonly (string, string)[] Settings =
    [
        .. Site.QuickRecovery,
        (InstanceOptions.PurgeSchedule, "*/15 * * * * *"),
        (InstanceOptions.HistoryRetentionDays, "0.0001"),
    ];

    private readonly List<BlobCreated> _events = [];
    private readonly HashSet<int> _unfinished = [];
    private Site _site;
    private int _replacements;

    [Fact]
    [Trait("Category", "Long")]
    public async Task Through_kills_repeats_and_outages_each_upload_ends_in_exactly_one_verified_result()
    {
        var uploads = NumberFromEnvironment("WATEROPT_SOAK_UPLOADS", usual: 2000);
        var seed = NumberFromEnvironment("WATEROPT_SOAK_SEED", usual: 1);
        var plan = SoakPlan.Draw(uploads, seed);
        await using var site = _site = await Site.StartAsync(Settings);

        for (var upload = 0; upload < uploads; upload++)
        {
            await UntilUnfinishedAreAtMostAsync(MostUnfinished - 1);
            _events.Add(await site.UploadAsync(PathOf(upload), SchemeOf(upload).Bytes()));
            await site.DeliverAsync(_events[upload]);
            _unfinished.Add(upload);
            foreach (var strike in plan.Where(strike => strike.AfterUpload == upload))
            {
                await StrikeAsync(strike);
            }
        }

        await UntilUnfinishedAreAtMostAsync(0);
        await KeepRunningUntilAsync(IsIdleAsync, "the last repeated events");
        Assert.Empty(await site.PoisonedAsync());
        Assert.NotEqual(0, site.SchemesRelay.TurnedAway);
        Assert.NotEqual(0, site.HostRelay.TurnedAway);
        var reports = await site.ReportsBelowAsync("soak/");
        for (var upload = 0; upload < uploads; upload++)
        {
            await AssertOneVerifiedResultAsync(upload, reports);
        }

        var faults = string.Join(", ", plan.CountBy(strike => strike.Fault));
        TestContext.Current.SendDiagnosticMessage(
            $"Seed {seed}: {uploads} uploads, {_replacements} hosts replaced, {faults}"
        );
    }

    private static string PathOf(int upload) => $"soak/{upload % 50}/{upload}.json";

    private static Scheme SchemeOf(int upload) => Samples.Lengthened(upload);

    private static int NumberFromEnvironment(string name, int usual)
    {
        var given = Environment.GetEnvironmentVariable(name);
        return string.IsNullOrEmpty(given) ? usual : int.Parse(given, CultureInfo.InvariantCulture);
    }

    private async Task StrikeAsync(SoakStrike strike)
    {
        if (strike.Fault != SoakFault.RepeatAnEvent)
        {
            TestContext.Current.SendDiagnosticMessage($"{strike.Fault} after upload {strike.AfterUpload}");
        }

        await (
            strike.Fault switch
            {
                SoakFault.RepeatAnEvent => _site.DeliverAsync(_events[strike.EarlierUpload]),
                SoakFault.KillTheWorker => KeepRunningUntilAsync(TryKillWorkerAsync, "a worker to kill"),
                SoakFault.KillTheInstance => _site.Instance.DisposeAsync().AsTask(),
                SoakFault.CutOffTheContainers => CutOffAsync(strike.Length, _site.SchemesRelay),
                _ => CutOffAsync(strike.Length, _site.SchemesRelay, _site.HostRelay),
            }
        );
    }

    private async Task<bool> TryKillWorkerAsync()
    {
        try
        {
            await _site.KillWorkerAsync();
            return true;
        }
        catch (Exception fault) when (fault is HttpRequestException or ArgumentException)
        {
            // The host or the worker is still dying of the fault before.
            return false;
        }
    }

    private static async Task CutOffAsync(TimeSpan length, params StorageRelay[] relays)
    {
        Array.ForEach(relays, relay => relay.Cut());
        await Task.Delay(length, Wait.Token);
        Array.ForEach(relays, relay => relay.Restore());
    }

    private Task UntilUnfinishedAreAtMostAsync(int most) =>
        KeepRunningUntilAsync(
            async () =>
            {
                if (_unfinished.Count > most)
                {
                    await ForgetFinishedAsync();
                }

                return _unfinished.Count <= most;
            },
            $"the runs of uploads {string.Join(", ", _unfinished.Order())}"
        );

    private async Task ForgetFinishedAsync()
    {
        foreach (var upload in _unfinished.ToList())
        {
            if (await _site.StatusAsync(PathOf(upload)) is { IsFinished: true } status)
            {
                Samples.AssertDesigned(SchemeOf(upload), status);
                _unfinished.Remove(upload);
            }
        }
    }

    private async Task<bool> IsIdleAsync()
    {
        var queue = await _site.Storage.Events.GetPropertiesAsync(Wait.Token);
        var states = await _site.OrchestrationStatesAsync("soak/");
        return queue.Value.ApproximateMessagesCount == 0 && states.All(state => state == "Completed");
    }

    /// <summary>Replaces a dead instance under a new name, as Azure does.</summary>
    private Task KeepRunningUntilAsync(Func<Task<bool>> condition, string what) =>
        Wait.UntilAsync(
            async () =>
            {
                if (_site.Instance.Process.Exited.IsCompleted)
                {
                    await _site.StartInstanceAsync($"replacement-{++_replacements}");
                }

                return await condition();
            },
            what,
            Patience,
            pause: TimeSpan.FromSeconds(3)
        );

    private async Task AssertOneVerifiedResultAsync(int upload, List<string> reports)
    {
        var (path, scheme) = (PathOf(upload), SchemeOf(upload));
        var status = await _site.FinishedAsync(path);
        Samples.AssertDesigned(scheme, status);
        var outsideTheRun = reports
            .Where(name => name.StartsWith($"{path}/", StringComparison.Ordinal))
            .Where(name => !name.StartsWith($"{path}/{status.Run}/", StringComparison.Ordinal));
        Assert.Equal([ReportLayout.StatusOf(path)], outsideTheRun);

        Samples.AssertVerified(scheme, await _site.ReadAsync<DesignResult>(status, "result.json"), status.Cost.TotalRs);
    }
}
