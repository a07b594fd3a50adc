namespace WaterOpt.EndToEnd.Faults;

internal enum SoakFault
{
    RepeatAnEvent,
    KillTheWorker,
    KillTheInstance,
    CutOffTheContainers,
    CutOffAllStorage,
}

/// <param name="EarlierUpload">Whose event is repeated, if that is the fault.</param>
/// <param name="Length">Of an outage, if that is the fault.</param>
internal sealed record SoakStrike(SoakFault Fault, int AfterUpload, int EarlierUpload, TimeSpan Length);

/// <summary>
/// Draws the faults of a soak. The seed fixes their order; where each finds the app is left to chance.
/// </summary>
internal static class SoakPlan
{
    /// <summary>Longer than the storage client's own retries, and shorter than a step's.</summary>
    private const int LongestOutageSeconds = 45;

    private static readonly (SoakFault Fault, int UploadsForEach)[] Rates =
    [
        (SoakFault.RepeatAnEvent, 10),
        (SoakFault.KillTheWorker, 100),
        (SoakFault.KillTheInstance, 400),
        (SoakFault.CutOffTheContainers, 250),
        (SoakFault.CutOffAllStorage, 500),
    ];

    /// <summary>Every kind of fault strikes at least once, however few the uploads.</summary>
    public static List<SoakStrike> Draw(int uploads, int seed)
    {
        var random = new Random(seed);
        List<SoakStrike> strikes = [];
        foreach (var (fault, uploadsForEach) in Rates)
        {
            for (var count = 0; count < Math.Max(1, uploads / uploadsForEach); count++)
            {
                var after = random.Next(uploads);

                // Half the repeats come while the first delivery is still being dealt with.
                var earliest = count % 2 == 0 ? Math.Max(0, after - 5) : 0;
                var length = TimeSpan.FromSeconds(random.Next(1, LongestOutageSeconds + 1));
                strikes.Add(new SoakStrike(fault, after, random.Next(earliest, after + 1), length));
            }
        }

        return strikes;
    }
}
