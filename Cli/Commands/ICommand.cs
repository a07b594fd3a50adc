using System.CommandLine;

namespace WaterOpt.Cli.Commands;

internal interface ICommand
{
    Command Create();
}
