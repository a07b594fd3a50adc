using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>Finds the attributes that we know among a feature's, and remembers the names of the rest.</summary>
internal sealed class AttributeReader(AttributeField[] fields, ReadContext context)
{
    private const int MostNamesListed = 12;

    // A layer repeats its names on every feature.
    private readonly Dictionary<string, (AttributeField? Field, bool HasRightUnit)> meanings = [];

    /// <summary>Whatever is given, and not blank.</summary>
    public IEnumerable<(string Name, Cell Value)> Find(Feature feature, AttributeField? field) =>
        feature.Attributes.Where(attribute => IsGiven(attribute.Value) && MeaningOf(attribute.Name).Field == field);

    public string? Text(Feature feature, AttributeField field) =>
        Find(feature, field).Select(attribute => attribute.Value.Text).FirstOrDefault();

    public bool Switch(Feature feature, AttributeField field) =>
        Find(feature, field).Any(given => context.Boolean(given.Value, Names.Quote(given.Name)) == true);

    /// <returns>Null if it is not given; NaN for what was reported.</returns>
    public double? Number(Feature feature, AttributeField field)
    {
        (string Name, double Number)? first = null;
        foreach (var (name, cell) in Find(feature, field))
        {
            if (!MeaningOf(name).HasRightUnit)
            {
                var unit = field.Unit == Unit.None ? "people" : field.Unit.Symbol;
                var message = $"{Names.Quote(name)} must be in {unit}. Convert it, and name it \"{field.Label}\".";
                context.Report(InputDiagnostics.WrongUnit, cell.FilePlace, message);
                return double.NaN;
            }

            if (context.Number(cell, Names.Quote(name), field.Unit) is not { } number)
            {
                continue;
            }

            first ??= (name, number);
            if (Math.Abs(number - first.Value.Number) > 0)
            {
                context.Report(
                    InputDiagnostics.RepeatedName,
                    cell.FilePlace,
                    $"{Names.Quote(first.Value.Name)} and {Names.Quote(name)} both give the {field.Label}, and they "
                        + "differ. Remove or rename the one that the design should not use."
                );
            }
        }

        return first?.Number;
    }

    /// <summary>For a field that is not given: a number under a name much like it was surely meant for it.</summary>
    public void RefuseMisspelling(Feature feature, AttributeField field)
    {
        foreach (var (name, cell) in Find(feature, null))
        {
            if (NumberText.Parse(cell.Text) is { IsNumber: true, WithPoint: not 0 } && Names.IsNear(name, field.Label))
            {
                var unit = field.Unit == Unit.None ? "" : $", in {field.Unit.Symbol}";
                context.Report(
                    InputDiagnostics.UnknownName,
                    cell.FilePlace,
                    $"{Names.Quote(name)} is not known. If it is the {field.Label}, name it \"{field.Label}\"{unit}. "
                        + "If not, remove it."
                );
            }
        }
    }

    /// <param name="owners">"points".</param>
    public void ReportUnused(string owners)
    {
        var names = meanings.Where(name => name.Value.Field is null).Select(name => Names.Quote(name.Key)).ToList();
        if (names.Count > 0)
        {
            var listed = string.Join(", ", names.Take(MostNamesListed)) + (names.Count > MostNamesListed ? ", …" : "");
            var known = string.Join(", ", fields.Select(field => field.Label));
            context.Report(
                SurveyDiagnostics.Reading,
                default,
                $"These attributes of the {owners} were not used: {listed}. The ones that count are: {known}."
            );
        }
    }

    private static bool IsGiven(Cell cell) => !cell.IsBlank && cell.Text is not ("NULL" or "null" or "<Null>");

    private (AttributeField? Field, bool HasRightUnit) MeaningOf(string name)
    {
        if (!meanings.TryGetValue(name, out var meaning))
        {
            var field = Array.Find(fields, field => field.HasRightUnitIn(name) is not null);
            meanings[name] = meaning = (field, field?.HasRightUnitIn(name) == true);
        }

        return meaning;
    }
}
