using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>
/// Moves values between cells and the properties that their fields name, as the JSON reader does for keys.
/// </summary>
internal static class RecordBinder
{
    public static T Read<T>(JalTantraFile file, Table table, Entry row)
    {
        var record = Activator.CreateInstance<T>()!;
        foreach (var field in table.Fields.Where(field => field.Property is not null))
        {
            if (!TryFill(file, record, field, row) && !field.IsOptional)
            {
                ReportMissing(file, record, field, row);
            }
        }

        return record;
    }

    /// <summary>Gives a record that is still being made the added settings of its part.</summary>
    /// <returns>Whether the file has any.</returns>
    public static bool Fill(JalTantraFile file, object record, SchemePart part)
    {
        var hasAny = false;
        foreach (var field in AddedSettings.All.Where(field => field.Part == part))
        {
            hasAny |= TryFill(file, record, field, file.Values);
        }

        return hasAny;
    }

    public static object? ValueOf(object record, Field field) =>
        record.GetType().GetProperty(field.Property!)!.GetValue(record);

    /// <returns>False for a blank.</returns>
    private static bool TryFill(JalTantraFile file, object record, Field field, Entry entry)
    {
        if (entry[field].IsBlank)
        {
            return false;
        }

        var property = record.GetType().GetProperty(field.Property!)!;
        var errors = file.Context.ErrorCount;
        var value = Coerced(
            file,
            Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType,
            field,
            entry
        );
        if (file.Context.ErrorCount > errors)
        {
            entry.MarkReported(field);
        }

        // What is switched off keeps nothing that could not be read.
        if (value is not null && !(value is double.NaN && file.Context.Excuse is not null))
        {
            property.SetValue(record, value);
        }

        return value is not null || file.Context.ErrorCount > errors;
    }

    private static object? Coerced(JalTantraFile file, Type type, Field field, Entry entry)
    {
        if (type == typeof(string))
        {
            return field.Property == nameof(Source.Id) ? entry.Id(field) : entry.Name(field);
        }

        return type == typeof(double)
            ? entry.Number(field)
            : file.Context.Value(entry[field], type, file.NameOf(field), field.Unit);
    }

    private static void ReportMissing(JalTantraFile file, object record, Field field, Entry row)
    {
        var missing = row.Missing(field);
        var property = record.GetType().GetProperty(field.Property!)!;
        if (property.PropertyType == typeof(double) && file.Context.Excuse is null)
        {
            property.SetValue(record, missing);
        }

        file.Places.IsWhole &= property.PropertyType != typeof(string);
    }
}
