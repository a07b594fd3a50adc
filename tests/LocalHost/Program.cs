using System.CommandLine;
using WaterOpt.LocalHost.Commands;

var drop = new Option<FileInfo[]>("--drop")
{
    Description = "Upload these files, wait, download their reports and stop.",
    AllowMultipleArgumentsPerToken = true,
    HelpName = "FILE",
};
var output = new Option<DirectoryInfo>("--out")
{
    Description = "Where --drop puts the reports.",
    DefaultValueFactory = _ => new DirectoryInfo("out"),
    HelpName = "DIR",
};
var freePorts = new Option<bool>("--free-ports")
{
    Description = "Listen on any free ports, not on 10000 to 10002 and 7071.",
};
var root = new RootCommand("Runs the published Functions app on Azurite, and stays up unless --drop is given.")
{
    drop,
    output,
    freePorts,
    BenchmarkCommand.Create(),
    InstanceCommand.Create(),
};
output.Validators.Add(given =>
{
    if (!given.Implicit && given.GetResult(drop) is null)
    {
        given.AddError("--out goes with --drop.");
    }
});
root.SetAction(
    (parsed, cancellation) =>
        parsed.GetValue(drop) is [_, ..] files
            ? Drop.RunAsync(files, parsed.GetRequiredValue(output), cancellation)
            : Serve.RunAsync(parsed.GetValue(freePorts), cancellation)
);

var parsed = root.Parse(args);
try
{
    // After Ctrl-C or SIGTERM there must be time to stop the other processes, even on a busy machine.
    var exitCode = await parsed.InvokeAsync(
        new() { ProcessTerminationTimeout = TimeSpan.FromMinutes(1), EnableDefaultExceptionHandler = false }
    );
    return parsed.Errors.Count > 0 ? ExitCodes.BadInput : exitCode;
}
catch (Exception fault)
    when (fault is InvalidOperationException or OperationCanceledException or IOException or UnauthorizedAccessException
    )
{
    await Console.Error.WriteLineAsync(fault.Message);
    return ExitCodes.InternalFault;
}
