using WaterOpt.Core.Designs;
using WaterOpt.Core.Sanction;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Infrastructure.Reports.Sanction;

/// <summary>The sanction papers, joined to the design that they describe.</summary>
internal sealed class SanctionReport(SolvedNetwork design, SanctionPapers papers)
{
    private readonly Dictionary<string, int> places = design
        .Nodes.Where(node => design.Tank(node) is not null || design.Given(node).Census is not null)
        .ToDictionary(design.Id);

    public SolvedNetwork Design => design;

    public SanctionPapers Papers => papers;

    public SanctionSettings Norms { get; } = design.Scheme.Sanction ?? new();

    public EstimateSettings EstimateNorms { get; } = design.Scheme.Estimate ?? new();

    public ForecastSettings ForecastNorms { get; } = design.Scheme.Forecast ?? new();

    /// <summary>Null for a result of version 1.0, which has no papers.</summary>
    public static SanctionReport? Of(SolvedNetwork design) =>
        design.Result.Sanction is { } papers ? new(design, papers.Unabridged(design.Scheme, Verified(design))) : null;

    /// <summary>Of a node with a tank or a census.</summary>
    public int NodeNamed(string id) => places[id];

    public string Mention(string nodeId) => design.Mention(NodeNamed(nodeId));

    /// <summary>"Khardi (7) to node 9".</summary>
    public string Course(WaterMain main)
    {
        var (first, last) = (design.LinkNamed(main.Links[0]), design.LinkNamed(main.Links[^1]));
        var start = design.Mention(design.From(first));
        return $"{(design.LeavesTank(first) ? "the tank at " : "")}{start} to {design.Mention(design.To(last))}";
    }

    /// <summary>Those that a very large scheme's result leaves out are placed again, as they are read.</summary>
    public IEnumerable<Fitting> AllFittings()
    {
        foreach (var fitting in papers.Fittings)
        {
            yield return fitting;
        }

        if (papers.FittedMains < papers.Mains.Count)
        {
            var schedule = new FittingSchedule(design.Scheme, Verified(design));
            foreach (var fitting in papers.Mains.Skip(papers.FittedMains).SelectMany(schedule.On))
            {
                yield return fitting;
            }
        }
    }

    private static VerifiedDesign Verified(SolvedNetwork design) =>
        new(design.Cost, design.Result.Nodes, design.Result.Links, design.Result.Tanks);
}
