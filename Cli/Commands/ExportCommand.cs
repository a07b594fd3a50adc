using System.CommandLine;
using WaterOpt.Cli.Checking;
using WaterOpt.Cli.Running;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Export;
using WaterOpt.Infrastructure.Formats;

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
        if (format is null || (File.Exists(output) && !force))
        {
            return Refuse(
                format is null
                    ? "Its name must end in .mps or .lp, which says what to write."
                    : "It exists already. Choose another name, or add --force to replace it."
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
            return Refuse($"It cannot be written: {exception.Message}");
        }

        using var terminal = Console.OpenStandardOutput();
        Verdict.Write(
            terminal,
            input,
            diagnostics.HasErrors() ? Verdict.Refused(diagnostics) : $"{model} written as {output}",
            diagnostics
        );
        return diagnostics.HasErrors() ? ExitCodes.BadInput : ExitCodes.Success;

        int Refuse(string why)
        {
            Console.Error.WriteLine(Summary.Printable($"{output}: {why}"));
            return ExitCodes.BadInput;
        }
    }

    /// <summary>The file gets its name only once it is whole.</summary>
    private static Diagnostic? Write(
        Network network,
        string model,
        ModelFormat format,
        string output,
        CancellationToken cancellation
    )
    {
        var partial = Path.Join(
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(output))!).FullName,
            $".{Guid.NewGuid():N}.tmp"
        );
        try
        {
            using (var writer = File.CreateText(partial))
            {
                if (
                    IlpExport.Write(
                        network,
                        HeadlossCalculator.Compute(network),
                        model,
                        format,
                        writer,
                        cancellation
                    ) is
                    { } refusal
                )
                {
                    return refusal;
                }
            }

            File.Move(partial, output, overwrite: true);
            return null;
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
