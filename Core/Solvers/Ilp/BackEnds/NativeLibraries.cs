using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;

namespace WaterOpt.Core.Solvers.Ilp.BackEnds;

/// <summary>
/// Finds the solvers' own libraries among those that Google.OrTools ships, whose names carry a version.
/// </summary>
internal static class NativeLibraries
{
    public const string Highs = "highs";
    public const string Cbc = "CbcSolver";

    private static readonly Lazy<bool> Preparation = new(() =>
    {
        NativeLibrary.SetDllImportResolver(typeof(NativeLibraries).Assembly, Resolve);
        return true;
    });

    public static void Prepare() => _ = Preparation.Value;

    /// <summary>As a C string.</summary>
    public static byte[] Text(string text) => Encoding.ASCII.GetBytes(text + '\0');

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
