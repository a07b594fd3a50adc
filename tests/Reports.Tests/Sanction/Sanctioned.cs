using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests.Sanction;

internal static class Sanctioned
{
    /// <summary>The hill villages, with a census of each and every kind of item in the estimate.</summary>
    public static Scheme Example(double excavationRsPerM = 200)
    {
        var example = Runs.Example("hill-villages");
        EstimateItem[] items =
        [
            Item("Excavation", EstimateBasis.Metre, excavationRsPerM),
            Item("Specials", EstimateBasis.Percent, 5) with
            {
                Of = EstimateSubject.Pipes,
            },
            Item("Chambers", EstimateBasis.Percent, 5) with
            {
                Of = EstimateSubject.PressureBreaks,
            },
            Item("Air valves", EstimateBasis.Piece, 9000) with
            {
                Of = EstimateSubject.AirValves,
            },
            Item("Connections", EstimateBasis.Household, 2500),
            Item("Contingencies", EstimateBasis.Percent, 3) with
            {
                Of = EstimateSubject.Works,
            },
            Item("=1+1 <b>GST</b>", EstimateBasis.Percent, 18),
            Item("Insurance", EstimateBasis.Percent, 0.1) with
            {
                Yearly = true,
            },
            Item("Bleach", EstimateBasis.Kilolitre, 0.4),
        ];
        return example with
        {
            Nodes = [.. example.Nodes.Select(Counted)],
            Forecast = new() { DesignYear = 2056 },
            Estimate = new() { Items = items },
        };
    }

    /// <summary>The buildable example, under its norms and rates.</summary>
    public static Scheme RidgeVillages()
    {
        var rates = RatesReader.Read(Open("rates.csv")).Rates;
        var companions = new SchemeCompanions { Norms = NormsReader.Read(Open("norms.json")).Norms, Rates = rates };
        return rates
            .Apply(SchemeReader.Read(Open("ridge-villages.json"), companions, CancellationToken.None).Scheme)
            .Scheme;

        static MemoryStream Open(string name) =>
            new(File.ReadAllBytes(Repository.PathOf("examples", "buildable", name)));
    }

    private static Node Counted(Node node)
    {
        if (node.Population is not (> 0 and { } people))
        {
            return node;
        }

        (int Year, double Share)[] counts = [(1991, 0.45), (2001, 0.5), (2011, 0.57)];
        var census = counts.Select(count => new CensusCount
        {
            Year = count.Year,
            Population = Math.Round(count.Share * people),
        });
        return node with { Population = null, Census = [.. census] };
    }

    private static EstimateItem Item(string name, EstimateBasis per, double rate) =>
        new()
        {
            Name = name,
            Per = per,
            Rate = rate,
        };
}
