using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;

namespace WaterOpt.Support;

/// <summary>Installs the locked version of Azurite under artifacts/, where no project's file globs have to walk it.</summary>
internal static class AzuriteInstallation
{
    private static readonly string Source = Repository.PathOf("tests", "Support", "Azurite");
    private static readonly string Target = Repository.PathOf("artifacts", "azurite");

    /// <summary>The path of the script that starts it.</summary>
    public static async Task<string> EnsureAsync(CancellationToken cancellation)
    {
        using var turn = await FileLock.TakeAsync(Target + ".lock", cancellation);
        var files = Directory.GetFiles(Source).Order(StringComparer.Ordinal).ToList();
        var wanted = Convert.ToHexString(SHA256.HashData([.. files.SelectMany(File.ReadAllBytes)]));
        var stamp = Path.Combine(Target, "node_modules", ".installed");
        if (!File.Exists(stamp) || await File.ReadAllTextAsync(stamp, cancellation) != wanted)
        {
            Directory.CreateDirectory(Target);
            files.ForEach(file => File.Copy(file, Path.Combine(Target, Path.GetFileName(file)), overwrite: true));
            await InstallAsync(cancellation);
            await File.WriteAllTextAsync(stamp, wanted, cancellation);
        }

        return Path.Combine(Target, "start.js");
    }

    private static async Task InstallAsync(CancellationToken cancellation)
    {
        string[] npm = ["npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--no-update-notifier", "--prefer-offline"];
        string[] command = OperatingSystem.IsWindows() ? ["cmd", "/c", .. npm] : npm;
        try
        {
            await ChildProcess.RunAsync(new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = Target }, cancellation);
        }
        catch (Win32Exception missing)
        {
            throw new InvalidOperationException("Azurite needs Node.js 20 or later, with npm. Install it, or run scripts/test.sh, which does.", missing);
        }
    }
}
