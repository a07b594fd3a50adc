using WaterOpt.Core.Diagnostics;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Pipeline.Inputs;

/// <summary>
/// Two folders that each hold scheme.json, run into one reports folder, share the reports of that name.
/// </summary>
internal static class Namesakes
{
    /// <param name="origin">Of the run that is starting.</param>
    /// <returns>Null unless the last run was of another file, in another folder.</returns>
    public static Diagnostic? Warning(SchemeStatus? last, IReadOnlyList<InputFile> inputs, string? origin)
    {
        if (origin is null || last is not { Origin: { } lastOrigin, Inputs: [var lastUpload, ..] })
        {
            return null;
        }

        var isAnother = lastOrigin != origin && inputs is [var upload, ..] && upload.Sha256 != lastUpload.Sha256;
        if (!isAnother)
        {
            return null;
        }

        return InputProblems.ReportsShared.At(
            "",
            $"The last run of {last.File} in this reports folder, {last.NewestRun}, was of a different file in "
                + $"another folder. Its reports are kept, and this run is not compared with it. To keep two schemes "
                + $"apart, give each its own --out, or run the folder that holds both."
        );
    }
}
