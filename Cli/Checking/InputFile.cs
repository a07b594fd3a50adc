using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Cli.Checking;

/// <summary>Opens a file that the user named, and makes a diagnostic of any failure to.</summary>
internal static class InputFile
{
    private static readonly DiagnosticKind CannotOpen = new(
        "file-cannot-be-opened",
        Severity.Error,
        "A file named on the command line is missing, is a folder, or may not be read."
    );

    /// <param name="refuse">Makes the result for a file that cannot be opened.</param>
    public static T Read<T>(string path, Func<Stream, T> read, Func<Diagnostic, T> refuse)
    {
        try
        {
            // Excel holds a workbook open for writing for as long as it shows it.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return file.CanSeek
                ? read(file)
                : refuse(CannotOpen.At("", "This is a pipe or a device. Save its content as a file, and name that."));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException || path.Length == 0)
        {
            return refuse(CannotOpen.At("", WhyNotOpened(path, exception)));
        }
    }

    private static string WhyNotOpened(string path, Exception exception)
    {
        if (Directory.Exists(path))
        {
            return "This is a folder. Name the files in it.";
        }

        return File.Exists(path)
            ? $"The file cannot be read: {exception.Message}"
            : "There is no such file. Check its name and folder.";
    }
}
