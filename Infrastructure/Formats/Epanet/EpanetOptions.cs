using System.Globalization;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Epanet;

internal enum HeadlossFormula
{
    HazenWilliams,
    DarcyWeisbach,
    Manning,
}

/// <summary>The [OPTIONS] that give the file's numbers their meaning, with EPANET's defaults.</summary>
internal sealed class EpanetOptions
{
    private const double FootM = 0.3048;
    private const double InchMm = 25.4;
    private const double CubicFootL = 1000 * FootM * FootM * FootM;
    private const double UsGallonL = 3.785411784;
    private const double ImperialGallonL = 4.54609;
    private const double DayS = 86_400;
    private const double WaterViscosityM2PerS = 1.1e-5 * FootM * FootM;

    // EPANET takes a smaller number for the viscosity itself, and a greater one for a multiple of water's.
    private const double LeastRelativeViscosity = 1e-3;

    private static readonly (string Name, double Lps, bool IsMetric)[] FlowUnits =
    [
        ("GPM", UsGallonL / 60, false),
        ("CFS", CubicFootL, false),
        ("MGD", 1e6 * UsGallonL / DayS, false),
        ("IMGD", 1e6 * ImperialGallonL / DayS, false),
        ("AFD", 43_560 * CubicFootL / DayS, false),
        ("LPS", 1, true),
        ("LPM", 1.0 / 60, true),
        ("MLD", 1e6 / DayS, true),
        ("CMH", 1000.0 / 3600, true),
        ("CMD", 1000 / DayS, true),
        ("CMS", 1000, true),
        ("SI", 1, true),
    ];
    private static readonly string[] FormulaNames = ["H-W", "D-W", "C-M"];

    private readonly ReadContext context;
    private (string Name, double Lps, bool IsMetric) flowUnit = FlowUnits[0];
    private bool statesUnits;
    private double viscosity = 1;

    public EpanetOptions(EpanetText text, ReadContext context)
    {
        this.context = context;
        foreach (var line in text[EpanetSection.Options])
        {
            Read(line);
        }

        if (!statesUnits)
        {
            context.Report(
                EpanetDiagnostics.UnitsAssumed,
                default,
                "The file names no units, so it was read as EPANET reads it: in US gallons a minute, feet and inches. "
                    + "For litres a second, metres and millimetres, add the line \"Units LPS\" under [OPTIONS]."
            );
        }
    }

    public double LpsPerFlowUnit => flowUnit.Lps;

    public double MetresPerLengthUnit => flowUnit.IsMetric ? 1 : FootM;

    public HeadlossFormula Formula { get; private set; }

    public double DemandMultiplier { get; private set; } = 1;

    public string DefaultPattern { get; private set; } = "1";

    public double ViscosityM2PerS =>
        viscosity * (viscosity > LeastRelativeViscosity ? WaterViscosityM2PerS : Math.Pow(MetresPerLengthUnit, 2));

    /// <summary>Without the binary noise of a conversion, which messages and converted files would show.</summary>
    public static double Tidy(double number) =>
        double.Parse(number.ToString("G10", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public double Metres(double length) => flowUnit.IsMetric ? length : Tidy(length * FootM);

    public double Millimetres(double diameter) => flowUnit.IsMetric ? diameter : Tidy(diameter * InchMm);

    private void Read(EpanetLine line)
    {
        if (line.Has(0, "UNIT"))
        {
            flowUnit = FlowUnits[Choice(line, "The flow unit", [.. FlowUnits.Select(unit => unit.Name)])];
            statesUnits = true;
        }
        else if (line.Has(0, "HEADL"))
        {
            Formula = (HeadlossFormula)Choice(line, "The headloss formula", FormulaNames);
        }
        else if (line.Has(0, "PATT") && line.Count > 1)
        {
            DefaultPattern = line[1];
        }
        else if (line.Has(0, "DEMAND") && !line.Has(1, "MODEL"))
        {
            DemandMultiplier = Positive(line, 2, "The demand multiplier");
        }
        else if (line.Has(0, "VISC"))
        {
            viscosity = Positive(line, 1, "The viscosity");
        }
    }

    private int Choice(EpanetLine line, string what, string[] names)
    {
        var index = Array.FindIndex(names, name => line[1].Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            context.ReportUnreadable(Cell.Of(line[1], line.FilePlace), what, $"one of {string.Join(", ", names)}");
        }

        return Math.Max(index, 0);
    }

    private double Positive(EpanetLine line, int index, string what)
    {
        var number = line.Number(index, what, context);
        if (number <= 0)
        {
            context.ReportUnreadable(Cell.Of(line[index], line.FilePlace), what, "above 0");
        }

        return number > 0 ? number : 1;
    }
}
