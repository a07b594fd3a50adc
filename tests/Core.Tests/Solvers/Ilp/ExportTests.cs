using System.Runtime.InteropServices;
using Google.OrTools.ModelBuilder;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Export;
using WaterOpt.Core.Tests.Schemes;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Solvers.Ilp;

public class ExportTests
{
    private const string Library = "libhighs.so.1";

    [Theory]
    [InlineData(ModelFormat.Mps)]
    [InlineData(ModelFormat.Lp)]
    public void HiGHS_reads_every_model_back_and_finds_the_least_cost(ModelFormat format)
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf(format == ModelFormat.Mps ? "model.mps" : "model.lp");
        var feasible = 0;

        RandomSchemes.Small.Check(25, scheme =>
        {
            var expectedRs = Support.Designs.Of(scheme).Cost?.TotalRs;
            feasible += expectedRs is null ? 0 : 1;
            foreach (var model in IlpExport.ModelNames)
            {
                File.WriteAllText(path, Export(scheme, model, format));
                Assert.Equal(expectedRs ?? -1, SolveWithHighs(path) ?? -1, 1e-7 * (expectedRs ?? 0));
            }
        });

        Assert.InRange(feasible, 10, 24);
    }

    [Theory]
    [InlineData(ModelFormat.Mps)]
    [InlineData(ModelFormat.Lp)]
    public void An_export_holds_the_buildable_rules_and_names_their_parts(ModelFormat format)
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf(format == ModelFormat.Mps ? "model.mps" : "model.lp");
        var text = Export(Hillside.Scheme, "model4", format);

        File.WriteAllText(path, text);

        Assert.Equal(Support.Designs.Of(Hillside.Scheme).Cost.TotalRs, SolveWithHighs(path).Value, 0.01);
        Assert.Contains("5: its stretch from 1300 m", text);
        Assert.Contains("option 1: 85 mm \"90 PN10\"", text);
        Assert.Contains("break 1: \"Valve\"", text);
    }

    [Fact]
    public void OR_Tools_reads_the_MPS_file_too()
    {
        var (model, solver) = (new Model(), new Solver("scip"));

        Assert.True(model.ImportFromMpsString(Export(SampleScheme.Sound, "model4", ModelFormat.Mps)));

        Assert.Equal(Google.OrTools.ModelBuilder.SolveStatus.OPTIMAL, solver.Solve(model));
        Assert.Equal(Support.Designs.Of(SampleScheme.Sound).Cost.TotalRs, solver.ObjectiveValue, 0.01);
    }

    [Theory]
    [InlineData(ModelFormat.Mps, "* ")]
    [InlineData(ModelFormat.Lp, "\\ ")]
    public void An_id_stays_inside_its_comment(ModelFormat format, string comment)
    {
        var id = "x\nEnd " + new string('ख', 500);
        var scheme = SampleScheme.Sound.Plus(SampleScheme.Node(id, demandLps: 1)).Plus(SampleScheme.Link("a", id));

        var lines = Export(scheme, "edge", format).Split('\n');

        Assert.StartsWith(comment, Assert.Single(lines, line => line.Contains("x\\nEnd")));
        Assert.All(lines, line => Assert.True(line.Length < 255 && line.All(char.IsAscii), line));
    }

    private static string Export(Scheme scheme, string model, ModelFormat format)
    {
        var network = Network.From(scheme);
        using var writer = new StringWriter();
        Assert.Null(
            IlpExport.Write(network, HeadlossCalculator.Compute(network), model, format, writer, Models.Cancellation)
        );
        return writer.ToString();
    }

    /// <returns>Null if the model is infeasible.</returns>
    private static double? SolveWithHighs(string path)
    {
        const int Optimal = 7,
            Infeasible = 8;
        Assert.SkipUnless(OperatingSystem.IsLinux(), "HiGHS's library is named here as on Linux.");
        var highs = Highs_create();
        try
        {
            Assert.Equal(0, Highs_setBoolOptionValue(highs, "output_flag\0"u8.ToArray(), 0));
            Assert.Equal(0, Highs_setDoubleOptionValue(highs, "mip_rel_gap\0"u8.ToArray(), 0));
            Assert.Equal(0, Highs_readModel(highs, System.Text.Encoding.UTF8.GetBytes(path + '\0')));
            Assert.Equal(0, Highs_run(highs));
            Assert.InRange(Highs_getModelStatus(highs), Optimal, Infeasible);
            return Highs_getModelStatus(highs) == Optimal ? Highs_getObjectiveValue(highs) : null;
        }
        finally
        {
            Highs_destroy(highs);
        }
    }

    [DllImport(Library)]
    private static extern nint Highs_create();

    [DllImport(Library)]
    private static extern void Highs_destroy(nint highs);

    [DllImport(Library)]
    private static extern int Highs_setBoolOptionValue(nint highs, byte[] option, int value);

    [DllImport(Library)]
    private static extern int Highs_setDoubleOptionValue(nint highs, byte[] option, double value);

    [DllImport(Library)]
    private static extern int Highs_readModel(nint highs, byte[] path);

    [DllImport(Library)]
    private static extern int Highs_run(nint highs);

    [DllImport(Library)]
    private static extern int Highs_getModelStatus(nint highs);

    [DllImport(Library)]
    private static extern double Highs_getObjectiveValue(nint highs);
}
