using System.Text;
using WaterOpt.Core.Optimisation;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Formats.Rates;
using WaterOpt.Infrastructure.Formats.Studies;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Support;

namespace WaterOpt.Reports.Tests;

/// <summary>Real designs to report on, and the files that come of them.</summary>
internal static class Runs
{
    public const string Run = "20260401T093000Z";

    /// <summary>For the example of the hill villages, which cannot carry twenty times its demand.</summary>
    public static Study SweptStudy =>
        new()
        {
            Iterations =
            [
                new()
                {
                    Name = "long days",
                    Set = new() { ["supplyHours"] = 22 },
                },
            ],
            Sweep = new Dictionary<string, IReadOnlyList<double>>
            {
                ["demandFactor"] = [1, 1.5, 20],
                ["tariff"] = [Example().Pumps.TariffRsPerKwh, 12],
            },
        };

    public static Scheme Read(string path)
    {
        using var file = File.OpenRead(path);
        return SchemeReader.Read(file, new SchemeCompanions(), CancellationToken.None).Scheme;
    }

    public static Scheme Example(string name = "hill-villages") => Read(Repository.PathOf("examples", name + ".json"));

    /// <summary>Seeded schemes with every buildable rule, those of them that have a design.</summary>
    public static RunReport[] Buildable =>
        field ??= [
            .. Enumerable
                .Range(0, 250)
                .Select(seed => Of(BuildableSchemes.FromSeed(seed).WithPositions(share: seed % 3 / 2.0, seed)))
                .Where(report => report.Result.Cost is not null),
        ];

    /// <summary>The example of a map of roads, under its norms and rates and on its terrain.</summary>
    public static Scheme RoadMap()
    {
        var rates = RatesReader.Read(Open("rates.json")).Rates;
        var companions = new SchemeCompanions
        {
            Norms = NormsReader.Read(Open("norms.json")).Norms,
            Rates = rates,
            OpenTerrain = () => Open("terrain.tif"),
        };
        return rates.Apply(SchemeReader.Read(Open("roads.kml"), companions, CancellationToken.None).Scheme).Scheme;

        static MemoryStream Open(string name) =>
            new(File.ReadAllBytes(Repository.PathOf("examples", "road-map", name)));
    }

    public static Scheme Reference(string name) => Read(ReferenceNetworks.PathOf(name));

    public static RunReport Of(Scheme scheme) => new("nashik/scheme.json", Run, scheme, Design(scheme, "tree"), null);

    public static RunReport Of(Scheme scheme, Study study)
    {
        var rows = Variants
            .Of(study, "tree")
            .Select(variant =>
            {
                var changed = variant.ApplyAnyTopology(scheme);
                var result = changed.Scheme is null
                    ? new DesignResult { Status = ResultStatus.Invalid, Diagnostics = changed.Diagnostics }
                    : Design(changed.Scheme, variant.Solver);
                return ComparisonRow.Of(variant, changed.Changes, result) with
                {
                    SameDuty = Duty.IsSame(scheme, changed.Scheme),
                };
            });
        return Of(scheme) with { Comparison = Comparison.Of([.. rows]) };
    }

    public static Task<byte[]> BytesAsync(this RunReport report, string name) =>
        ReportFiles.For(report).Single(file => file.Name == name).BytesAsync();

    public static async Task<string> TextAsync(this RunReport report, string name) =>
        Encoding.UTF8.GetString(await report.BytesAsync(name));

    public static async Task<byte[]> BytesAsync(this ReportFile file)
    {
        var pipe = new System.IO.Pipelines.Pipe(new(pauseWriterThreshold: 0));
        var bytes = new MemoryStream();

        // Like a blob's stream, a pipe's can neither seek nor be read; and if the writer had closed it, this flush
        // would throw.
        await using (var stream = new BufferedStream(pipe.Writer.AsStream()))
        {
            await file.WriteAsync(stream, CancellationToken.None);
            await stream.FlushAsync();
        }

        await pipe.Reader.CopyToAsync(bytes);
        return bytes.ToArray();
    }

    private static DesignResult Design(Scheme scheme, string solver) =>
        Designer.Design(scheme, null, solver, new(), CancellationToken.None);
}
