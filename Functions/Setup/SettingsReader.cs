using Microsoft.Extensions.Configuration;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Pipeline;

namespace WaterOpt.Functions.Setup;

internal static class SettingsReader
{
    /// <summary>For what a solver's activity does besides solving: reading, verifying and writing.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMinutes(5);

    /// <summary>
    /// Refuses a misspelt setting, and a solver time limit that the host would cut short, over and over.
    /// </summary>
    public static PipelineSettings Read(IConfiguration configuration)
    {
        var settings = configuration
            .GetSection(AppSettings.Pipeline)
            .Get<PipelineSettings>(binder => binder.ErrorOnUnknownConfiguration = true)
            ?? new();
        var mostSeconds = (FunctionTimeout(configuration) - Margin).TotalSeconds;
        if (settings.SolverTimeLimitSeconds > 0 && settings.SolverTimeLimitSeconds <= mostSeconds)
        {
            return settings;
        }

        var name = $"{AppSettings.Pipeline}__{nameof(settings.SolverTimeLimitSeconds)}";
        throw new InvalidOperationException(
            InvariantText.Of($"{name} is {settings.SolverTimeLimitSeconds}. ")
                + InvariantText.Of(
                    $"Make it more than 0 and at most {mostSeconds}, or raise functionTimeout in host.json."
                )
        );
    }

    private static TimeSpan FunctionTimeout(IConfiguration configuration) =>
        configuration.GetValue<TimeSpan?>("AzureFunctionsJobHost:functionTimeout")
        ?? new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(AppContext.BaseDirectory, "host.json"))
            .Build()
            .GetValue<TimeSpan>("functionTimeout");
}
