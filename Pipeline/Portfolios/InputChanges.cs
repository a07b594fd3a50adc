using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Pipeline.Portfolios;

/// <summary>Says which of a scheme's files differ between two of its runs.</summary>
internal static class InputChanges
{
    public static IEnumerable<string> Between(SchemeStatus before, SchemeStatus after)
    {
        foreach (var role in Enum.GetValues<InputRole>())
        {
            var old = before.Inputs.FirstOrDefault(input => input.Role == role);
            var now = after.Inputs.FirstOrDefault(input => input.Role == role);
            if (Describe(old, now) is { } change)
            {
                yield return change;
            }
        }

        if (before.Method?.Engine != after.Method?.Engine)
        {
            yield return "It was designed again by another version of WaterOpt.";
        }
    }

    private static string? Describe(InputFile? old, InputFile? now) =>
        (old, now) switch
        {
            (null, null) => null,
            (_, null) => $"{old.Path} no longer applies.",
            (null, _) => $"{now.Path} now applies.",
            _ when old.Path != now.Path => $"{now.Path} now applies in place of {old.Path}.",
            _ when old.Identity == now.Identity => null,
            _ when now.Role == InputRole.Network => "The scheme's file has changed.",
            _ => $"{now.Path} has changed.",
        };
}
