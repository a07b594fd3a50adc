using System.Text.Json.Nodes;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Json;

namespace WaterOpt.Infrastructure.Formats.Studies;

/// <param name="Norms">Null if any diagnostic is an error.</param>
public sealed record NormsReading(Norms? Norms, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>Reads an agency's norms, and checks all that can be checked without a scheme.</summary>
public static class NormsReader
{
    private const int MaxBytes = 8 * InputLimits.Megabyte;

    /// <param name="stream">Seekable. It is read from its start, and left open.</param>
    public static NormsReading Read(Stream stream)
    {
        if (stream.Length > MaxBytes)
        {
            var advice = "Keep the agency's rules in it, and each network in its scheme.";
            return new(
                null,
                [
                    InputDiagnostics.TooLarge.At(
                        "",
                        $"Norms may be at most {MaxBytes / InputLimits.Megabyte} MB. {advice}"
                    ),
                ]
            );
        }

        var (norms, diagnostics) = ReadContext.Run(stream, context =>
            Read(TextDecoding.ReadUtf8(stream, context), context)
        );
        if (norms is null || diagnostics.HasErrors())
        {
            return new(null, diagnostics);
        }

        diagnostics = [.. norms.Validate(place => NormsPlaces.Locate(norms, place)), .. diagnostics];
        return new(diagnostics.HasErrors() ? null : norms, diagnostics);
    }

    private static Norms Read(ArraySegment<byte> utf8, ReadContext context)
    {
        var places = TolerantJson.Read<JsonObject>(utf8, context).Places;
        var set = new PatchReader(utf8, places, context).ReadWhole();
        if (set.Remove("formatVersion", out var version) && version is not null)
        {
            JsonBinder.RequireVersion((int)version, places.Find("formatVersion"));
        }

        set.Remove("name", out var name);
        return new()
        {
            Name = (string?)name,
            Set = set,
            Locate = path => places.Find(path).ToString(),
        };
    }
}
