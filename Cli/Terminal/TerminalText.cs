using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Cli.Terminal;

internal static class TerminalText
{
    /// <summary>Users' text must not be able to steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    public static string LineOf(Diagnostic found)
    {
        var severity = found.Severity.ToString().ToLowerInvariant();
        var place = found.Location.Length == 0 ? "" : $", {found.Location}";
        return $"{severity}{place}: {found.Message} [{found.Code}]";
    }
}
