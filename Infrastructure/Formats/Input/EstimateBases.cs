using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>The units of an estimate's items, as schedules print them.</summary>
internal static class EstimateBases
{
    public const string Choices = "metre, piece, household, lump sum, percent or kilolitre";

    public static EstimateBasis? Of(string unit)
    {
        var key = Names.Key(unit.Replace("%", "percent", StringComparison.Ordinal));
        foreach (var lead in (string[])["rs", "per", "one", "1"])
        {
            var isLead =
                key.StartsWith(lead, StringComparison.Ordinal) && !key.StartsWith("percent", StringComparison.Ordinal);
            key = isLead ? key[lead.Length..] : key;
        }

        return key switch
        {
            "m"
            or "metre"
            or "metres"
            or "meter"
            or "meters"
            or "mtr"
            or "rm"
            or "rmt"
            or "runningmetre"
            or "runningmeter"
            or "मटर" => EstimateBasis.Metre,
            "piece" or "pieces" or "each" or "no" or "nos" or "number" or "set" => EstimateBasis.Piece,
            "household" or "households" or "house" or "hh" or "connection" => EstimateBasis.Household,
            "lumpsum" or "ls" or "job" => EstimateBasis.LumpSum,
            "percent" or "percentage" => EstimateBasis.Percent,
            "kilolitre" or "kilolitres" or "kl" => EstimateBasis.Kilolitre,
            _ => null,
        };
    }
}
