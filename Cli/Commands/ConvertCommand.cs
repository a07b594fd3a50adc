using System.CommandLine;
using WaterOpt.Cli.Checking;
using WaterOpt.Cli.Terminal;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Infrastructure.Storage;

namespace WaterOpt.Cli.Commands;

internal sealed class ConvertCommand
{
    private readonly Argument<string> input = new("FILE") { Description = "A scheme in any format." };
    private readonly Argument<string> output = new("OUT")
    {
        Description = "The file to write: NAME.json, or NAME.xlsx for an input workbook.",
    };
    private readonly Option<bool> force = new("--force")
    {
        Description = "Replace OUT if it exists. FILE itself is never replaced.",
    };

    private readonly Option<string> root = RootOption.Create();

    public Command Create()
    {
        var command = new Command("convert", "Write a scheme as WaterOpt's JSON or as an input workbook.")
        {
            input,
            output,
            force,
            root,
        };
        command.SetAction(
            (parsed, cancellation) =>
                ConvertAsync(
                    parsed.GetRequiredValue(input),
                    parsed.GetRequiredValue(output),
                    parsed.GetValue(force),
                    parsed.GetValue(root),
                    cancellation
                )
        );
        return command;
    }

    private static async Task<int> ConvertAsync(
        string input,
        string output,
        bool force,
        string? root,
        CancellationToken cancellation
    )
    {
        try
        {
            if (ObjectionTo(input, output, force) is { } objection)
            {
                return Verdict.RefuseOutput(output, objection);
            }

            await using var terminal = Console.OpenStandardOutput();
            var reading = SchemeFile.Read(input, root, cancellation);
            if (reading.AtOwnPrices is not { } scheme)
            {
                IReadOnlyList<Diagnostic> diagnostics = [.. reading.Diagnostics, .. reading.RatesDiagnostics];
                Verdict.Write(terminal, input, Verdict.Refused(diagnostics), diagnostics);
                return ExitCodes.BadInput;
            }

            var losses = await WriteAsync(scheme, output, cancellation);
            Verdict.Write(
                terminal,
                input,
                $"written as {output}: {CheckedFile.ContentsOf(scheme)}{SchemeFile.NormsOf(reading)}",
                [.. reading.Diagnostics, .. losses]
            );
            return ExitCodes.Success;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return Verdict.RefuseOutput(output, $"It cannot be written: {exception.Message}");
        }
    }

    private static string? ObjectionTo(string input, string output, bool force)
    {
        if (!HasExtension(output, ".json") && !HasExtension(output, ".xlsx"))
        {
            return "Its name must end in .json or .xlsx, which says what to write.";
        }

        if (!File.Exists(output))
        {
            return null;
        }

        if (File.Exists(input) && IdentityOf(input) == IdentityOf(output))
        {
            return "This is the file being converted, which is never replaced. Choose another name.";
        }

        var wouldBeLost = !force && new FileInfo(output).Length > 0;
        return wouldBeLost ? "It exists already. Choose another name, or add --force to replace it." : null;
    }

    private static bool HasExtension(string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>The same for every name of one file, through links and on disks that ignore letter case.</summary>
    private static (long Length, DateTime Created, DateTime Written) IdentityOf(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        return (RandomAccess.GetLength(file), File.GetCreationTimeUtc(file), File.GetLastWriteTimeUtc(file));
    }

    /// <returns>What the format could not hold.</returns>
    private static async Task<IReadOnlyList<Diagnostic>> WriteAsync(
        Scheme scheme,
        string output,
        CancellationToken cancellation
    )
    {
        using var scratch = new ScratchFile(output);
        IReadOnlyList<Diagnostic> losses = [];
        await using (var file = scratch.Create())
        {
            if (HasExtension(output, ".json"))
            {
                SchemeJson.Write(scheme, file);
            }
            else
            {
                losses = await SchemeWorkbook.WriteAsync(scheme, file, cancellation);
            }
        }

        scratch.Commit();
        return losses;
    }
}
