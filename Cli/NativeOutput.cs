using System.Runtime.InteropServices;

namespace WaterOpt.Cli;

/// <summary>Keeps native solvers off standard output: HiGHS has a printf that no option silences.</summary>
internal static class NativeOutput
{
    /// <summary>
    /// Points C's standard output at its standard error. .NET writes to the file descriptor and not through C, so the
    /// command's own output stays where it was.
    /// </summary>
    public static void SendToStandardError()
    {
        var program = NativeLibrary.GetMainProgramHandle();
        var (output, error) = OperatingSystem.IsMacOS() ? ("__stdoutp", "__stderrp") : ("stdout", "stderr");

        // Under musl, which OR-Tools does not run on, the two are read-only.
        var isWritable =
            OperatingSystem.IsMacOS() || NativeLibrary.TryGetExport(program, "gnu_get_libc_version", out _);
        if (
            isWritable
            && NativeLibrary.TryGetExport(program, output, out var outputPlace)
            && NativeLibrary.TryGetExport(program, error, out var errorPlace)
        )
        {
            Marshal.WriteIntPtr(outputPlace, Marshal.ReadIntPtr(errorPlace));
        }
    }
}
