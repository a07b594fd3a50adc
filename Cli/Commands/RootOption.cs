using System.CommandLine;

namespace WaterOpt.Cli.Commands;

internal static class RootOption
{
    public static Option<string> Create() =>
        new("--root")
        {
            Description =
                "The top folder, up to which norms, rates, terrain and study.json are looked for. "
                + "By default, each file's own folder.",
            HelpName = "DIR",
        };
}
