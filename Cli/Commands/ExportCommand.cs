using System.CommandLine;
using WaterOpt.Cli.Checking;
using WaterOpt.Cli.Terminal;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Export;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Cli.Commands;

internal sealed class ExportCommand
{
    private static readonly DiagnosticKind NotBranched = new(
        "export-needs-tree",
        Severity.Error,
        "Only a branched scheme has an integer programme to export."
    );

    private readonly Argument<string> input = new("FILE") { Description = "A scheme in any format." };
    private readonly Option<string> solver = new("--solver")
    {
        Description = "The model to write.",
        DefaultValueFactory = _ => "model4",
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "The file to write.",
        HelpName = "NAME.mps|NAME.lp",
        Required = true,
    };
    private readonly Option<bool> force = new("--force") { Description = "Replace that file if it exists." };

    private readonly Option<string> root = RootOption.Create();

    public Command Create()
    {
        solver.AcceptOnlyFromAmong([.. IlpExport.ModelNames]);
        var command = new Command(
            "export",
            "Write a scheme's integer programme as an MPS or LP file, for another solver."
        )
        {
            input,
            solver,
            output,
            force,
            root,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() => Export(parsed, cancellation), cancellation));
        return command;
    }

    private int Export(ParseResult parsed, CancellationToken cancellation)
    {
        var source = parsed.GetRequiredValue(input);
        var target = parsed.GetRequiredValue(output);
        var model = parsed.GetRequiredValue(solver);
        ModelFormat? format = Path.GetExtension(target).ToUpperInvariant() switch
        {
            ".MPS" => ModelFormat.Mps,
            ".LP" => ModelFormat.Lp,
            _ => null,
        };
        if (format is null)
        {
            return Verdict.RefuseOutput(target, "Its name must end in .mps or .lp, which says what to write.");
        }

        if (File.Exists(target) && !parsed.GetValue(force))
        {
            return Verdict.RefuseOutput(
                target,
                "It exists already. Choose another name, or add --force to replace it."
            );
        }

        var reading = SchemeFile.Read(source, parsed.GetValue(root), cancellation);
        List<Diagnostic> diagnostics = [.. reading.Diagnostics, .. reading.RatesDiagnostics];
        try
        {
            if (
                reading.AtRates is { } scheme
                && Write(scheme, model, format.Value, target, cancellation) is { } refusal
            )
            {
                diagnostics.Add(refusal);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return Verdict.RefuseOutput(target, $"It cannot be written: {exception.Message}");
        }

        var written = $"{model} written as {target}{SchemeFile.NormsOf(reading)}{SchemeFile.RatesOf(reading)}";
        using var terminal = Console.OpenStandardOutput();
        Verdict.Write(terminal, source, diagnostics.HasErrors() ? Verdict.Refused(diagnostics) : written, diagnostics);
        return diagnostics.HasErrors() ? ExitCodes.BadInput : ExitCodes.Success;
    }

    /// <returns>Why the model cannot be written, if it cannot.</returns>
    private static Diagnostic? Write(
        Scheme scheme,
        string model,
        ModelFormat format,
        string output,
        CancellationToken cancellation
    )
    {
        if (scheme.GetTopology() != Topology.Tree)
        {
            return NotBranched.At(
                "",
                $"The model {model} is of a branched network with one source and no optional routes, which this "
                    + $"scheme is not. Design it with wateropt run."
            );
        }

        var network = Network.From(scheme);
        var tables = HeadlossCalculator.Compute(network);
        using var scratch = new ScratchFile(output);
        Diagnostic? refusal;
        using (var writer = new StreamWriter(scratch.Create()))
        {
            refusal = IlpExport.Write(network, tables, model, format, writer, cancellation);
        }

        if (refusal is null)
        {
            scratch.Commit();
        }

        return refusal;
    }
}
