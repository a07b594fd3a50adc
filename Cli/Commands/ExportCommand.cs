using System.CommandLine;
using WaterOpt.Cli.Checking;
using WaterOpt.Cli.Terminal;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Export;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Cli.Commands;

internal sealed class ExportCommand
{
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
        };
        command.SetAction(
            (parsed, cancellation) =>
                Task.Run(
                    () =>
                        Export(
                            parsed.GetRequiredValue(input),
                            parsed.GetRequiredValue(solver),
                            parsed.GetRequiredValue(output),
                            parsed.GetValue(force),
                            cancellation
                        ),
                    cancellation
                )
        );
        return command;
    }

    private static int Export(string input, string model, string output, bool force, CancellationToken cancellation)
    {
        ModelFormat? format = Path.GetExtension(output).ToUpperInvariant() switch
        {
            ".MPS" => ModelFormat.Mps,
            ".LP" => ModelFormat.Lp,
            _ => null,
        };
        if (format is null)
        {
            return Verdict.RefuseOutput(output, "Its name must end in .mps or .lp, which says what to write.");
        }

        if (File.Exists(output) && !force)
        {
            return Verdict.RefuseOutput(
                output,
                "It exists already. Choose another name, or add --force to replace it."
            );
        }

        var (scheme, diagnostics) = InputFile.Read(
            input,
            file => SchemeReader.Read(file, cancellation),
            problem => new(null, [problem])
        );
        try
        {
            if (
                scheme is not null
                && Write(Network.From(scheme), model, format.Value, output, cancellation) is { } refusal
            )
            {
                diagnostics = [.. diagnostics, refusal];
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return Verdict.RefuseOutput(output, $"It cannot be written: {exception.Message}");
        }

        using var terminal = Console.OpenStandardOutput();
        Verdict.Write(
            terminal,
            input,
            diagnostics.HasErrors() ? Verdict.Refused(diagnostics) : $"{model} written as {output}",
            diagnostics
        );
        return diagnostics.HasErrors() ? ExitCodes.BadInput : ExitCodes.Success;
    }

    /// <returns>Why the model cannot be written, if it cannot.</returns>
    private static Diagnostic? Write(
        Network network,
        string model,
        ModelFormat format,
        string output,
        CancellationToken cancellation
    )
    {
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
