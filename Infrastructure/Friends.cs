// The command prints rupees and counts exactly as the reports do.
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("WaterOpt.Cli")]
