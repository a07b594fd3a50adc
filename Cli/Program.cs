using System.CommandLine;
using WaterOpt.Cli;
using WaterOpt.Cli.Commands;
using WaterOpt.Cli.Running;
using WaterOpt.Cli.Terminal;

NativeOutput.SendToStandardError();
if (args is ["run", ..])
{
    Rehearsal.Start();
}

var root = new RootCommand("Finds the cheapest design of a drinking-water scheme that can be built.")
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
