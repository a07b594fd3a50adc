using System.CommandLine;
using WaterOpt.Cli.Commands;

var root = new RootCommand("Finds the provably cheapest design of a branched drinking-water scheme.");
foreach (var type in typeof(ICommand).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(ICommand))))
{
    root.Add(((ICommand)Activator.CreateInstance(type)!).Create());
}

var parsed = root.Parse(args);
var exitCode = await parsed.InvokeAsync();
return parsed.Errors.Count > 0 ? ExitCodes.BadInput : exitCode;
