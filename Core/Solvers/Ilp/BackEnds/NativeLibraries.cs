using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;

namespace WaterOpt.Core.Solvers.Ilp.BackEnds;

/// <summary>Finds the solvers' own libraries among those that Google.OrTools ships, whose names carry a version.</summary>
internal static class NativeLibraries
{
    public const string Highs = "highs";
    public const string Cbc = "CbcSolver";

    private static readonly Lazy<bool> Preparation = new(() =>
    {
        NativeLibrary.SetDllImportResolver(typeof(NativeLibraries).Assembly, Resolve);
        DivertOutput();
        return true;
    });

    public static void Prepare() => _ = Preparation.Value;

    /// <summary>As a C string.</summary>
    public static byte[] Text(string text) => Encoding.ASCII.GetBytes(text + '\0');

    /// <summary>
    /// Points C's standard output at its standard error, since HiGHS has a printf that no option silences. .NET writes to
    /// the file descriptor and not through C, so the host's own output stays where it was.
    /// </summary>
    private static void DivertOutput()
    {
        var program = NativeLibrary.GetMainProgramHandle();
        var (output, error) = OperatingSystem.IsMacOS() ? ("__stdoutp", "__stderrp") : ("stdout", "stderr");

        // Under musl, which OR-Tools does not run on, the two are read-only.
        if (
            (OperatingSystem.IsMacOS() || NativeLibrary.TryGetExport(program, "gnu_get_libc_version", out _))
            && NativeLibrary.TryGetExport(program, output, out var outputPlace)
            && NativeLibrary.TryGetExport(program, error, out var errorPlace)
        )
        {
            Marshal.WriteIntPtr(outputPlace, Marshal.ReadIntPtr(errorPlace));
        }
    }

    private static nint Resolve(string name, Assembly assembly, DllImportSearchPath? searchPath)
    {
        if (name is not (Highs or Cbc) || OperatingSystem.IsWindows())
        {
            return 0;
        }

        var version = name == Highs ? "1" : "2";
        return NativeLibrary.Load(
            OperatingSystem.IsMacOS() ? $"lib{name}.{version}.dylib" : $"lib{name}.so.{version}",
            assembly,
            searchPath
        );
    }
}
