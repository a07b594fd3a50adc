namespace WaterOpt.Core.Solvers.Assembling;

internal readonly record struct LaidPipe(int Option, double LengthM);

/// <summary>The pipes of each stretch, wider first: as the plan has them, unless they have been replaced.</summary>
internal sealed class LaidPipes(DesignPlan plan)
{
    /// <summary>
    /// A shorter piece is rounding noise. Dropping it moves no head by as much as the verifier allows.
    /// </summary>
    public const double NegligibleLengthM = 1e-7;

    private readonly Dictionary<int, LaidPipe[]> replaced = [];
    private readonly LaidPipe[] planned = new LaidPipe[2];

    /// <summary>Good until the next call.</summary>
    public ReadOnlySpan<LaidPipe> In(int link, int stretch)
    {
        if (replaced.Count > 0 && replaced.TryGetValue(plan.Stretches.FirstNumber(link) + stretch, out var pipes))
        {
            return pipes;
        }

        var choice = plan.Pipes(link)[stretch];
        var lengthM = plan.Stretches.LengthM(link, stretch);
        var otherM = choice.OtherShare * lengthM;
        if (otherM < NegligibleLengthM || lengthM - otherM < NegligibleLengthM)
        {
            planned[0] = new LaidPipe(choice.OtherShare < 0.5 ? choice.Option : choice.OtherOption, lengthM);
            return planned.AsSpan(0, 1);
        }

        var first = new LaidPipe(choice.Option, lengthM - otherM);
        var second = new LaidPipe(choice.OtherOption, otherM);
        (planned[0], planned[1]) =
            DiameterMm(first.Option) >= DiameterMm(second.Option) ? (first, second) : (second, first);
        return planned;
    }

    public void Replace(int link, int stretch, LaidPipe[] widerFirst) =>
        replaced[plan.Stretches.FirstNumber(link) + stretch] = widerFirst;

    public double DiameterMm(int option) => plan.Network.Scheme.Catalogue[option].DiameterMm;

    public double FrictionM(int link, int stretch)
    {
        var headlossesMPerM = plan.Tables.HeadlossMPerM(link, plan.Links[link].Role);
        var frictionM = 0.0;
        foreach (var pipe in In(link, stretch))
        {
            frictionM += headlossesMPerM[pipe.Option] * pipe.LengthM;
        }

        return frictionM;
    }
}
