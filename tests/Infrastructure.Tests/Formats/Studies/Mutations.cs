using System.Text;

namespace WaterOpt.Infrastructure.Tests.Formats.Studies;

internal static class Mutations
{
    private static readonly string[] Slips =
    [
        "",
        "",
        "\"",
        ",",
        "\n",
        "{",
        "}",
        "[",
        "]",
        ":",
        "null",
        "-",
        "0",
        "1e999",
        ".",
        "(",
        "\\ud800",
        "\0",
        "Tariff",
        "Cost",
        "टाकी",
    ];

    /// <summary>The file with one to three short stretches typed over.</summary>
    public static byte[] Of(byte[] file, int seed)
    {
        var (random, bytes) = (new Random(seed), file.ToList());
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var start = random.Next(bytes.Count);
            bytes.RemoveRange(start, Math.Min(random.Next(5), bytes.Count - start));
            bytes.InsertRange(start, Encoding.UTF8.GetBytes(Slips[random.Next(Slips.Length)]));
        }

        return [.. bytes];
    }
}
