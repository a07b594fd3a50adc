using System.CommandLine;
using WaterOpt.Cli.Checking;
using WaterOpt.Cli.Terminal;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Cli.Commands;

internal sealed class CheckCommand
{
    private readonly Argument<string[]> paths = new("FILE")
    {
        Description = "Schemes in any format, studies, norms, rates or terrain files.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> json = new("--json")
    {
        Description = "Print one line of JSON for each file, and nothing else.",
    };

    private readonly Option<string> root = RootOption.Create();

    public Command Create()
    {
        var command = new Command("check", "Report everything that is wrong with files, without designing.")
        {
            paths,
            json,
            root,
        };
        command.SetAction(parsed =>
            Check(parsed.GetRequiredValue(paths), parsed.GetValue(root), parsed.GetValue(json))
        );
        return command;
    }

    private static int Check(string[] paths, string? root, bool asJson)
    {
        using var output = Console.OpenStandardOutput();
        var exitCode = ExitCodes.Success;
        foreach (var file in paths.Select(path => CheckedFile.Of(path, root, IsRefused)))
        {
            exitCode = file.Status == CheckStatus.Invalid ? ExitCodes.BadInput : exitCode;
            if (asJson)
            {
                StoredJson.Write(output, file);
                output.WriteByte((byte)'\n');
            }
            else
            {
                Verdict.Write(output, file.File, InWords(file), file.Diagnostics);
            }
        }

        return exitCode;

        bool IsRefused(string rates) =>
            paths.Any(path => path.Length > 0 && Path.GetFullPath(path) == rates)
            && CheckedFile.Of(rates, root, _ => false).Status == CheckStatus.Invalid;
    }

    private static string InWords(CheckedFile file) =>
        file.Status switch
        {
            CheckStatus.Valid => $"valid: {file.Contents}",
            CheckStatus.Ignored => "ignored, as its name marks it as a hidden, lock or temporary file",
            _ => Verdict.Refused(file.Diagnostics),
        };
}
