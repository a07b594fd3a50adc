using System.Reflection.PortableExecutable;

namespace WaterOpt.Deployment.Tests.Packages;

internal sealed record NativeCode(string File, string Platform)
{
    /// <summary>Judged by content, since Windows' native libraries are named like managed ones.</summary>
    public static NativeCode[] In(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Select(file => new NativeCode(Path.GetRelativePath(folder, file), PlatformOf(file)))
                .Where(code => code.Platform is not null),
        ];

    private static string PlatformOf(string file)
    {
        using var stream = System.IO.File.OpenRead(file);
        var header = new byte[20];
        stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        using var windowsImage = new PEReader(stream);
        return header switch
        {
            [0x7F, (byte)'E', (byte)'L', (byte)'F', .., 0x3E, 0] => "linux-x64",
            [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => "linux-other",
            [0xCF, 0xFA, 0xED, 0xFE, ..] or [0xCA, 0xFE, 0xBA, 0xBE, ..] => "macos",
            [(byte)'M', (byte)'Z', ..] when !windowsImage.HasMetadata => "windows",
            _ => null,
        };
    }
}
