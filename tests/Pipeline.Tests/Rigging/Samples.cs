using System.Text.Json.Nodes;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Rigging;

internal static class Samples
{
    /// <summary>One kilometre of the one size on offer, so its cost can be told at sight.</summary>
    public static string Line(int rupeesPerMetre = 100, int sourceHeadM = 150) =>
        $$"""
        {
          "limits": { "minPressureM": 7 },
          "source": { "id": "s", "elevationM": 90, "headM": {{sourceHeadM}} },
          "nodes": [{ "id": "v", "elevationM": 100, "demandLps": 1 }],
          "links": [{ "id": "p", "from": "s", "to": "v", "lengthM": 1000 }],
          "catalogue": [{ "diameterMm": 90, "costRsPerM": {{rupeesPerMetre}} }]
        }
        """;

    public static string Rates(int rupeesPerMetre) => $$"""{ "catalogue": [{ "diameterMm": 90, "costRsPerM": {{rupeesPerMetre}} }] }""";

    public static string StudyOf(string network) => new JsonObject { ["network"] = network, ["sweep"] = JsonNode.Parse("""{ "sourceHead": [140, 105] }""") }.ToJsonString();

    public static string Example(string name) => File.ReadAllText(Repository.PathOf("examples", name));
}
