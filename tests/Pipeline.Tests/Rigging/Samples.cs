using System.Text.Json.Nodes;
using WaterOpt.Support;

namespace WaterOpt.Pipeline.Tests.Rigging;

internal static class Samples
{
    public static string Rates(int rupeesPerMetre) =>
        $$"""{ "catalogue": [{ "diameterMm": 90, "costRsPerM": {{rupeesPerMetre}} }] }""";

    public static string StudyOf(string network) =>
        new JsonObject
        {
            ["network"] = network,
            ["sweep"] = JsonNode.Parse("""{ "sourceHead": [140, 105] }"""),
        }.ToJsonString();

    public static string Example(string name) => File.ReadAllText(Repository.PathOf("examples", name));
}
