using System.Text;
using System.Text.Json;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Json;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>
/// Tells GeoJSON from a scheme's JSON. It stands apart from the reader, so that no map library is loaded to ask.
/// </summary>
internal static class GeoJsonSigns
{
    public static bool AreIn(ReadOnlySpan<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8, TolerantJson.ReaderOptions);
        try
        {
            reader.Read();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                switch (Names.Key(Encoding.UTF8.GetString(reader.ValueSpan)))
                {
                    case "features":
                        return true;
                    case "limits" or "nodes" or "links":
                        return false;
                }

                reader.Skip();
            }
        }
        catch (JsonException)
        {
            // The scheme's reader says where JSON is broken.
        }

        return false;
    }
}
