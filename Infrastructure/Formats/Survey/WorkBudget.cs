using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>
/// Stops the joining of a map whose lines lie so thick that every pair of them would have to be compared.
/// </summary>
internal sealed class WorkBudget(ReadContext context)
{
    private const int MaxSteps = 20_000_000;

    private long steps;

    public void Spend(int count)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        steps += count;
        if (steps > MaxSteps)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    "",
                    "Too many lines lie on top of each other to be joined. Remove repeated lines, or lower "
                        + "survey.joinDistanceM in norms.json."
                )
            );
        }
    }
}
