using System.CommandLine;
using WaterOpt.Cli.Checking;
using WaterOpt.Cli.Running;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;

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

    public Command Create()
    {
        var command = new Command("convert", "Write a scheme as WaterOpt's JSON or as an input workbook.")
        {
            input,
            output,
            force,
        };
        command.SetAction(
            (parsed, cancellation) =>
                ConvertAsync(
                    parsed.GetRequiredValue(input),
                    parsed.GetRequiredValue(output),
                    parsed.GetValue(force),
                    cancellation
                )
        );
        return command;
    }

    private static async Task<int> ConvertAsync(string input, string output, bool force, CancellationToken cancellation)
    {
        try
        {
            if (ObjectionTo(input, output, force) is { } objection)
            {
                return Refuse(output, objection);
            }

            await using var terminal = Console.OpenStandardOutput();
            var (scheme, diagnostics) = InputFile.Read(
                input,
                file => SchemeReader.Read(file, cancellation),
                problem => new(null, [problem])
            );
            if (scheme is null)
            {
                Verdict.Write(terminal, input, Verdict.Refused(diagnostics), diagnostics);
                return ExitCodes.BadInput;
            }

            var losses = await WriteAsync(scheme, output, cancellation);
            Verdict.Write(
                terminal,
                input,
                $"written as {output}: {CheckedFile.ContentsOf(scheme)}",
                [.. diagnostics, .. losses]
            );
            return ExitCodes.Success;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return Refuse(output, $"It cannot be written: {exception.Message}");
        }
    }

    private static int Refuse(string output, string why)
    {
        Console.Error.WriteLine(Summary.Printable($"{output}: {why}"));
        return ExitCodes.BadInput;
    }

    private static string? ObjectionTo(string input, string output, bool force) =>
        !HasExtension(output, ".json") && !HasExtension(output, ".xlsx")
            ? "Its name must end in .json or .xlsx, which says what to write."
        : !File.Exists(output) ? null
        : File.Exists(input) && IdentityOf(input) == IdentityOf(output)
            ? "This is the file being converted, which is never replaced. Choose another name."
        : !force && new FileInfo(output).Length > 0
            ? "It exists already. Choose another name, or add --force to replace it."
        : null;

    private static bool HasExtension(string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>The same for every name of one file, through links and on disks that ignore letter case.</summary>
    private static (long Length, DateTime Created, DateTime Written) IdentityOf(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        return (RandomAccess.GetLength(file), File.GetCreationTimeUtc(file), File.GetLastWriteTimeUtc(file));
    }

    /// <summary>Writes beside the target and then renames, so that a failure leaves no half file under its name.</summary>
    private static async Task<IReadOnlyList<Diagnostic>> WriteAsync(
        Scheme scheme,
        string output,
        CancellationToken cancellation
    )
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(output))!);
        var partial = Path.Join(folder.FullName, $".{Guid.NewGuid():N}.tmp");
        try
        {
            IReadOnlyList<Diagnostic> losses = [];
            await using (var file = File.Create(partial))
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

            File.Move(partial, output, overwrite: true);
            return losses;
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
