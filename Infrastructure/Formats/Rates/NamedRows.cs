using System.Text.RegularExpressions;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>
/// Rows whose name and unit show them to be no pipe: a tank, a pressure break or an item of the estimate.
/// </summary>
internal sealed partial class NamedRows(RatesColumns columns, RatesCollector found, ReadContext context)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly (string Word, EstimateSubject Subject)[] Pieces =
    [
        ("airvalve", EstimateSubject.AirValves),
        ("airreleasevalve", EstimateSubject.AirValves),
        ("scourvalve", EstimateSubject.ScourValves),
        ("washout", EstimateSubject.ScourValves),
        ("isolatingvalve", EstimateSubject.IsolatingValves),
        ("sluicevalve", EstimateSubject.IsolatingValves),
        ("flowcontrol", EstimateSubject.FlowControls),
        ("orifice", EstimateSubject.FlowControls),
    ];

    public static bool IsPerMetre(string unit) =>
        EstimateBases.Of(unit) == EstimateBasis.Metre || Unit.RupeesPerMetre.IsWritten(unit);

    public static string? NameOf(Row row, RatesColumns columns) =>
        RateFields
            .Names.Select(field => columns.CellOf(row, field))
            .Where(cell =>
                cell.Kind == CellKind.Text
                && (cell.Text.Count(char.IsLetter) > 1 || cell == columns.CellOf(row, RateFields.Name))
            )
            .Select(cell => cell.Text)
            .FirstOrDefault();

    /// <returns>False if it is a pipe.</returns>
    public bool TryRead(Row row, bool hasSize, PipeWords section)
    {
        var name = NameOf(row, columns);
        var (per, measure) = (columns.CellOf(row, RateFields.Per), columns.CellOf(row, RateFields.Measure));
        var unit = per.IsBlank ? measure : per;
        if (name is null || IsPipe(name, hasSize, unit, section))
        {
            return false;
        }

        var cost = columns.CellOf(row, columns.Cost);
        var basis = EstimateBases.Of(unit.Text);
        var isOneEach = unit.IsBlank || basis is EstimateBasis.Piece or EstimateBasis.LumpSum;
        if (columns.Has(RateFields.Outlet) && !columns.Has(RateFields.Per) && !columns.Has(RateFields.Measure))
        {
            found.AddBreak(
                name,
                cost,
                columns.CellOf(row, RateFields.Outlet),
                needsOutlet: ReducingValve().IsMatch(name)
            );
        }
        else if (isOneEach && columns.CellOf(row, RateFields.Of).IsBlank && TryReadStructure(row, name, cost))
        {
            return true;
        }
        else if (basis is { } known && (!per.IsBlank || IsForEstimate(row, name, known)))
        {
            ReadItem(row, name, known);
        }
        else
        {
            ReportUnknown(row, name, per, unit);
        }

        return true;
    }

    private static bool IsPipe(string name, bool hasSize, Cell unit, PipeWords section)
    {
        if (!unit.IsBlank && (Labour().IsMatch(name) || Fitting().IsMatch(name)))
        {
            return false;
        }

        var words = PipeWords.Of(name).Under(section);
        return hasSize || words is { SizeMm: not null, Material: not null } or { SizeMm: not null, Class: not null };
    }

    private static EstimateSubject? PieceIn(string name)
    {
        var key = Names.Key(name);
        var index = Array.FindIndex(Pieces, piece => key.Contains(piece.Word, StringComparison.Ordinal));
        return index < 0 ? null : Pieces[index].Subject;
    }

    private bool TryReadStructure(Row row, string name, Cell cost)
    {
        var outlet = columns.CellOf(row, RateFields.Outlet);
        var metres = RatesColumns.HeightIn(name) is { } figure
            ? new(CellKind.Number, row.FilePlace, figure)
            : Cell.Blank(row.FilePlace);
        if (ReducingValve().IsMatch(name))
        {
            found.AddBreak(name, cost, outlet.IsBlank ? metres : outlet, needsOutlet: true);
        }
        else if (BreakTank().IsMatch(name) || !outlet.IsBlank)
        {
            found.AddBreak(name, cost, outlet, needsOutlet: false);
        }
        else if (Tank().IsMatch(name) && Litres().Match(name) is { Success: true } litres)
        {
            found.AddModel(Cell.Of(litres.Value, row.FilePlace), metres, cost);
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>
    /// A whole schedule prices much that no scheme needs, so under "Unit" only what can be counted is taken.
    /// </summary>
    private bool IsForEstimate(Row row, string name, EstimateBasis basis)
    {
        var isCounted =
            !columns.CellOf(row, RateFields.Quantity).IsBlank || !columns.CellOf(row, RateFields.Of).IsBlank;
        return basis switch
        {
            EstimateBasis.Metre => isCounted || Labour().IsMatch(name),
            EstimateBasis.Piece => isCounted || PieceIn(name) is not null,
            EstimateBasis.Kilolitre => isCounted,
            _ => true,
        };
    }

    private void ReadItem(Row row, string name, EstimateBasis basis)
    {
        var index = found.ItemCount;
        var subject = (EstimateSubject?)context.Choice(CellOf(RateFields.Of), "\"Of\"", typeof(EstimateSubject));
        var quantity = Number(RateFields.Quantity);
        var sizeMm = RateFields
            .Sizes.Select(field => context.Number(CellOf(field), "The size", Unit.Millimetres))
            .FirstOrDefault(size => size is not null);
        if (basis == EstimateBasis.Metre && sizeMm is not null)
        {
            context.Report(
                InputDiagnostics.Unreadable,
                row.FilePlace,
                $"{Names.Quote(name)} is priced for one size of pipe. Add it to that pipe's price, "
                    + $"or give it a range of bores under \"Minimum diameter\" and \"Maximum diameter\"."
            );
        }

        var rate = basis == EstimateBasis.Percent ? RateFields.ItemPercent : RateFields.ItemRate;
        found.AddItem(
            new()
            {
                Name = sizeMm is null ? name : $"{name}, {CellOf(RateFields.Size).Text}".TrimEnd(',', ' '),
                Per = basis,
                Rate = found.Needed(rate, CellOf(columns.Cost), index),
                Of = subject ?? (basis == EstimateBasis.Piece && quantity is null ? PieceIn(name) : null),
                Quantity = quantity,
                MinDiameterMm = Number(RateFields.MinDiameter) ?? sizeMm,
                MaxDiameterMm = Number(RateFields.MaxDiameter) ?? sizeMm,
                Yearly = context.Boolean(CellOf(RateFields.Yearly), "\"Yearly\""),
            },
            row.FilePlace
        );

        Cell CellOf(RateField field) => columns.CellOf(row, field);

        double? Number(RateField field) => found.Number(field, CellOf(field), index);
    }

    private void ReportUnknown(Row row, string name, Cell per, Cell unit)
    {
        if (!per.IsBlank)
        {
            context.ReportUnreadable(per, "\"Per\"", EstimateBases.Choices);
        }
        else if (unit.IsBlank || RateFields.Prices.Any(field => field.Resembles(name)))
        {
            var hint = Names.Suggest(name.Split('(')[0], RateFields.Prices.Select(field => field.Label));
            context.Report(
                InputDiagnostics.UnknownName,
                row.FilePlace,
                $"{Names.Quote(name)} is no pipe with a size, tank, pressure break or known price. "
                    + $"{hint} Correct it, or remove the row."
            );
        }
        else
        {
            context.Report(
                InputDiagnostics.Ignored,
                row.FilePlace,
                $"{Names.Quote(name)} is nothing that a design counts, and was not used. "
                    + $"To have it in the estimate, list it under the headings Item, Per, Rate and Quantity."
            );
        }
    }

    [GeneratedRegex(
        @"^\W*(?:excavat|trench|earth ?work|refill|backfill|bedding|hydraulic test|testing|road re)",
        AnyCase
    )]
    private static partial Regex Labour();

    [GeneratedRegex(@"^(?!.*\bpipes?\b).*\b(?:valves?|PRV|BPT|tank|connections?|meters?|orifice)\b", AnyCase)]
    private static partial Regex Fitting();

    [GeneratedRegex(@"reducing valve|\bPRV\b", AnyCase)]
    private static partial Regex ReducingValve();

    [GeneratedRegex(@"break.?pressure|pressure.?break|\bBPT\b", AnyCase)]
    private static partial Regex BreakTank();

    [GeneratedRegex(@"\b(?:tank|reservoir|ESR|GSR|OHT|OHSR)\b", AnyCase)]
    private static partial Regex Tank();

    [GeneratedRegex(@"[0-9][0-9,.]* *(?:lakh +|k|kilo)?(?:l|lit|ltrs?|lit(?:re|er)s?|m3|m³|cum)\b", AnyCase)]
    private static partial Regex Litres();
}
