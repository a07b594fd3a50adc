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
internal sealed record RatesDraft(RatesFile File, Func<SchemePlace, FilePlace?> Find);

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

        // Validation needs the places of the draft that the rates were made from.
        RatesDraft? draft = null;
        var (rates, diagnostics) = ReadContext.Run(stream, context =>
        {
            draft = ReadDraft(stream, context);
            return WithSizes(draft, context);
        });
        if (rates is null || diagnostics.HasErrors())
        {
            return new(null, [.. diagnostics.Select(InTermsOfRates)]);
        }

        diagnostics = [.. rates.Validate(place => draft!.Find(place)?.ToString()), .. diagnostics];
        return new(diagnostics.HasErrors() ? null : rates, diagnostics);
    }

    private static ScheduleOfRates WithSizes(RatesDraft draft, ReadContext context)
    {
        // A cell that could not be read would only be reported again, as a pipe with no size.
        if (draft.File.Catalogue is not { } pipes || context.ErrorCount > 0)
        {
            return draft.File.With(sizes: null);
        }

        return draft.File.With(
            ListedPipes.Sizes(pipes, index => draft.Find(new(SchemePart.PipeSize, index)) ?? default, context)
        );
    }

    private static RatesDraft ReadDraft(Stream stream, ReadContext context)
    {
        var sheets = new RatesSheets(new(context), context);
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
                var (rates, places) = TolerantJson.Read<RatesFile>(utf8, context);
                context.CheckUnits(Cell.Of(rates.Name, places.Find("name")), mayStandAlone: false, hasClasses: true);
                return new(rates, place => places.Find(JsonPathOf(place)));
            default:
                return sheets.Read([
                    new Sheet(
                        "",
                        IsHidden: false,
                        CsvRows.Read(utf8, text => RateFields.All.Any(field => field.Read(text) is not null))
                    ),
                ]);
        }
    }

    private static string JsonPathOf(SchemePlace place) =>
        place switch
        {
            { Part: SchemePart.TankCostRow } => Moved(place, "tanks.costs", "tankCosts"),
            { Part: SchemePart.TankModel } => Moved(place, "tanks.models", "tankModels"),
            { Part: SchemePart.EstimateItem } => Moved(place, "estimate.items", "estimateItems"),
            { Part: SchemePart.Tanks, Field: nameof(TankSettings.Models) } => "tankModels",
            { Part: SchemePart.Pumps, Field: nameof(PumpSettings.StationCostRs) } => "pumpStationCostRs",
            { Part: SchemePart.Tanks, Field: nameof(TankSettings.Costs) } => "tankCosts",
            { Part: SchemePart.Tanks } => "tankHeightCostRsPerM",
            { Part: SchemePart.Pumps, Field: nameof(PumpSettings.CapitalCostRsPerKw) } => "pumpCapitalCostRsPerKw",
            { Part: SchemePart.Pumps, Field: { } field } => JsonNamingPolicy.CamelCase.ConvertName(field),
            _ => JsonSchemeReader.PathOf(place),
        };

    private static string Moved(SchemePlace place, string inScheme, string inRates) =>
        inRates + JsonSchemeReader.PathOf(place)[inScheme.Length..];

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
