using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Sanction;

/// <summary>One warning of each kind, on its worst case, since the papers list them all.</summary>
public static class SanctionWarnings
{
    private static readonly DiagnosticKind TooSmall = new(
        "tank-too-small-for-shifts",
        Severity.Warning,
        "A tank cannot hold what its shifts need, so it runs dry each day."
    );
    private static readonly DiagnosticKind CannotFill = new(
        "tank-cannot-fill",
        Severity.Warning,
        "At its design flow the water does not reach a tank's top water level."
    );
    private static readonly DiagnosticKind TooLow = new(
        "tank-too-low-for-village",
        Severity.Warning,
        "A tank stands too low to give its own village the minimum pressure."
    );
    private static readonly DiagnosticKind OnePlateFails = new(
        "orifice-not-enough",
        Severity.Warning,
        "One orifice plate cannot hold an inlet to its share: the head is too great, or the hole too small."
    );
    private static readonly DiagnosticKind SurgeTooHigh = new(
        "surge-over-rating",
        Severity.Warning,
        "At the assumed wave speed, a pump's surge is more than a pipe allows."
    );

    private static readonly DiagnosticKind[] Kinds = [TooSmall, CannotFill, TooLow, OnePlateFails, SurgeTooHigh];

    /// <summary>Whether a finding is one that the papers explain.</summary>
    public static bool Include(Diagnostic finding) => Array.Exists(Kinds, kind => kind.Code == finding.Code);

    internal static IEnumerable<Diagnostic> Of(BuiltNetwork network, SanctionPapers papers)
    {
        Diagnostic?[] warnings =
        [
            OfCapacity(papers),
            OfFill(papers),
            OfHeight(network),
            OfPlates(network, papers),
            OfSurge(papers),
        ];
        return warnings.OfType<Diagnostic>();
    }

    private static string Likewise(string noun, IEnumerable<string> worstFirst)
    {
        var others = worstFirst.Distinct().Skip(1).ToList();
        return others.Count == 0 ? "" : $" Likewise at {Wording.Named(noun, others, most: 5)}.";
    }

    private static Diagnostic? OfCapacity(SanctionPapers papers)
    {
        var tanks = papers
            .TankDays.Where(tank => tank.ShortfallL > 0)
            .OrderByDescending(tank => tank.ShortfallL)
            .ToList();
        if (tanks is not [var worst, ..])
        {
            return null;
        }

        var factor = Math.Ceiling(Math.Round(100 * worst.NeededL / worst.DailyL, 6)) / 100;
        return TooSmall.At(
            $"node {worst.Node}",
            $"The tank at node {worst.Node} holds {worst.CapacityL / 1000:0.#} kL, and its shifts need "
                + $"{worst.NeededL / 1000:0.#} kL. Filled at {worst.FillLps:0.##} L/s, it falls "
                + $"{worst.ShortfallL / 1000:0.#} kL short each "
                + $"day.{Likewise("node", tanks.Select(tank => tank.Node))} "
                + $"Raise the capacity factor to {factor}, or bring the shifts of the source and the tanks together."
        );
    }

    private static Diagnostic? OfFill(SanctionPapers papers)
    {
        var inlets = papers
            .FlowControls.Where(inlet => inlet.HeadToBurnM < -Verifier.HeadToleranceM)
            .OrderBy(inlet => inlet.HeadToBurnM)
            .ToList();
        if (inlets is not [var worst, ..])
        {
            return null;
        }

        return CannotFill.At(
            $"node {worst.Node}",
            $"At {worst.FlowLps:0.##} L/s the water stops {-worst.HeadToBurnM:0.##} m below the top water level at "
                + $"node {worst.Node}, so the fill cannot carry its shifts."
                + $"{Likewise("node", inlets.Select(inlet => inlet.Node))} Give the tanks' water depth and inlet "
                + $"pressure, so that the design allows for them."
        );
    }

    private static Diagnostic? OfHeight(BuiltNetwork network)
    {
        var scheme = network.Scheme;
        var tanks = network
            .Tanks.Select(tank => (tank.Node, tank.HeightM, Village: network.Site(tank.Node).Node!))
            .Where(tank => scheme.DemandLps(tank.Village) > 0)
            .Select(tank => (tank.Node, tank.HeightM, NeededM: scheme.MinPressureM(tank.Village)))
            .Where(tank => tank.HeightM < tank.NeededM - Verifier.HeadToleranceM)
            .OrderBy(tank => tank.HeightM - tank.NeededM)
            .ToList();
        if (tanks is not [var worst, ..])
        {
            return null;
        }

        return TooLow.At(
            $"node {worst.Node}",
            $"The tank at node {worst.Node} is {worst.HeightM:0.##} m high, and its own village needs "
                + $"{worst.NeededM:0.##} m from it.{Likewise("node", tanks.Select(tank => tank.Node))} Have tanks "
                + $"serve their own village (tanks.serveOwnVillage), unless people draw their water at the tank."
        );
    }

    private static Diagnostic? OfPlates(BuiltNetwork network, SanctionPapers papers)
    {
        var inlets = papers
            .FlowControls.Where(inlet => inlet.Device == ControlDevice.Valve || inlet.Plates > 1)
            .OrderByDescending(inlet => inlet.HeadToBurnM)
            .ToList();
        if (inlets is not [var worst, ..])
        {
            return null;
        }

        var norms = network.Norms;
        return OnePlateFails.At(
            $"node {worst.Node}",
            $"The inlet at node {worst.Node} must burn {worst.HeadToBurnM:0.#} m through {worst.BoreMm:0.#} mm. One "
                + $"plate can burn {norms.MaxHeadPerPlateM} m, through {norms.MinOrificeMm} mm or more."
                + $"{Likewise("node", inlets.Select(inlet => inlet.Node))} Fit the plates in series or the valve that "
                + $"the schedule of flow controls gives, or these inlets will take others' water."
        );
    }

    private static Diagnostic? OfSurge(SanctionPapers papers)
    {
        var surges = papers
            .Stations.Select(station => station.Surge)
            .Where(surge => surge.IsOverAllowed())
            .OrderByDescending(surge => surge.PeakM() - surge.AllowedM)
            .ToList();
        if (surges is not [var worst, ..])
        {
            return null;
        }

        return SurgeTooHigh.At(
            $"pipe {worst.Link}",
            $"If its pump stops suddenly, pipe {worst.Link} reaches {worst.PeakM():0} m at a wave speed of "
                + $"{worst.WaveSpeedMPerS:0} m/s, and allows {worst.AllowedM:0} m."
                + $"{Likewise("pipe", surges.Select(surge => surge.Link))} Give the pipes' own wave speeds, so "
                + $"that the "
                + $"design allows for surge, or provide surge protection."
        );
    }
}
