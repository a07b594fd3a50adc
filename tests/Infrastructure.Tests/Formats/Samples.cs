using System.Text;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats;

/// <summary>One small scheme that uses everything that JalTantra can hold, in each format.</summary>
internal static class Samples
{
    public static string Xml { get; } = Fixture("valley.xml");

    public static string Branch { get; } = Fixture("valley.BRA");

    public static Scheme Valley { get; } = Read(Xml).Clean();

    public static string Json { get; } = JsonOf(Valley);

    public static byte[] Xlsx { get; } = WorkbookOf(Valley).Bytes;

    public static SchemeReading Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static SchemeReading Read(byte[] bytes) =>
        SchemeReader.Read(new MemoryStream(bytes), TestContext.Current.CancellationToken);

    public static string JsonOf(Scheme scheme)
    {
        using var stream = new MemoryStream();
        SchemeJson.Write(scheme, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static (byte[] Bytes, IReadOnlyList<Diagnostic> Losses) WorkbookOf(Scheme scheme)
    {
        using var stream = new MemoryStream();
        var losses = SchemeWorkbook.WriteAsync(scheme, stream).GetAwaiter().GetResult();
        return (stream.ToArray(), losses);
    }

    /// <summary>Replaces text that must be there, so that a test cannot pass by changing nothing.</summary>
    public static string With(this string text, string old, string replacement)
    {
        Assert.Contains(old, text);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    /// <summary>
    /// The scheme of a reading that has exactly these findings, each written "code" or "code at location".
    /// </summary>
    public static Scheme Clean(this SchemeReading reading, params string[] findings)
    {
        reading.AssertFindings(findings);
        Assert.NotNull(reading.Scheme);
        return reading.Scheme;
    }

    public static void IsValley(this SchemeReading reading, params string[] findings) =>
        Assert.Equal(Json, JsonOf(reading.Clean(findings)));

    /// <returns>The messages, a line each.</returns>
    public static string Refused(this SchemeReading reading, params string[] findings)
    {
        reading.AssertFindings(findings);
        Assert.Null(reading.Scheme);
        return string.Join('\n', reading.Diagnostics.Select(diagnostic => diagnostic.Message));
    }

    private static void AssertFindings(this SchemeReading reading, string[] expected)
    {
        var found = reading.Diagnostics.Select(
            (diagnostic, index) =>
                expected.ElementAtOrDefault(index)?.Contains(' ') == true
                    ? $"{diagnostic.Code} at {diagnostic.Location}"
                    : diagnostic.Code
        );
        Assert.True(
            found.SequenceEqual(expected),
            $"Expected [{string.Join("; ", expected)}] but found:\n{string.Join('\n', reading.Diagnostics)}"
        );
    }

    private static string Fixture(string name) =>
        File.ReadAllText(Repository.PathOf("tests", "Infrastructure.Tests", "Formats", "Fixtures", name));
}
