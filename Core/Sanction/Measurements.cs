using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Sanction;

/// <summary>Takes off the quantity of an estimate's item from the design.</summary>
internal sealed class Measurements(
    Scheme scheme,
    VerifiedDesign design,
    IReadOnlyList<FittingCount> fittings,
    IReadOnlyList<FlowControl> controls
)
{
    private const double DaysPerYear = 365;

    public double YearlyKl { get; } =
        design.Nodes.Sum(node => node.DemandLps) * PerCapita.SecondsPerDay * DaysPerYear / 1000;

    /// <summary>The new pipe of each size, in the catalogue's order.</summary>
    public IReadOnlyList<(SizeKey Size, double LengthM, double CostRs)> NewPipe { get; } = Lots(scheme, design);

    public (double Quantity, string Unit) Of(EstimateItem item) =>
        item.Per switch
        {
            EstimateBasis.Metre => (item.Quantity ?? Metres(item), "m"),
            EstimateBasis.Piece => (item.Quantity ?? Pieces(item), "no."),
            EstimateBasis.Household => (item.Quantity ?? Households(), "household"),
            EstimateBasis.Kilolitre => (item.Quantity ?? YearlyKl, "kL"),
            _ => (item.Quantity ?? 1, "lump sum"),
        };

    private static List<(SizeKey, double, double)> Lots(Scheme scheme, VerifiedDesign design)
    {
        Dictionary<SizeKey, (double LengthM, double CostRs)> laid = [];
        foreach (var pipe in design.Links.SelectMany(link => link.Segments))
        {
            if (pipe.Kind != SegmentKind.Existing)
            {
                var (lengthM, costRs) = laid.GetValueOrDefault(pipe.Key());
                laid[pipe.Key()] = (lengthM + pipe.LengthM, costRs + pipe.CostRs);
            }
        }

        var sizes = scheme.Catalogue.Select(size => size.Key(scheme.DefaultRoughness)).ToList();
        var inOrder = laid.Where(lot => lot.Value.LengthM > 0).OrderBy(lot => sizes.IndexOf(lot.Key));
        return [.. inOrder.Select(lot => (lot.Key, lot.Value.LengthM, lot.Value.CostRs))];
    }

    private static bool Covers(EstimateItem item, double diameterMm) =>
        diameterMm >= (item.MinDiameterMm ?? 0) && diameterMm <= (item.MaxDiameterMm ?? double.PositiveInfinity);

    private double Metres(EstimateItem item) =>
        NewPipe.Where(lot => Covers(item, lot.Size.DiameterMm)).Sum(lot => lot.LengthM);

    private int Pieces(EstimateItem item) =>
        item.Of switch
        {
            EstimateSubject.AirValves => Valves(FittingKind.AirValve, item),
            EstimateSubject.ScourValves => Valves(FittingKind.ScourValve, item),
            EstimateSubject.IsolatingValves => Valves(FittingKind.IsolatingValve, item),
            EstimateSubject.FlowControls => controls.Count(control => control.Device != ControlDevice.None),
            EstimateSubject.Tanks => design.Tanks.Count,
            EstimateSubject.Pumps => design.Links.Count(link => link.Pump is not null),
            EstimateSubject.Sumps => design.Links.Count(link => link.Pump?.SumpLevelM is not null),
            EstimateSubject.PressureBreaks => design.Links.Sum(link => link.Breaks.Count),
            EstimateSubject.Villages => design.Nodes.Count(node => node.DemandLps > 0),
            _ => throw new ArgumentException("The item has nothing to count. Validate it first.", nameof(item)),
        };

    private int Valves(FittingKind kind, EstimateItem item) =>
        fittings.Where(valves => valves.Kind == kind && Covers(item, valves.SizeMm)).Sum(valves => valves.Count);

    /// <summary>A village that gives no population has the people whom its demand would supply.</summary>
    private double Households()
    {
        var personLps = scheme.PerCapita.DemandLps(1);
        var people = scheme.Nodes.Sum(node => scheme.PopulationOf(node) ?? (node.DemandLps ?? 0) / personLps);
        var households = people / (scheme.Estimate ?? EstimateSettings.Usual).PeoplePerHousehold;
        return Math.Ceiling(Math.Round(households, 6));
    }
}
