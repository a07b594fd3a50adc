namespace WaterOpt.Support;

public static class OnePipe
{
    /// <summary>A scheme of one kilometre of the one size on offer, so its cost can be told at sight.</summary>
    public static string Json(int rupeesPerMetre = 100, int sourceHeadM = 150) =>
        $$"""
            {
              "limits": { "minPressureM": 7 },
              "source": { "id": "s", "elevationM": 90, "headM": {{sourceHeadM}} },
              "nodes": [{ "id": "v", "elevationM": 100, "demandLps": 1 }],
              "links": [{ "id": "p", "from": "s", "to": "v", "lengthM": 1000 }],
              "catalogue": [{ "diameterMm": 90, "costRsPerM": {{rupeesPerMetre}} }]
            }
            """;
}
