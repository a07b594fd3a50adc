using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;

namespace WaterOpt.Support;

/// <summary>
/// Installs a folder's locked npm packages under artifacts/, where no project's file globs have to walk them.
/// </summary>
public static class NodePackage
{
    /// <param name="source">Holds package.json, its lock file and any scripts.</param>
    /// <returns>The folder that holds copies of those, with the packages installed.</returns>
    public static async Task<string> EnsureAsync(string source, CancellationToken cancellation)
    {
        var target = Repository.PathOf("artifacts", Path.GetFileName(source).ToLowerInvariant());
        using var turn = await FileLock.TakeAsync(target + ".lock", cancellation);
        var files = Directory.GetFiles(source).Order(StringComparer.Ordinal).ToList();
        var wanted = Convert.ToHexString(SHA256.HashData([.. files.SelectMany(File.ReadAllBytes)]));
        var stamp = Path.Combine(target, "node_modules", ".installed");
        if (!File.Exists(stamp) || await File.ReadAllTextAsync(stamp, cancellation) != wanted)
        {
            Directory.CreateDirectory(target);
            files.ForEach(file => File.Copy(file, Path.Combine(target, Path.GetFileName(file)), overwrite: true));
            await InstallAsync(target, cancellation);
            await File.WriteAllTextAsync(stamp, wanted, cancellation);
        }

        return target;
    }

    private static async Task InstallAsync(string target, CancellationToken cancellation)
    {
        string[] npm =
        [
            "npm",
            "ci",
            "--ignore-scripts",
            "--no-audit",
            "--no-fund",
            "--no-update-notifier",
            "--prefer-offline",
        ];
        string[] command = OperatingSystem.IsWindows() ? ["cmd", "/c", .. npm] : npm;
        try
        {
            await ChildProcess.RunAsync(
                new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = target },
                cancellation
            );
        }
        catch (Win32Exception missing)
        {
            throw new InvalidOperationException(
                $"{Path.GetFileName(target)} needs Node.js 20 or later, with npm. "
                    + $"Install it, or run scripts/test.sh, which does.",
                missing
            );
        }
    }
}
