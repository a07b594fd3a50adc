using System.CommandLine;
using WaterOpt.Cli.Terminal;
using WaterOpt.Core.Generation;
using WaterOpt.Infrastructure.Formats;

namespace WaterOpt.Cli.Commands;

internal sealed class GenerateCommand
{
    // Keeps every generated file within the size that the readers accept.
    private const int MostNodes = 500_000;

    private readonly Option<NetworkShape> shape = new("--shape")
    {
        Description =
            "bushy (1 to 5 branches at each junction), deep (two long mains) or hub (40 branches at one junction).",
        DefaultValueFactory = _ => NetworkShape.Bushy,
        HelpName = "bushy|deep|hub",
    };

    private readonly Option<int> nodes = new("--nodes")
    {
        Description = "How many nodes, the source included.",
        DefaultValueFactory = _ => 200,
    };
    private readonly Option<int> seed = new("--seed")
    {
        Description = "The same seed always gives the same scheme.",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "The JSON file to write, in place of standard output.",
        HelpName = "FILE",
    };

    public Command Create()
    {
        var command = new Command("generate", "Make a random scheme with tanks and pumps, for trials and benchmarks.")
        {
            shape,
            nodes,
            seed,
            output,
        };
        command.SetAction(parsed =>
            Generate(parsed.GetValue(shape), parsed.GetValue(nodes), parsed.GetValue(seed), parsed.GetValue(output))
        );
        return command;
    }

    private static int Generate(NetworkShape shape, int nodes, int seed, string? output)
    {
        if (nodes is < 2 or > MostNodes || !Enum.IsDefined(shape))
        {
            Console.Error.WriteLine($"Give --nodes from 2 to {MostNodes}, and a --shape of bushy, deep or hub.");
            return ExitCodes.BadInput;
        }

        try
        {
            if (output is not null)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(output)) ?? ".");
            }

            // An engineer's own scheme is never overwritten by a random one.
            using var stream = output is null
                ? Console.OpenStandardOutput()
                : new FileStream(output, FileMode.CreateNew);
            SchemeJson.Write(SchemeGenerator.Generate(shape, nodes, seed), stream);
            return ExitCodes.Success;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Console.Error.WriteLine($"{output}: It cannot be written. {exception.Message} Choose another name.");
            return ExitCodes.BadInput;
        }
    }
}
