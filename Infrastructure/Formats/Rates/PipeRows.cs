using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>
/// The pipes of one sheet. A schedule prints a material or class once, above its rows or on the first of them.
/// </summary>
internal sealed class PipeRows(RatesCollector found, ReadContext context)
{
    private static readonly string[] Dittos = ["", "do", "ditto", "same", "sameasabove"];
    private static readonly string[] NotOffered = ["", "na", "nil"];

    private ListedPipe? above;

    public PipeWords Section { get; private set; } = PipeWords.None;

    /// <summary>Whether a cell among several prices holds one, and not a dash for a class that is not made.</summary>
    public static bool IsOffered(Cell price) =>
        price.Kind == CellKind.Unusable || !NotOffered.Contains(Names.Key(price.Text));

    /// <returns>Whether it names a material or a class.</returns>
    public bool Subheading(Cell title)
    {
        context.CheckUnits(title, hasClasses: true);
        var words = PipeWords.Of(title.Text);
        if (title.Text.Contains("test", StringComparison.OrdinalIgnoreCase) && words.Material is null)
        {
            return false;
        }

        var speaksOfPipes = title.Text.Contains("pipe", StringComparison.OrdinalIgnoreCase);
        var namesKind = words is not { Material: null, Class: null, Sdr: null };
        if (words.Material is not null || speaksOfPipes)
        {
            (Section, above) = (words, null);
        }
        else if (namesKind)
        {
            (Section, above) = (Section with { Class = words.Class, Sdr = words.Sdr }, null);
        }

        return namesKind;
    }

    public void StartTable() => above = null;

    public void Read(Row row, RatesColumns columns)
    {
        CheckUnit(columns.CellOf(row, RateFields.Measure));
        CheckUnit(columns.CellOf(row, RateFields.Per));
        var pipe = WithDittos(Described(row, columns), columns);
        above = pipe;
        if (columns.PriceColumns.Count == 0)
        {
            found.AddPipe(pipe, row.FilePlace, columns.CellOf(row, columns.Cost));
        }

        foreach (var heading in columns.PriceColumns.Where(heading => IsOffered(row[heading.FilePlace.Column])))
        {
            var section = PipeWords.Of(heading.Text).Under(Section);
            var price = row[heading.FilePlace.Column];
            found.AddPipe(pipe with { Section = section }, price.FilePlace, price);
        }

        // One wall or class cannot serve the several classes of a row.
        if (
            columns.PriceColumns.Count > 1
            && (pipe.WallMm ?? pipe.Sdr ?? pipe.DiameterMm) is not null
            && (pipe.OutsideDiameterMm ?? pipe.SizeMm) is not null
        )
        {
            context.Report(
                InputDiagnostics.Unreadable,
                row.FilePlace,
                "This row prices several classes, but gives one wall, SDR or bore for them all. "
                    + "Give each class a row of its own, or leave that out."
            );
        }
    }

    private void CheckUnit(Cell unit)
    {
        if (
            !Dittos.Contains(Names.Key(unit.Text))
            && !NamedRows.IsPerMetre(unit.Text)
            && !Unit.Millimetres.IsWritten(unit.Text)
        )
        {
            context.Report(
                InputDiagnostics.WrongUnit,
                unit.FilePlace,
                $"This pipe's unit is {Names.Quote(unit.Text)}, but its price must be for a metre, "
                    + $"and its size in millimetres. Convert them, and correct the unit."
            );
        }
    }

    private ListedPipe Described(Row row, RatesColumns columns)
    {
        var material = $"{Text(RateFields.Material)} {Text(RateFields.Grade)}".Trim();
        var sdr = columns.CellOf(row, RateFields.Sdr);
        return new()
        {
            Name = NamedRows.NameOf(row, columns),
            Material = material.Length == 0 ? null : material,
            SizeMm = Number(RateFields.Size),
            DiameterMm = Number(RateFields.Bore),
            OutsideDiameterMm = Number(RateFields.Outside),
            WallMm = Number(RateFields.Wall),
            Sdr = sdr.IsWords() ? PipeWords.Of(sdr.Text).Sdr ?? Number(RateFields.Sdr) : Number(RateFields.Sdr),
            Class = Text(RateFields.Class) ?? Text(RateFields.Rating),
            ClassUnit = columns.ClassUnit(Text(RateFields.Class) is null ? RateFields.Rating : RateFields.Class),
            Pressure = Text(RateFields.Class) is null
                ? null
                : Pressure(columns.CellOf(row, RateFields.Rating), columns),
            WaveSpeedMPerS = Number(RateFields.WaveSpeed),
            Roughness = Number(RateFields.Roughness),
            CostRsPerM = double.NaN,
            Section = Section,
        };

        double? Number(RateField field) => found.Number(field, columns.CellOf(row, field), found.PipeCount);

        string? Text(RateField field)
        {
            var cell = columns.CellOf(row, field);
            return Dittos.Contains(Names.Key(cell.Text)) ? null : cell.Text;
        }
    }

    private PipeClass? Pressure(Cell cell, RatesColumns columns)
    {
        if (!IsOffered(cell))
        {
            return null;
        }

        var pressure = PipeClass.OfCell(cell.Text, columns.ClassUnit(RateFields.Rating), material: null);
        if (pressure?.StatedM is null)
        {
            context.ReportUnreadable(cell, "The working pressure", "a figure in PN, kg/cm² or m");
        }

        return pressure;
    }

    /// <summary>A blank material is the one above, and so is a blank class for as long as the sizes rise.</summary>
    private ListedPipe WithDittos(ListedPipe pipe, RatesColumns columns)
    {
        if (above is null || pipe.Material is not null || PipeWords.Of(pipe.Name).Material is not null)
        {
            return pipe;
        }

        var rises =
            (pipe.SizeMm ?? pipe.OutsideDiameterMm ?? pipe.DiameterMm)
            > (above.SizeMm ?? above.OutsideDiameterMm ?? above.DiameterMm);
        var takesClass =
            rises && pipe.Class is null && PipeWords.Of(pipe.Name).Class is null && columns.PriceColumns.Count == 0;
        pipe = pipe with { Material = above.Material };
        return takesClass
            ? pipe with
            {
                Class = above.Class,
                ClassUnit = above.ClassUnit,
                Pressure = above.Pressure,
                Sdr = pipe.Sdr ?? above.Sdr,
            }
            : pipe;
    }
}
