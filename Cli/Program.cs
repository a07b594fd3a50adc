using System.CommandLine;
using WaterOpt.Cli;
using WaterOpt.Cli.Commands;
using WaterOpt.Cli.Terminal;

NativeOutput.SendToStandardError();

var root = new RootCommand("Finds the provably cheapest design of a branched drinking-water scheme.")
{
    new RunCommand().Create(),
    new CheckCommand().Create(),
    new ConvertCommand().Create(),
    new ExportCommand().Create(),
    new GenerateCommand().Create(),
};

var parsed = root.Parse(args);
var exitCode = await parsed.InvokeAsync();
return parsed.Errors.Count > 0 ? ExitCodes.BadInput : exitCode;
