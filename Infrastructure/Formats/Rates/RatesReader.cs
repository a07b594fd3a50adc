using System.Text.Json;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Json;
using WaterOpt.Infrastructure.Formats.Workbooks;
using ScheduleOfRates = WaterOpt.Core.Studies.Rates;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <param name="Rates">Valid; null if any diagnostic is an error.</param>
public sealed record RatesReading(ScheduleOfRates? Rates, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>What a reader made of a rates file, before validation.</summary>
internal sealed record RatesDraft(ScheduleOfRates Rates, SchemeLocator Locate);

/// <summary>
/// Reads and validates a schedule of rates from JSON, CSV or a workbook, which it tells from the content.
/// </summary>
public static class RatesReader
{
    private const int MaxBytes = 8 * InputLimits.Megabyte;

    private static readonly DiagnosticKind NotRates = new(
        "not-rates",
        Severity.Error,
        "A rates file is not JSON, CSV or an Excel workbook."
    );

    /// <param name="stream">Seekable. It is read from its start, and left open.</param>
    public static RatesReading Read(Stream stream)
    {
        if (stream.Length > MaxBytes)
        {
            return new(
                null,
                [
                    InputDiagnostics.TooLarge.At(
                        "",
                        $"A rates file may be at most {MaxBytes / InputLimits.Megabyte} MB. "
                            + $"Keep only the prices of pipes, tanks, pumps and energy in it."
                    ),
                ]
            );
        }

        var (draft, diagnostics) = ReadContext.Run(stream, context => ReadDraft(stream, context));
        if (draft is null || diagnostics.HasErrors())
        {
            return new(null, [.. diagnostics.Select(InTermsOfRates)]);
        }

        diagnostics = [.. draft.Rates.Validate(draft.Locate), .. diagnostics];
        return new(diagnostics.HasErrors() ? null : draft.Rates, diagnostics);
    }

    private static RatesDraft ReadDraft(Stream stream, ReadContext context)
    {
        var sheets = new RatesSheets(context);
        if (InputWorkbook.Is(stream))
        {
            using var workbook = InputWorkbook.Open(stream, context);
            return sheets.Read(workbook.Sheets());
        }

        FileKinds.RefuseKnownBinaries(stream);
        var utf8 = TextDecoding.ReadUtf8(stream, context);
        FileKinds.RefuseKnownTexts(utf8);
        switch (utf8.AsSpan().TrimStart(" \t\r\n"u8))
        {
            case [(byte)'<', ..]:
                throw RefusalException.NotAScheme("an XML file");
            case [(byte)'{' or (byte)'[' or (byte)'/' or (byte)'`', ..]:
                var (rates, places) = TolerantJson.Read<ScheduleOfRates>(utf8, context);
                return new(rates, place => places.Find(JsonPathOf(place)).ToString());
            default:
                return sheets.Read([
                    new Sheet(
                        "",
                        IsHidden: false,
                        CsvRows.Read(utf8, text => RateField.All.Any(field => field.Read(text) is not null))
                    ),
                ]);
        }
    }

    private static string JsonPathOf(SchemePlace place) =>
        place switch
        {
            { Part: SchemePart.TankCostRow } => JsonSchemeReader
                .PathOf(place)
                .Replace("tanks.costs", "tankCosts", StringComparison.Ordinal),
            { Part: SchemePart.Tanks, Field: nameof(TankSettings.Costs) } => "tankCosts",
            { Part: SchemePart.Tanks } => "tankHeightCostRsPerM",
            { Part: SchemePart.Pumps, Field: nameof(PumpSettings.CapitalCostRsPerKw) } => "pumpCapitalCostRsPerKw",
            { Part: SchemePart.Pumps, Field: { } field } => JsonNamingPolicy.CamelCase.ConvertName(field),
            _ => JsonSchemeReader.PathOf(place),
        };

    // The checks that say what a foreign file is are shared with schemes, and so is their advice.
    private static Diagnostic InTermsOfRates(Diagnostic diagnostic) =>
        diagnostic.Code != InputDiagnostics.NotAScheme.Code
            ? diagnostic
            : NotRates.At(
                diagnostic.Location,
                $"{diagnostic.Message.Split(", not a scheme")[0]}, not a schedule of rates that can be read. "
                    + $"Save the rates as an Excel workbook (.xlsx), CSV or JSON."
            );
}
