using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>
/// The useful options of one link in one role, as the static pressure rises and rules them out. Only the loss of a
/// useful option begins a new class, so that as many zone levels as possible share their curves.
/// </summary>
internal sealed class PipeClasses
{
    private readonly (double MostStaticM, Corner[] PerMetre)[] classes;
    private readonly double levelStepM;

    public PipeClasses(TreeProblem problem, LinkOptions options, int link, LinkRole role, bool isPumped)
    {
        var headlossesMPerM = problem.Tables.HeadlossMPerM(link, role).ToArray();
        var mostStaticM = new double[headlossesMPerM.Length];
        for (var option = 0; option < mostStaticM.Length; option++)
        {
            mostStaticM[option] = problem.Ratings.MostStaticM(link, role, option, isPumped);
        }

        var found = new List<(double, Corner[])>();
        for (var limitM = double.NegativeInfinity; limitM < double.PositiveInfinity; )
        {
            var perMetre = options.PerMetre(link, headlossesMPerM);
            limitM = double.PositiveInfinity;
            foreach (var corner in perMetre)
            {
                limitM = Math.Min(limitM, mostStaticM[corner.Option]);
            }

            found.Add((limitM, perMetre));
            for (var option = 0; option < mostStaticM.Length; option++)
            {
                if (mostStaticM[option] <= limitM)
                {
                    headlossesMPerM[option] = double.PositiveInfinity;
                }
            }
        }

        classes = [.. found];
        levelStepM = problem.LevelStepM;
    }

    /// <summary>The corners of a metre of pipe whose lowest ground is given.</summary>
    /// <param name="sameFor">Narrowed to the zone levels that would get the same.</param>
    public Corner[] At(double levelM, double lowestGroundM, ref HeadRange sameFor)
    {
        var lowestM = double.NegativeInfinity;
        for (var index = 0; ; index++)
        {
            var highestM = lowestGroundM + classes[index].MostStaticM;
            highestM = levelStepM > 0 ? Math.Floor(highestM / levelStepM) * levelStepM : highestM;
            highestM += ZoneLevel.ToleranceM;
            if (levelM <= highestM)
            {
                sameFor = sameFor.Within(new HeadRange(lowestM, highestM));
                return classes[index].PerMetre;
            }

            lowestM = Math.BitIncrement(highestM);
        }
    }
}
